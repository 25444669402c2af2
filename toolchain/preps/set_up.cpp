#include "toolchain/preps/set_up.hpp"

#include <cmath>
#include <limits>

#include "core/time.hpp"
#include "toolchain/preps/real.hpp"

namespace sprocket::preps {
namespace {

constexpr std::int64_t most_run_steps = std::numeric_limits<std::int32_t>::max();
constexpr std::int64_t shortest_mantissa = 2;
/// In binary, 0.3 / 0.1 is just under 3.
constexpr double step_count_allowance = 1 + 1e-13;

}  // namespace

SetUp::SetUp(const Model& model, BlockDiagram& diagram) : model_(&model), diagram_(&diagram) {
    find_steps();
    find_arithmetic();
    find_initial_values();
    find_edges();
}

void SetUp::apply_to(Plan& plan) const {
    plan.method = model_->method;
    plan.arithmetic = arithmetic_;
    plan.step = step_;
    plan.step_value = to_real(step_);
    plan.last_step = last_step_;
    plan.print_interval = print_interval_;
}

Real SetUp::initial_value(std::string_view state) const {
    const auto found = initial_values_.find(upper_case(state));
    return found == initial_values_.end() ? 0 : found->second;
}

Axis SetUp::axis(std::string_view name, Operand value) const {
    const auto found = edges_.find(upper_case(name));
    const Edges edges = found == edges_.end() ? Edges{} : found->second;
    return {std::string(name), value, edges.low, edges.high};
}

double SetUp::value_of(const Formula& formula, std::string_view what) {
    for (const Term& term : formula.terms) {
        if (term.kind == Term::Kind::name &&
            !diagram_->source_of(diagram_->wire_of(term.token)).fixed_value) {
            refuse(term.token.place, "{} is set before the run, so it cannot use '{}', which changes", what,
                   term.token.text);
        }
    }
    const Wire wire = diagram_->wire_of(formula);
    const double value = *diagram_->source_of(wire).fixed_value;
    if (!std::isfinite(value)) {
        refuse(formula.place, "{} has no value: it divides by zero, overflows or leaves a function's domain",
               what);
    }
    check_fits(formula.place, fmt::format("{}, {:g},", what, value), value);
    return value;
}

std::int64_t SetUp::whole_value_of(const Formula& formula, std::string_view what, std::int64_t least,
                                   std::int64_t most) {
    const double value = value_of(formula, what);
    const std::int64_t whole = std::llround(value);
    if (std::abs(value - static_cast<double>(whole)) > value * (step_count_allowance - 1) || whole < least ||
        whole > most) {
        refuse(formula.place, "{} must be a whole number from {} to {}, not {}", what, least, most, value);
    }
    return whole;
}

void SetUp::find_steps() {
    step_ = value_of(model_->step, "'step'");
    if (step_ <= 0 || step_ > most_seconds) {
        refuse(model_->step.place, "'step' must be above 0 and at most {:g} seconds, not {:g}", most_seconds,
               step_);
    }
    until_ = value_of(model_->until, "'until'");
    if (until_ < 0 || until_ > most_seconds) {
        refuse(model_->until.place, "'until' must be from 0 to {:g} seconds, not {:g}", most_seconds, until_);
    }
    const double steps = std::floor(until_ / step_ * step_count_allowance);
    if (steps > most_run_steps) {
        refuse(model_->until.place, "the run would have {:.0f} steps, and may have {}", steps,
               most_run_steps);
    }
    last_step_ = static_cast<std::int64_t>(steps);
    if (model_->print_interval) {
        print_interval_ = whole_value_of(*model_->print_interval, "'every'", 1, most_run_steps);
    }
}

void SetUp::find_arithmetic() {
    if (model_->mantissa) {
        arithmetic_.mantissa = static_cast<unsigned>(
            whole_value_of(*model_->mantissa, "'mantissa'", shortest_mantissa, full_mantissa));
    }
    arithmetic_.rounds_symmetrically = model_->rounds_symmetrically;
    arithmetic_.is_partial_double = model_->is_partial_double;
    if (arithmetic_.rounds_symmetrically && arithmetic_.mantissa == full_mantissa) {
        refuse(model_->keywords.at(Keyword::rounding),
               "symmetric rounding needs 'mantissa {}' or less: the Am9511 gives no bit beyond the {}th to "
               "round by",
               full_mantissa - 1, full_mantissa);
    }
}

void SetUp::find_initial_values() {
    for (const auto& [key, initial] : model_->initial_values) {
        const Token& name = initial.name;
        if (!model_->equations[*model_->equation_of(name)].is_state) {
            refuse(name.place, "'{0}' cannot have an initial value: it is no state, as there is no {0}'",
                   name.text);
        }
        initial_values_[key] = to_real(value_of(initial.formula, fmt::format("{}(0)", name.text)));
    }
}

void SetUp::find_edges() {
    edges_["T"] = {0, std::max(until_, step_)};
    for (const auto& [key, range] : model_->ranges) {
        const std::string what = fmt::format("the range of '{}'", diagram_->wire_of(range.name).name);
        const Edges edges{value_of(range.low, what), value_of(range.high, what)};
        if (edges.low >= edges.high) {
            refuse(range.low.place, "{} must go from low to high, not from {:g} to {:g}", what, edges.low,
                   edges.high);
        }
        edges_[key] = edges;
    }
}

}  // namespace sprocket::preps
