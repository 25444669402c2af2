#include "devices/am9511/fixed_point.hpp"

#include <cstdlib>

#include "core/word.hpp"
#include "devices/am9511/status.hpp"

namespace sprocket::am9511::fixed {
namespace {

struct Integers {
    explicit Integers(const Operands& operands)
        : a(signed_value(operands.a, operands.bits)),
          b(signed_value(operands.b, operands.bits)),
          most_negative(-(std::int64_t{1} << (operands.bits - 1))),
          mask(low_bits(operands.bits)),
          range(operands.range) {}

    [[nodiscard]] bool fits(std::int64_t value) const {
        return value >= most_negative && value < -most_negative;
    }
    /// The chip multiplies and divides magnitudes, and this number has none.
    [[nodiscard]] bool has_most_negative() const { return a == most_negative || b == most_negative; }

    [[nodiscard]] Outcome outcome(std::int64_t value, bool overflows, int clocks) const {
        return {static_cast<std::uint32_t>(value) & mask, overflows ? overflow_bit : std::uint8_t{0}, clocks};
    }

    /// Reporting an overflow is the longer path.
    [[nodiscard]] Outcome sum(std::int64_t value, bool overflows, bool carries) const {
        Outcome result = outcome(value, overflows, overflows ? range.most : range.least);
        result.flags |= carries ? carry_bit : 0;
        return result;
    }

    /// The loop takes a fixed time. The rest of the range goes on negating operands and result.
    [[nodiscard]] int loop_clocks() const {
        const int spread = range.most - range.least;
        const int negate_operand = spread / 5 * 2;
        if ((a < 0) != (b < 0)) {
            return range.most;
        }
        return range.least + (a < 0 ? 2 * negate_operand : 0);
    }

    [[nodiscard]] Outcome refusal() const { return outcome(most_negative, true, range.least); }

    std::int64_t a;
    std::int64_t b;
    std::int64_t most_negative;
    std::uint32_t mask;
    ClockRange range;
};

}  // namespace

Outcome add(const Operands& operands) {
    const Integers in(operands);
    return in.sum(in.b + in.a, !in.fits(in.b + in.a), std::uint64_t{operands.b} + operands.a > in.mask);
}

Outcome subtract(const Operands& operands) {
    const Integers in(operands);
    return in.sum(in.b - in.a, !in.fits(in.b - in.a) || in.a == in.most_negative, operands.b < operands.a);
}

Outcome multiply_lower(const Operands& operands) {
    const Integers in(operands);
    if (in.has_most_negative()) {
        return in.refusal();
    }
    return in.outcome(in.b * in.a, std::abs(in.b * in.a) > in.mask, in.loop_clocks());
}

Outcome multiply_upper(const Operands& operands) {
    const Integers in(operands);
    if (in.has_most_negative()) {
        return in.refusal();
    }
    return in.outcome(in.b * in.a >> operands.bits, false, in.loop_clocks());
}

Outcome divide(const Operands& operands) {
    const Integers in(operands);
    const bool is_double = operands.bits == 32;
    if (in.a == 0) {
        return {operands.b, zero_divisor, is_double ? 18 : 14};
    }
    if (is_double && in.has_most_negative()) {
        return in.refusal();
    }
    return in.outcome(in.b / in.a, !in.fits(in.b / in.a), in.loop_clocks());
}

Outcome change_sign(const Operands& operands) {
    const Integers in(operands);
    return in.sum(-in.a, !in.fits(-in.a), false);
}

}  // namespace sprocket::am9511::fixed
