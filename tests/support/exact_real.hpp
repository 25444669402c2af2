#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace sprocket::test {

/// A model of SIMUPROG's numbers that shares nothing with the guest: each operation is done exactly, on a
/// ratio of 128-bit integers, and then cut toward zero. The value is fraction * 2^(exponent - 23).
struct Real {
    bool negative = false;
    std::uint32_t fraction = 0;  // Zero, or 23 bits with the top one set.
    int exponent = 0;            // Above 127 is overflow.

    /// From fixed-point decimal.
    static Real parse(std::string_view text);
    static Real from_words(std::uint32_t words);

    [[nodiscard]] bool overflows() const { return exponent > 127; }
    [[nodiscard]] std::uint32_t words() const;
    [[nodiscard]] double to_double() const;
    /// At most ten digits, cut.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] Real square_root() const;

    Real operator-() const;
    friend Real operator+(Real left, Real right);
    friend Real operator-(Real left, Real right) { return left + -right; }
    friend Real operator*(Real left, Real right);
    friend Real operator/(Real left, Real right);
    friend std::partial_ordering operator<=>(Real left, Real right) {
        return left.to_double() <=> right.to_double();
    }
};

inline Real operator""_r(const char* text) {
    return Real::parse(text);
}

}  // namespace sprocket::test
