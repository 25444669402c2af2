#include "tests/support/preps_models.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <random>

namespace sprocket::test {
namespace {

using ModelValues = std::map<std::string, double>;

struct ModelExpression {
    std::string text;
    std::function<double(const ModelValues&)> value;
};

struct ModelForm {
    std::string_view pattern;
    double (*value)(double, double);
};

/// Each takes at most three tasks, and keeps values from -2 to 2 within that range.
constexpr auto model_forms = std::to_array<ModelForm>({
    {"({0} + {1})/2", [](double a, double b) { return (a + b) / 2; }},
    {"0.4*{0} - 0.6*{1}", [](double a, double b) { return 0.4 * a - 0.6 * b; }},
    {"{0}*{1}/2", [](double a, double b) { return a * b / 2; }},
    {"{0}/(3.5 + {1})", [](double a, double b) { return a / (3.5 + b); }},
    {"-{0}", [](double a, double) { return -a; }},
    {"1 - {0}^2*0.7", [](double a, double) { return 1 - a * a * 0.7; }},
    {"{0}^3/4", [](double a, double) { return a * a * a / 4; }},
    {"(3 - {0})^-1", [](double a, double) { return 1 / (3 - a); }},
    {"(3 + {0})^({1}/5)", [](double a, double b) { return std::pow(3 + a, b / 5); }},
    {"SQRT(3 + {0}) - 1", [](double a, double) { return std::sqrt(3 + a) - 1; }},
    {"SIN({0} + {1})", [](double a, double b) { return std::sin(a + b); }},
    {"{1}*cos({0})", [](double a, double b) { return b * std::cos(a); }},
    {"TAN({0}/2)", [](double a, double) { return std::tan(a / 2); }},
    {"ASIN({0}/3)", [](double a, double) { return std::asin(a / 3); }},
    {"ACOS({0}/3) - 1", [](double a, double) { return std::acos(a / 3) - 1; }},
    {"ATAN({0} - {1})", [](double a, double b) { return std::atan(a - b); }},
    {"LOG(3 + {0})", [](double a, double) { return std::log10(3 + a); }},
    {"LN(3 - {0})", [](double a, double) { return std::log(3 - a); }},
    {"EXP({0})/4", [](double a, double) { return std::exp(a) / 4; }},
    {"{0}", [](double a, double) { return a; }},
});

struct ModelMethod {
    std::string_view name;
    /// Of f(n), f(n-1), f(n-2) and f(n-3), from the report's table 2-1.
    std::array<double, 4> weights;
    double divisor;
};

constexpr auto model_methods = std::to_array<ModelMethod>({
    {"euler", {1, 0, 0, 0}, 1},
    {"ab2", {3, -1, 0, 0}, 2},
    {"p1", {0, 5, -3, 0}, 2},
    {"p2", {0, 8, -9, 3}, 2},
    {"p3", {0, 51, -18, -9}, 24},
    {"p4", {0, 53, -64, 23}, 12},
});

/// A state starts within 1 of zero and moves for 0.4 s at most, so it too stays within 2.
class ModelMaker {
public:
    explicit ModelMaker(unsigned seed) : seed_(seed), random_(seed) {}

    RandomModel make() {
        define_names();
        const ModelMethod& method = model_methods[seed_ % model_methods.size()];
        const double step = (1 + below(5)) / 100.0;
        const unsigned last_step = 5 + below(4);
        const unsigned interval = 1 + below(2);
        RandomModel model{{}, {"T"}, {}};
        for (const std::vector<Definition>* group : {&states_, &intermediates_}) {
            for (const Definition& definition : *group) {
                model.columns.push_back(definition.name);
            }
        }
        // The order of the lines has no meaning.
        for (std::size_t count = lines_.size(); count > 1; --count) {
            std::swap(lines_[count - 1], lines_[below(count)]);
        }
        model.text = fmt::format("{}\nmethod {}\nstep {}\nuntil {:.2f}\nprint {} every {}\n",
                                 fmt::join(lines_, "\n"), method.name, step, step * last_step,
                                 fmt::join(model.columns.begin() + 1, model.columns.end(), " "), interval);
        for (unsigned number = 0; number <= last_step; ++number) {
            compute_intermediates(number * step);
            if (number % interval == 0) {
                std::vector<double>& row = model.rows.emplace_back();
                for (const std::string& column : model.columns) {
                    row.push_back(values_.at(column));
                }
            }
            integrate(method, step);
        }
        return model;
    }

private:
    struct Definition {
        std::string name;
        ModelExpression expression{};
    };

    /// The standard's distributions differ between libraries.
    unsigned below(std::size_t limit) { return static_cast<unsigned>(random_() % limit); }
    double fraction() { return (static_cast<int>(below(199)) - 99) / 100.0; }

    void define_names() {
        values_["K"] = fraction();
        lines_.push_back(fmt::format("K = {}", values_["K"]));
        for (const unsigned count = 1 + below(3); states_.size() < count;) {
            const std::string name = fmt::format("X{}", states_.size() + 1);
            states_.push_back({name});
            names_.push_back(name);
            values_[name] = below(4) == 0 ? 0 : fraction();
            if (values_[name] != 0) {
                lines_.push_back(fmt::format("{}(0) = {}", name, values_[name]));
            }
        }
        for (const unsigned count = below(4); intermediates_.size() < count;) {
            const std::string name = fmt::format("Y{}", intermediates_.size() + 1);
            intermediates_.push_back({name, expression(2, any_form())});
            names_.push_back(name);
            lines_.push_back(fmt::format("{} = {}", name, intermediates_.back().expression.text));
        }
        for (Definition& state : states_) {
            const bool is_first = &state == &states_.front();
            state.expression = is_first ? expression(2, model_forms[seed_ % model_forms.size()])
                                        : expression(below(3), any_form());
            lines_.push_back(fmt::format("{}' = {}", state.name, state.expression.text));
        }
    }

    const ModelForm& any_form() { return model_forms[below(model_forms.size())]; }

    ModelExpression expression(unsigned depth, const ModelForm& form) {
        if (depth == 0) {
            const std::string& name = names_[below(names_.size())];
            return {name, [name](const ModelValues& values) { return values.at(name); }};
        }
        const ModelExpression first = operand(depth - 1);
        const ModelExpression second = operand(depth - 1);
        return {
            fmt::format(fmt::runtime(form.pattern), first.text, second.text),
            [=](const ModelValues& values) { return form.value(first.value(values), second.value(values)); }};
    }

    ModelExpression operand(unsigned depth) {
        ModelExpression inner = expression(depth, any_form());
        if (depth > 0) {
            inner.text = fmt::format("({})", inner.text);
        }
        return inner;
    }

    void compute_intermediates(double time) {
        values_["T"] = time;
        for (const Definition& intermediate : intermediates_) {
            values_[intermediate.name] = intermediate.expression.value(values_);
        }
    }

    void integrate(const ModelMethod& method, double step) {
        const ModelValues before = values_;
        for (const Definition& state : states_) {
            const double slope = state.expression.value(before);
            // Before the first step, every earlier slope is the first one.
            const auto [found, is_first] = slopes_.try_emplace(state.name);
            std::array<double, 4>& slopes = found->second;
            slopes = is_first ? std::array{slope, slope, slope, slope}
                              : std::array{slope, slopes[0], slopes[1], slopes[2]};
            values_[state.name] +=
                step * std::inner_product(slopes.begin(), slopes.end(), method.weights.begin(), 0.0) /
                method.divisor;
        }
    }

    unsigned seed_;
    std::mt19937 random_;
    /// Those that an expression may use so far.
    std::vector<std::string> names_{"T", "K"};
    std::vector<Definition> states_;
    std::vector<Definition> intermediates_;
    std::vector<std::string> lines_;
    ModelValues values_;
    /// The latest first.
    std::map<std::string, std::array<double, 4>> slopes_;
};

}  // namespace

RandomModel random_model(unsigned seed) {
    return ModelMaker(seed).make();
}

}  // namespace sprocket::test
