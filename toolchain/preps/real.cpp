#include "toolchain/preps/real.hpp"

#include <cmath>

namespace sprocket::preps {
namespace {

constexpr int real_fraction_bits = full_mantissa;
constexpr Real real_sign_bit = 0x8000'0000;
constexpr Real real_fraction_mask = 0x00FF'FFFF;
constexpr Real real_exponent_mask = 0x7F;
constexpr int least_real_exponent = -64;
constexpr int greatest_real_exponent = 63;

struct RoundedMagnitude {
    Real fraction = 0;
    int exponent = 0;
};

RoundedMagnitude rounded_magnitude(double value) {
    int exponent = 0;
    const double fraction = std::frexp(std::abs(value), &exponent);
    const auto digits = static_cast<Real>(std::lrint(std::ldexp(fraction, real_fraction_bits)));
    return digits > real_fraction_mask ? RoundedMagnitude{digits / 2, exponent + 1}
                                       : RoundedMagnitude{digits, exponent};
}

}  // namespace

bool fits_real(double value) {
    if (!std::isfinite(value)) {
        return false;
    }
    const int exponent = rounded_magnitude(value).exponent;
    return exponent >= least_real_exponent && exponent <= greatest_real_exponent;
}

Real to_real(double value) {
    const auto [fraction, exponent] = rounded_magnitude(value);
    return (value < 0 ? real_sign_bit : 0) |
           (static_cast<Real>(exponent) & real_exponent_mask) << real_fraction_bits | fraction;
}

double from_real(Real real) {
    const auto field = static_cast<int>(real >> real_fraction_bits & real_exponent_mask);
    const int exponent = field > greatest_real_exponent ? field + 2 * least_real_exponent : field;
    const double magnitude = std::ldexp(real & real_fraction_mask, exponent - real_fraction_bits);
    return (real & real_sign_bit) != 0 ? -magnitude : magnitude;
}

}  // namespace sprocket::preps
