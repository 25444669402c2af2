#include "tests/support/exact_real.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sprocket::test {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr int fraction_bits = 23;

/// numerator / denominator * 2^power, cut toward zero.
Real cut(bool negative, Wide numerator, Wide denominator, int power) {
    if (numerator == 0) {
        return {};
    }
    for (; numerator >= denominator << fraction_bits; ++power) {
        denominator <<= 1;
    }
    for (; numerator < denominator << (fraction_bits - 1); --power) {
        numerator <<= 1;
    }
    const int exponent = power + fraction_bits;
    return exponent < -128 ? Real{}
                           : Real{negative, static_cast<std::uint32_t>(numerator / denominator), exponent};
}

}  // namespace

Real Real::parse(std::string_view text) {
    Wide numerator = 0;
    Wide denominator = 1;
    bool after_point = false;
    for (const char character : text) {
        if (character >= '0' && character <= '9') {
            numerator = numerator * 10 + static_cast<unsigned>(character - '0');
            denominator *= after_point ? 10 : 1;
        }
        after_point = after_point || character == '.';
    }
    return cut(text.starts_with('-'), numerator, denominator, 0);
}

Real Real::from_words(std::uint32_t words) {
    return words == 0 ? Real{}
                      : Real{words >> 31 != 0, words >> 8 & 0x7FFFFF, static_cast<int>(words & 0xFF) - 128};
}

std::uint32_t Real::words() const {
    return fraction == 0
               ? 0
               : (negative ? 1U << 31 : 0) | fraction << 8 | static_cast<std::uint32_t>(exponent + 128);
}

double Real::to_double() const {
    return std::ldexp(negative ? -static_cast<double>(fraction) : fraction, exponent - fraction_bits);
}

std::string Real::text() const {
    // A double holds the value exactly, and fmt prints its exact expansion, which has at most 151 places.
    const std::string exact = fmt::format("{:.160f}", std::abs(to_double()));
    if (exact.find('.') >= 10) {
        return "**********";
    }
    std::string digits = exact.substr(0, 11);
    digits.resize(std::max(digits.find_last_not_of('0') + 1, digits.find('.') + 2));
    return negative && digits != "0.0" ? '-' + digits : digits;
}

Real Real::square_root() const {
    const int power = exponent - fraction_bits;
    const int shift = 40 + (power & 1);
    const Wide square = Wide{fraction} << shift;
    Wide root = 0;
    for (Wide bit = Wide{1} << 32; bit != 0; bit >>= 1) {
        root += (root + bit) * (root + bit) <= square ? bit : 0;
    }
    return cut(false, root, 1, (power - shift) / 2);
}

Real Real::operator-() const {
    return {fraction != 0 && !negative, fraction, exponent};
}

Real operator+(Real left, Real right) {
    if (std::abs(left.to_double()) < std::abs(right.to_double())) {
        std::swap(left, right);
    }
    if (right.fraction == 0) {
        return left;
    }
    // Past 80 places the smaller lies strictly between 0 and the larger's last bit either way, so the cut is
    // the same.
    const int places = std::min(left.exponent - right.exponent, 80);
    const Wide larger = Wide{left.fraction} << places;
    const Wide sum = left.negative == right.negative ? larger + right.fraction : larger - right.fraction;
    return cut(left.negative, sum, 1, left.exponent - fraction_bits - places);
}

Real operator*(Real left, Real right) {
    return cut(left.negative != right.negative, Wide{left.fraction} * right.fraction, 1,
               left.exponent + right.exponent - 2 * fraction_bits);
}

Real operator/(Real left, Real right) {
    return cut(left.negative != right.negative, left.fraction, right.fraction,
               left.exponent - right.exponent);
}

}  // namespace sprocket::test
