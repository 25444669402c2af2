#pragma once

#include <array>
#include <cstdint>

namespace sprocket::cp1600 {

using Word16 = std::uint16_t;

inline constexpr unsigned stack_pointer = 6;
inline constexpr unsigned program_counter = 7;

struct Registers {
    std::array<Word16, 8> r{};
    /// S is this value's sign, and Z is set if its low 16 bits are zero: most results set both with one
    /// store.
    std::int32_t sign_and_zero = 1;
    bool overflow = false;
    bool carry = false;
    bool interrupts_enabled = false;
    /// Set by SDBD for the next instruction.
    bool double_byte = false;

    [[nodiscard]] bool sign() const { return sign_and_zero < 0; }
    [[nodiscard]] bool zero() const { return static_cast<Word16>(sign_and_zero) == 0; }
    void set_sign_and_zero(bool sign, bool zero) { sign_and_zero = (sign ? -0x10000 : 0) | (zero ? 0 : 1); }

    bool operator==(const Registers&) const = default;
};

}  // namespace sprocket::cp1600
