#pragma once

#include "devices/am9511/operation.hpp"

/// The commands on two's complement integers of 16 or 32 bits.
namespace sprocket::am9511::fixed {

[[nodiscard]] Outcome add(const Operands& operands);
[[nodiscard]] Outcome subtract(const Operands& operands);
[[nodiscard]] Outcome multiply_lower(const Operands& operands);
[[nodiscard]] Outcome multiply_upper(const Operands& operands);
[[nodiscard]] Outcome divide(const Operands& operands);
[[nodiscard]] Outcome change_sign(const Operands& operands);

[[nodiscard]] constexpr std::int64_t signed_value(std::uint32_t word, unsigned bits) {
    return std::int64_t{word} - (std::int64_t{word >> (bits - 1)} << bits);
}

}  // namespace sprocket::am9511::fixed
