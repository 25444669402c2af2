#pragma once

#include <cstdint>

namespace sprocket::am9511 {

/// The bits of the status register.
inline constexpr std::uint8_t busy_bit = 0x80;
inline constexpr std::uint8_t sign_bit = 0x40;
inline constexpr std::uint8_t zero_bit = 0x20;
inline constexpr std::uint8_t underflow_bit = 0x04;
inline constexpr std::uint8_t overflow_bit = 0x02;
inline constexpr std::uint8_t carry_bit = 0x01;

/// Two bits say what was wrong with an operand.
inline constexpr std::uint8_t operand_error_bits = 0x18;
inline constexpr std::uint8_t negative_operand = 0x08;
inline constexpr std::uint8_t zero_divisor = 0x10;
inline constexpr std::uint8_t operand_too_large = 0x18;

}  // namespace sprocket::am9511
