#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace sprocket::z80 {

using Byte = std::uint8_t;
using Word16 = std::uint16_t;

/// Where each register is among `Registers::bytes`. A pair has its low byte first.
namespace place {
// clang-format off
inline constexpr unsigned c = 0, b = 1, e = 2, d = 3, l = 4, h = 5, f = 6, a = 7;
inline constexpr unsigned bc = 0, de = 2, hl = 4, af = 6, ix = 8, iy = 10, sp = 12, wz = 14;
/// Added to `bc`, `de`, `hl` or `af`.
inline constexpr unsigned alternate = 16;
inline constexpr unsigned r = 24, i = 25, pc = 26;
// clang-format on
}  // namespace place

struct Registers {
    /// In `trail`, above Q.
    static constexpr Word16 after_ei = 0x100;
    static constexpr Word16 after_ld_a_ir = 0x200;

    std::array<Byte, 28> bytes{};
    /// What the last instruction left for the next to notice. Its low byte is Q: F if flags were computed,
    /// and otherwise zero.
    Word16 trail = 0;
    bool iff1 = false;
    bool iff2 = false;
    Byte mode = 0;
    /// In a chain of prefixes, the one that has been fetched for the next step. Otherwise zero.
    Byte prefix = 0;

    [[nodiscard]] Word16 pair(unsigned low) const {
        Word16 value = 0;
        std::memcpy(&value, &bytes[low], sizeof value);
        return value;
    }
    void set_pair(unsigned low, unsigned value) {
        const auto cut = static_cast<Word16>(value);
        std::memcpy(&bytes[low], &cut, sizeof cut);
    }
    /// Only seven bits of R count.
    void count_refreshes(std::int64_t count) {
        Byte& r = bytes[place::r];
        r = static_cast<Byte>((r & 0x80) | ((r + count) & 0x7F));
    }
};

static_assert(std::endian::native == std::endian::little, "A pair is read as one word.");

}  // namespace sprocket::z80
