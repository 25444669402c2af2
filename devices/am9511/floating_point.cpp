#include "devices/am9511/floating_point.hpp"

#include <cstdlib>
#include <functional>
#include <numbers>

#include "core/word.hpp"
#include "devices/am9511/fixed_point.hpp"
#include "devices/am9511/float_unit.hpp"
#include "devices/am9511/status.hpp"

namespace sprocket::am9511::floating {
namespace {

using BasicUnit = FloatUnit<fraction_bits>;

constexpr int refuse_divisor_clocks = 22;
// These are estimates, chosen so that the times span the published ranges.
constexpr int root_overhead_clocks = 138;
constexpr int float_negation_clocks = 10;
constexpr int fix_shift_clocks = 8;
constexpr int fix_negation_clocks = 6;

template <Float (BasicUnit::*operation)(Float, Float)>
Outcome basic(const Operands& operands) {
    BasicUnit unit;
    const Float result = std::invoke(operation, unit, unpack(operands.b), unpack(operands.a));
    const bool is_cut_short = unit.clocks() <= step::add_zero + step::change_sign;
    return outcome_of(result, is_cut_short ? unit.clocks() : operands.range.nearest_to(unit.clocks()));
}

Outcome to_integer(const Operands& operands, int bits) {
    const Float number = unpack(operands.a);
    if (number.exponent >= bits) {
        return {operands.a, overflow_bit, operands.range.least};
    }
    const auto magnitude = static_cast<std::uint32_t>(number.whole_part());
    if (magnitude == 0) {
        return {0, 0, operands.range.least};
    }
    const int clocks = operands.range.least + fix_shift_clocks * (bits - 1 - number.exponent) +
                       (number.is_negative ? fix_negation_clocks : 0);
    return {(number.is_negative ? -magnitude : magnitude) & low_bits(bits), 0, clocks};
}

}  // namespace

Outcome outcome_of(Float result, int clocks) {
    const int flags = (result.exponent > greatest_exponent ? overflow_bit : 0) |
                      (result.exponent < least_exponent ? underflow_bit : 0);
    return {pack(result), static_cast<std::uint8_t>(flags), clocks};
}

Outcome add(const Operands& operands) {
    return basic<&BasicUnit::add>(operands);
}

Outcome subtract(const Operands& operands) {
    return basic<&BasicUnit::subtract>(operands);
}

Outcome multiply(const Operands& operands) {
    return basic<&BasicUnit::multiply>(operands);
}

Outcome divide(const Operands& operands) {
    if (unpack(operands.a).is_zero()) {
        return {operands.b, zero_divisor, refuse_divisor_clocks};
    }
    return basic<&BasicUnit::divide>(operands);
}

Outcome square_root(const Operands& operands) {
    const Float number = unpack(operands.a);
    if (number.is_negative) {
        return {operands.a, negative_operand, operands.range.least};
    }
    BasicUnit unit;
    const Float root = unit.square_root(number);
    return outcome_of(root, operands.range.nearest_to(unit.clocks() + root_overhead_clocks));
}

Outcome change_sign(const Operands& operands) {
    const Float number = unpack(operands.a);
    const ClockRange range = operands.range;
    if (number.is_zero()) {
        return {operands.a, 0, range.least};
    }
    return {pack(-number), 0, number.is_negative ? range.most : range.least + step::change_sign};
}

Outcome pi(const Operands& operands) {
    return {pack(Float::constant(std::numbers::pi)), 0, operands.range.least};
}

Outcome from_integer(const Operands& operands) {
    const std::int64_t value = fixed::signed_value(operands.a, operands.bits);
    const Float number = Float::from(value < 0, std::abs(value));
    // A short integer gets to within a byte of its place by a move.
    const int distance = number.is_zero() ? 0 : std::abs(fraction_bits - number.exponent);
    const int shifts = operands.bits == 16 ? distance % 8 : distance;
    return {pack(number), 0,
            operands.range.least + step::shift * shifts + (value < 0 ? float_negation_clocks : 0)};
}

Outcome to_single(const Operands& operands) {
    return to_integer(operands, 16);
}

Outcome to_double(const Operands& operands) {
    return to_integer(operands, 32);
}

}  // namespace sprocket::am9511::floating
