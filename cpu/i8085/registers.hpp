#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace sprocket::i8085 {

using Byte = std::uint8_t;
using Word16 = std::uint16_t;

/// Where each register is among `Registers::bytes`. A pair has its low byte first.
namespace place {
// clang-format off
inline constexpr unsigned c = 0, b = 1, e = 2, d = 3, l = 4, h = 5, f = 6, a = 7;
inline constexpr unsigned bc = 0, de = 2, hl = 4, psw = 6, sp = 8, pc = 10;
// clang-format on
}  // namespace place

/// Bits in a set of interrupt requests. The first three are where RIM and SIM have their masks.
namespace request {
inline constexpr unsigned rst55 = 0x01;
inline constexpr unsigned rst65 = 0x02;
inline constexpr unsigned rst75 = 0x04;
inline constexpr unsigned intr = 0x08;
inline constexpr unsigned trap = 0x10;
inline constexpr unsigned restarts = rst55 | rst65 | rst75;
inline constexpr unsigned all = restarts | intr | trap;
}  // namespace request

/// What SIM finds in the accumulator, above the masks.
namespace sim {
inline constexpr unsigned sets_masks = 0x08;
inline constexpr unsigned clears_rst75 = 0x10;
inline constexpr unsigned sets_sod = 0x40;
inline constexpr unsigned sod = 0x80;
}  // namespace sim

struct Registers {
    std::array<Byte, 12> bytes{};
    bool interrupts_enabled = false;
    Byte masks = request::restarts;
    /// From a TRAP to the next RIM, which shows `enabled_before_trap`.
    bool has_trapped = false;
    bool enabled_before_trap = false;

    [[nodiscard]] Word16 pair(unsigned low) const {
        Word16 value = 0;
        std::memcpy(&value, &bytes[low], sizeof value);
        return value;
    }
    void set_pair(unsigned low, unsigned value) {
        const auto cut = static_cast<Word16>(value);
        std::memcpy(&bytes[low], &cut, sizeof cut);
    }

    /// The requests that would be granted.
    [[nodiscard]] unsigned heeded() const {
        return interrupts_enabled ? request::all & ~masks : request::trap;
    }
};

static_assert(std::endian::native == std::endian::little, "A pair is read as one word.");

}  // namespace sprocket::i8085
