#pragma once

#include <bit>
#include <cstdint>

namespace sprocket::am9511 {

/// A floating-point number taken apart: a fraction from a half up to one, times two to the exponent.
template <int Bits>
struct Real {
    static constexpr std::uint64_t half = std::uint64_t{1} << (Bits - 1);

    /// `digits` times two to the `scale`, cut to `Bits`.
    [[nodiscard]] static constexpr Real from(bool is_negative, std::uint64_t digits, int scale = 0) {
        if (digits == 0) {
            return {};
        }
        const int spare = std::countl_zero(digits);
        return {is_negative, 64 - spare + scale, digits << spare >> (64 - Bits)};
    }

    /// The compiler takes the literal apart, so the host's floating point plays no part in a run.
    [[nodiscard]] static consteval Real constant(double literal) {
        const auto ieee = std::bit_cast<std::uint64_t>(literal);
        constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52;
        return from(literal < 0, hidden_bit | ieee % hidden_bit, static_cast<int>(ieee >> 52 & 0x7FF) - 1075);
    }

    [[nodiscard]] constexpr bool is_zero() const { return fraction == 0; }
    [[nodiscard]] constexpr Real operator-() const {
        return {!is_negative && !is_zero(), exponent, fraction};
    }
    [[nodiscard]] constexpr Real with_sign(bool negative) const {
        return negative == is_negative ? *this : -*this;
    }

    /// Times two to the `power`.
    [[nodiscard]] constexpr Real scaled(int power) const {
        return {is_negative, is_zero() ? 0 : exponent + power, fraction};
    }

    /// Whether its magnitude is more than two to the `power`.
    [[nodiscard]] constexpr bool exceeds_two_to(int power) const {
        return !is_zero() && (exponent > power + 1 || (exponent == power + 1 && fraction > half));
    }

    /// The magnitude without its fraction, and without any bits above the 64th.
    [[nodiscard]] constexpr std::uint64_t whole_part() const {
        if (exponent <= 0 || exponent >= Bits + 64) {
            return 0;
        }
        return exponent < Bits ? fraction >> (Bits - exponent) : fraction << (exponent - Bits);
    }

    bool is_negative = false;
    int exponent = 0;
    std::uint64_t fraction = 0;
};

/// The chip's format: a sign, a two's complement exponent of 7 bits, and the fraction.
inline constexpr int fraction_bits = 24;
inline constexpr int least_exponent = -64;
inline constexpr int greatest_exponent = 63;
using Float = Real<fraction_bits>;

/// The chip takes a fraction whose first bit is clear for zero.
[[nodiscard]] constexpr Float unpack(std::uint32_t word) {
    if ((word & Float::half) == 0) {
        return {};
    }
    return {word >> 31 != 0, static_cast<std::int32_t>(word << 1) >> 25, word & 0xFF'FFFF};
}

/// An exponent that does not fit comes out wrong by 128.
[[nodiscard]] constexpr std::uint32_t pack(Float number) {
    return (number.is_negative ? 0x8000'0000 : 0) | static_cast<std::uint32_t>(number.exponent & 0x7F) << 24 |
           static_cast<std::uint32_t>(number.fraction);
}

}  // namespace sprocket::am9511
