#include "toolchain/preps/equation_order.hpp"

#include <algorithm>

namespace sprocket::preps {
namespace {

/// A depth-first search with a stack of its own, since a chain of names can be of any length.
class EquationSorter {
public:
    explicit EquationSorter(const Model& model) : model_(&model), progress_(model.equations.size()) {}

    std::vector<std::size_t> sorted() {
        for (std::size_t equation = 0; equation < progress_.size(); ++equation) {
            enter(equation);
            while (!path_.empty()) {
                advance();
            }
        }
        return order_;
    }

private:
    enum class Progress { unseen, on_path, sorted };
    struct Visit {
        std::size_t equation = 0;
        std::size_t next_term = 0;
    };

    void enter(std::size_t equation) {
        if (progress_[equation] == Progress::unseen) {
            progress_[equation] = Progress::on_path;
            path_.push_back({equation});
        }
    }

    void advance() {
        Visit& visit = path_.back();
        const std::vector<Term>& terms = model_->equations[visit.equation].formula.terms;
        if (visit.next_term == terms.size()) {
            progress_[visit.equation] = Progress::sorted;
            order_.push_back(visit.equation);
            path_.pop_back();
            return;
        }
        const Term& term = terms[visit.next_term++];
        const auto used = term.kind == Term::Kind::name ? model_->equation_of(term.token) : std::nullopt;
        if (!used || model_->equations[*used].is_state) {
            return;
        }
        if (progress_[*used] == Progress::on_path) {
            refuse_loop(*used);
        }
        enter(*used);
    }

    [[noreturn]] void refuse_loop(std::size_t first) const {
        constexpr std::ptrdiff_t most_listed = 20;
        const auto start = std::ranges::find(path_, first, &Visit::equation);
        const std::ptrdiff_t length = path_.end() - start;
        std::string names;
        for (std::ptrdiff_t index = 0; index < std::min(length, most_listed); ++index) {
            names += fmt::format("{} -> ", model_->equations[start[index].equation].name.text);
        }
        if (length > most_listed) {
            names += fmt::format("{} more -> ", length - most_listed);
        }
        const Token& name = model_->equations[first].name;
        refuse(name.place, "an algebraic loop, in which each value needs the next: {}{}", names, name.text);
    }

    const Model* model_;
    std::vector<Progress> progress_;
    std::vector<Visit> path_;
    std::vector<std::size_t> order_;
};

}  // namespace

std::vector<std::size_t> equation_order(const Model& model) {
    return EquationSorter(model).sorted();
}

}  // namespace sprocket::preps
