#pragma once

#include <algorithm>
#include <utility>

#include "devices/am9511/real.hpp"

namespace sprocket::am9511 {

/// The clocks of each step of the basic operations. They are fitted to AMD's measurements, which show no
/// dependence on the bits of a multiplier.
namespace step {

inline constexpr int add_zero = 24;
inline constexpr int add = 46;
inline constexpr int change_sign = 2;
inline constexpr int exchange = 12;
inline constexpr int begin_alignment = 12;
/// Of a fraction by one place, to align or to normalise it.
inline constexpr int shift = 12;
/// Saved when alignment leaves nothing to add.
inline constexpr int add_fractions = 14;
inline constexpr int take_carry = 10;
inline constexpr int unlike_signs = 12;
inline constexpr int negate_difference = 6;
inline constexpr int multiply = 148;
inline constexpr int normalise_product = 26;
inline constexpr int divide = 156;
inline constexpr int normalise_quotient = 22;

}  // namespace step

/// The chip's floating-point algorithms, on fractions of any width. It keeps count of their clocks.
///
/// There is no guard bit and no rounding: an addend loses what alignment shifts out, and a product or
/// quotient is cut to `Bits` before it is normalised.
template <int Bits>
class FloatUnit {
public:
    using Number = Real<Bits>;

    [[nodiscard]] int clocks() const { return clocks_; }
    void spend(int clocks) { clocks_ += clocks; }

    Number add(Number b, Number a) {
        if (a.is_zero()) {
            spend(step::add_zero);
            return b;
        }
        spend(step::add);
        if (b.is_zero()) {
            return a;
        }
        if (a.exponent > b.exponent) {
            spend(step::exchange);
            std::swap(a, b);
        }
        const int gap = b.exponent - a.exponent;
        spend(gap > 0 ? step::begin_alignment + step::shift * std::min(gap, fraction_bits) : 0);
        const std::uint64_t aligned = gap < Bits ? a.fraction >> gap : 0;
        const bool is_difference = a.is_negative != b.is_negative;
        const bool flips = is_difference && aligned > b.fraction;
        const std::uint64_t difference = flips ? aligned - b.fraction : b.fraction - aligned;
        const Number sum = Number::from(b.is_negative != flips,
                                        is_difference ? difference : b.fraction + aligned, b.exponent - Bits);
        if (gap >= fraction_bits) {
            spend(-step::add_fractions);
        } else if (is_difference) {
            const int shifts = sum.is_zero() ? 0 : std::min(b.exponent - sum.exponent, fraction_bits - 1);
            spend(step::unlike_signs + (flips ? step::negate_difference : 0) + step::shift * shifts);
        } else if (sum.exponent > b.exponent) {
            spend(step::take_carry);
        }
        return sum;
    }

    Number subtract(Number b, Number a) {
        spend(step::change_sign);
        return add(b, -a);
    }

    Number multiply(Number b, Number a) {
        const auto product = static_cast<std::uint64_t>(Double{b.fraction} * a.fraction >> Bits);
        spend(step::multiply + (needs_shift(product) ? step::normalise_product : 0));
        return Number::from(a.is_negative != b.is_negative, product, b.exponent + a.exponent - Bits);
    }

    /// `a` is not zero.
    Number divide(Number b, Number a) {
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): it cannot see that a guess at a root is positive.
        const auto quotient = static_cast<std::uint64_t>((Double{b.fraction} << (Bits - 1)) / a.fraction);
        spend(step::divide + (needs_shift(quotient) ? step::normalise_quotient : 0));
        return Number::from(a.is_negative != b.is_negative, quotient, b.exponent - a.exponent - (Bits - 1));
    }

    /// A straight line for a first guess, and two of Newton's steps. `a` is not negative.
    Number square_root(Number a) {
        if (a.is_zero()) {
            return a;
        }
        const int half_exponent = (a.exponent + 1) >> 1;
        const Number reduced = a.scaled(-2 * half_exponent);
        Number root = add(multiply(Number::constant(0.68629150), reduced), Number::constant(0.34314575));
        for (int turn = 0; turn < 2; ++turn) {
            root = add(divide(reduced, root), root).scaled(-1);
        }
        return root.scaled(half_exponent);
    }

private:
    __extension__ using Double = unsigned __int128;

    [[nodiscard]] static bool needs_shift(std::uint64_t fraction) {
        return fraction != 0 && fraction < Number::half;
    }

    int clocks_ = 0;
};

}  // namespace sprocket::am9511
