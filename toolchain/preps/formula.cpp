#include "toolchain/preps/formula.hpp"

#include <limits>
#include <numbers>

#include "toolchain/preps/real.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::preps {
namespace {

int precedence_of(Block block) {
    switch (block) {
        case Block::add:
        case Block::subtract: return 1;
        case Block::multiply:
        case Block::divide: return 2;
        case Block::negate: return 3;
        default: return 4;
    }
}

/// Operators wait on a stack, so only brackets recurse.
class FormulaReader {
public:
    explicit FormulaReader(LineScanner& line) : line_(&line) {}

    Formula read(FormulaEnd end) {
        const Place place = line_->next().place;
        read_sum(0, end);
        return {std::move(terms_), place};
    }

private:
    void read_sum(std::size_t depth, FormulaEnd end) {
        std::vector<Term> waiting;
        const auto emit_down_to = [&](int precedence) {
            for (; !waiting.empty() && precedence_of(waiting.back().block) >= precedence;
                 waiting.pop_back()) {
                emit(waiting.back());
            }
        };
        for (;;) {
            read_signs(waiting);
            read_value(depth);
            const std::optional<Block> block = next_operator(end);
            if (!block) {
                break;
            }
            const bool groups_to_the_right = *block == Block::power;
            emit_down_to(precedence_of(*block) + (groups_to_the_right ? 1 : 0));
            waiting.push_back(operation(line_->take(), *block));
        }
        emit_down_to(0);
    }

    void read_signs(std::vector<Term>& waiting) {
        while (line_->next().is("-") || line_->next().is("+")) {
            if (const Token sign = line_->take(); sign.is("-")) {
                waiting.push_back(operation(sign, Block::negate));
            }
        }
    }

    [[nodiscard]] std::optional<Block> next_operator(FormulaEnd end) const {
        const std::optional<Block> block = meaning_of(line_->next().text, operator_spellings);
        const bool starts_value = end == FormulaEnd::at_signed_value &&
                                  (block == Block::add || block == Block::subtract) &&
                                  line_->next_clings_to_the_right();
        return starts_value ? std::nullopt : block;
    }

    void read_value(std::size_t depth) {
        if (line_->next().is("(")) {
            read_brackets(depth);
        } else if (line_->next().kind == Token::Kind::number) {
            read_number();
        } else {
            read_name(depth);
        }
    }

    void read_brackets(std::size_t depth) {
        if (depth == assembler::deepest_nesting) {
            refuse(line_->next().place, "more than the limit of {} levels of brackets",
                   assembler::deepest_nesting);
        }
        line_->expect("(");
        read_sum(depth + 1, FormulaEnd::at_no_operator);
        if (!line_->accept(")")) {
            line_->refuse_next("an operator or ')'");
        }
    }

    void read_number() {
        constexpr double too_large = std::numeric_limits<double>::infinity();
        const Token token = line_->take();
        const double value = parse_real(token.text, 0, too_large).value_or(too_large);
        check_fits(token.place, token.text, value);
        terms_.push_back({Term::Kind::number, token, value});
    }

    void read_name(std::size_t depth) {
        const Token name = line_->expect_name("a value");
        if (const std::optional<Block> function = meaning_of(name.text, function_spellings)) {
            read_brackets(depth);
            emit(operation(name, *function));
        } else if (line_->next().is("(")) {
            refuse(name.place, "there is no function '{}'{}", name.text,
                   suggestion_among(name.text, function_spellings));
        } else if (name.is("PI")) {
            terms_.push_back({Term::Kind::number, name, std::numbers::pi});
        } else {
            terms_.push_back({Term::Kind::name, name});
        }
    }

    static Term operation(const Token& token, Block block) {
        return {Term::Kind::operation, token, 0, block};
    }

    void emit(const Term& term) {
        if (term.block == Block::negate && terms_.back().kind == Term::Kind::number) {
            terms_.back().number = -terms_.back().number;
        } else {
            terms_.push_back(term);
        }
    }

    LineScanner* line_;
    std::vector<Term> terms_;
};

}  // namespace

Formula read_formula(LineScanner& line, FormulaEnd end) {
    return FormulaReader(line).read(end);
}

void check_fits(const Place& place, std::string_view what, double value) {
    if (!fits_real(value)) {
        refuse(place, "{} is outside the Am9511's range, which is 2.8e-20 to 9.2e18 with either sign, and 0",
               what);
    }
}

}  // namespace sprocket::preps
