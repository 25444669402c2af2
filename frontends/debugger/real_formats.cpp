#include "frontends/debugger/real_formats.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace sprocket::debugger {
namespace {

/// A sign, a fraction of 23 bits, and an exponent in excess 128.
double simuprog_real(std::span<const Word> cells) {
    const Word fraction = (cells[0] & 0x7FFF) << 8 | cells[1] >> 8;
    const double magnitude = std::ldexp(fraction, static_cast<int>(cells[1] & 0xFF) - 128 - 23);
    return (cells[0] & 0x8000) != 0 ? -magnitude : magnitude;
}

double ieee_single(std::span<const Word> cells) {
    return std::bit_cast<float>(cells[0] << 16 | cells[1]);
}

constexpr std::array real_format_table{
    RealFormat{"SIMUPROG real", 16, 2, simuprog_real},
    RealFormat{"IEEE single", 16, 2, ieee_single},
};

}  // namespace

std::span<const RealFormat> real_formats() {
    return real_format_table;
}

}  // namespace sprocket::debugger
