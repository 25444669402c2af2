#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "core/time.hpp"
#include "core/word.hpp"

/// Every time of the PDP-15. A cycle is half a time state, 133 ns, which is what the EAE takes to shift one
/// place. Each row says whether a DEC document confirms it.
namespace sprocket::pdp15 {

/// The major states, and what else can have the memory.
enum class Phase : std::uint8_t { idle, fetch, defer, increment, execute, eae, io, interrupt, channel };
inline constexpr std::array<std::string_view, 9> phase_names{"IDLE", "FETCH", "DEFER", "INC", "EXEC",
                                                             "EAE",  "I/O",   "INT",   "DCH"};

namespace timing {

/// Confirmed: 800 ns, of three time states. An instruction takes one for each major state that it enters.
///
///   Fetch                        JMP, operate and LAW                                unconfirmed
///   Fetch, Execute               the other memory references                         confirmed
///   Fetch, Increment, Execute    ISZ                                                 unconfirmed
///   Fetch, Execute               the index group                                     unconfirmed
///   Fetch                        XCT, before the instruction that it names           unconfirmed
///   Defer                        indirection, after Increment for cells 10 to 17     unconfirmed
///   Interrupt                    the entry to an interrupt or a trap                 unconfirmed
///   three of Channel             a word on the data channel; one for the clock       unconfirmed
inline constexpr Cycle major_state = 6;

// These are for the whole instruction. DEC's figures are the same counts of 132.5 ns.

/// Confirmed: 1.324 us.
inline constexpr Cycle eae_setup = 10;
/// Confirmed: 2.915 us and 0.133 for each place after the first. Unconfirmed for ALS.
[[nodiscard]] constexpr Cycle shift(unsigned places) {
    return 21 + std::max(places, 1U);
}
/// Confirmed: 2.9 us and 0.133 a place.
[[nodiscard]] constexpr Cycle normalise(unsigned places) {
    return 22 + places;
}
/// Confirmed: 2.915 us and 0.265 for each step after the first. Unconfirmed for a divide.
[[nodiscard]] constexpr Cycle multiply_or_divide(unsigned steps) {
    return 20 + Cycle{2} * steps;
}
/// Unconfirmed: 2 to 5 us, by the last pulse that it sends.
[[nodiscard]] constexpr Cycle iot(Word word) {
    if ((word & 04) != 0) {
        return 32;
    }
    return (word & 02) != 0 ? 24 : 16;
}

/// ISZ through an auto-increment cell.
inline constexpr Cycle longest_without_eae = 5 * major_state;
/// A multiply of 64 steps.
inline constexpr Cycle longest_instruction = multiply_or_divide(64);

}  // namespace timing
}  // namespace sprocket::pdp15
