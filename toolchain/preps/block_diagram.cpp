#include "toolchain/preps/block_diagram.hpp"

#include <bit>
#include <cmath>

#include "toolchain/preps/equation_order.hpp"

namespace sprocket::preps {
namespace {

/// Up to here, the multiplications take less time than one PWR.
constexpr double greatest_expanded_power = 64;

double host_result(Block block, double left, double right) {
    switch (block) {
        case Block::add: return left + right;
        case Block::subtract: return left - right;
        case Block::multiply: return left * right;
        case Block::divide: return left / right;
        case Block::power: return std::pow(left, right);
        case Block::negate: return -left;
        case Block::sqrt: return std::sqrt(left);
        case Block::sin: return std::sin(left);
        case Block::cos: return std::cos(left);
        case Block::tan: return std::tan(left);
        case Block::asin: return std::asin(left);
        case Block::acos: return std::acos(left);
        case Block::atan: return std::atan(left);
        case Block::log: return std::log10(left);
        case Block::ln: return std::log(left);
        case Block::exp: return std::exp(left);
        default: return left;
    }
}

}  // namespace

BlockDiagram::BlockDiagram(const Model& model) : model_(&model), named_(model.equations.size()) {
    for (std::size_t number = 0; number < named_.size(); ++number) {
        if (const Equation& equation = model.equations[number]; equation.is_state) {
            named_[number] = {nodes_.size(), equation.name.text};
            nodes_.push_back({Block::integrate, {}, {}, equation.name.place, equation.name.text});
        }
    }
    clock_ = {nodes_.size(), "T"};
    nodes_.push_back({Block::time, {}, {}, model.step.place, clock_.name});
    for (const std::size_t number : equation_order(model)) {
        connect(model.equations[number], named_[number]);
    }
}

void BlockDiagram::connect(const Equation& equation, Wire& wire) {
    Wire value = wire_of(equation.formula);
    if (equation.is_state) {
        // A cycle before, a state or T was already given its present value. Only a copy lags by a step.
        if (is_parallel(model_->method) && source_of(value).is_stored()) {
            value = computed(value, equation.formula.place);
        }
        nodes_[wire.node].inputs = {value};
        return;
    }
    wire = {value.node, equation.name.text};
    if (nodes_[value.node].name.empty()) {
        nodes_[value.node].name = wire.name;
    }
}

Wire BlockDiagram::wire_of(const Token& name) const {
    const std::optional<std::size_t> equation = model_->equation_of(name);
    return equation ? named_[*equation] : clock_;
}

Wire BlockDiagram::wire_of(const Formula& formula) {
    std::vector<Wire> stack;
    for (const Term& term : formula.terms) {
        const Place& place = term.token.place;
        if (term.kind == Term::Kind::number) {
            stack.push_back(constant(term.number, place));
        } else if (term.kind == Term::Kind::name) {
            stack.push_back(wire_of(term.token));
        } else if (has_two_operands(term.block)) {
            const Wire right = stack.back();
            stack.pop_back();
            stack.back() = term.block == Block::power ? power(stack.back(), right, place)
                                                      : operation(term.block, {stack.back(), right}, place);
        } else {
            stack.back() = operation(term.block, {stack.back()}, place);
        }
    }
    return stack.back();
}

Wire BlockDiagram::computed(Wire wire, const Place& place) {
    const Node& source = source_of(wire);
    return source.block && !source.is_stored() ? wire : operation(Block::copy, {wire}, place);
}

Wire BlockDiagram::constant(double value, const Place& place) {
    const auto [found, is_new] = constants_.try_emplace(value, nodes_.size());
    if (is_new) {
        nodes_.push_back({std::nullopt, {}, value, place});
    }
    return {found->second};
}

Wire BlockDiagram::operation(Block block, const std::vector<Wire>& inputs, const Place& place) {
    std::size_t first = inputs.front().node;
    std::size_t second = inputs.back().node;
    if ((block == Block::add || block == Block::multiply) && first > second) {
        std::swap(first, second);
    }
    const auto [found, is_new] = operations_.try_emplace({block, first, second}, nodes_.size());
    if (is_new) {
        const std::optional<double> left = source_of(inputs.front()).fixed_value;
        const std::optional<double> right = source_of(inputs.back()).fixed_value;
        nodes_.push_back({block, inputs,
                          left && right ? std::optional(host_result(block, *left, *right)) : std::nullopt,
                          place});
    }
    return {found->second};
}

/// PWR refuses a base of 0 or less, so whole powers are done by squaring and multiplying.
Wire BlockDiagram::power(Wire base, Wire exponent, const Place& place) {
    const std::optional<double> value = source_of(exponent).fixed_value;
    if (!value || *value != std::trunc(*value) || std::abs(*value) > greatest_expanded_power) {
        return operation(Block::power, {base, exponent}, place);
    }
    const auto count = static_cast<unsigned>(std::abs(*value));
    if (count == 0) {
        return constant(1, place);
    }
    Wire product = base;
    for (unsigned bit = std::bit_floor(count) / 2; bit != 0; bit /= 2) {
        product = operation(Block::multiply, {product, product}, place);
        if ((count & bit) != 0) {
            product = operation(Block::multiply, {product, base}, place);
        }
    }
    return *value < 0 ? operation(Block::divide, {constant(1, place), product}, place) : product;
}

}  // namespace sprocket::preps
