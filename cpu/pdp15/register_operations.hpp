#pragma once

#include "cpu/pdp15/registers.hpp"

// The instructions that touch nothing but the working registers, which `r` names.

namespace sprocket::pdp15 {

inline constexpr Word switches_bit = 04;
inline constexpr Word halt_bit = 040;

void add_twos_complement(auto& r, Word addend) {
    const Word sum = r.ac + addend;
    r.link ^= sum >> word_bits;
    r.ac = sum & word_mask;
}

void add_ones_complement(auto& r, Word addend) {
    const Word sum = (r.ac + addend + ((r.ac + addend) >> word_bits)) & word_mask;
    r.link |= (~(r.ac ^ addend) & (r.ac ^ sum)) >> 17;
    r.ac = sum;
}

/// The test of an operate instruction, which comes before all that it changes.
[[nodiscard]] bool operate_skips(const auto& r, Word word) {
    const bool holds = ((word & 0100) != 0 && r.ac >= sign_bit) || ((word & 0200) != 0 && r.ac == 0) ||
                       ((word & 0400) != 0 && r.link != 0);
    return holds != ((word & 01000) != 0);
}

void clear_and_complement(auto& r, Word word) {
    r.ac = ((word & 010000) != 0 ? 0 : r.ac) ^ ((word & 1) != 0 ? word_mask : 0);
    r.link = ((word & 04000) != 0 ? 0 : r.link) ^ (word >> 1 & 1);
}

/// The link and AC are one ring.
inline constexpr unsigned ring_bits = word_bits + 1;

void rotate_left(auto& r, unsigned places) {
    const Word ring = r.link << word_bits | r.ac;
    const Word turned = ring << places | ring >> (ring_bits - places);
    r.ac = turned & word_mask;
    r.link = turned >> word_bits & 1;
}

/// Asking for both directions gives IAC, or SWHA if it asks for them twice.
void rotate(auto& r, Word word) {
    const bool is_twice = (word & 02000) != 0;
    const unsigned places = is_twice ? 2 : 1;
    if ((word & 020) == 0) {
        rotate_left(r, places);
    } else if ((word & 010) == 0) {
        rotate_left(r, ring_bits - places);
    } else if (is_twice) {
        r.ac = (r.ac << 9 | r.ac >> 9) & word_mask;
    } else {
        add_twos_complement(r, 1);
    }
}

/// True if it skips.
bool run_index_group(auto& r, Word word) {
    const Word addend = ((word & 0777) ^ 0400) - 0400;
    switch (word >> 9 & 017) {
        case 001: r.xr = r.ac; break;
        case 002: r.lr = r.ac; break;
        case 003: r.ac = (r.ac + addend) & word_mask; break;
        case 004: r.ac = r.xr; break;
        case 005: r.xr = (r.xr + addend) & word_mask; return (r.xr ^ sign_bit) >= (r.lr ^ sign_bit);
        case 006: r.lr = r.xr; break;
        case 010: r.ac = r.lr; break;
        case 011: r.xr = r.lr; break;
        case 014: r.ac = 0; break;
        case 015: r.xr = 0; break;
        case 016: r.lr = 0; break;
        case 017: r.xr = (r.xr + addend) & word_mask; break;
        default: break;
    }
    return false;
}

}  // namespace sprocket::pdp15
