#pragma once

#include <array>
#include <bit>

#include "cpu/i8085/registers.hpp"

namespace sprocket::i8085 {

/// An instruction, the response to a request, one T-state of a halt, or a reset.
enum class Step : std::uint8_t { instruction, intr, rst55, rst65, rst75, trap, halted, held_in_reset };

/// TRAP or RST n.5.
constexpr bool is_restart(Step step) {
    return step >= Step::rst55 && step <= Step::trap;
}

/// Each is half-way between two of RST's entries: hence its name, and TRAP is RST 4.5.
constexpr Word16 entry_of(Step restart) {
    switch (restart) {
        case Step::rst55: return 0x2C;
        case Step::rst65: return 0x34;
        case Step::rst75: return 0x3C;
        default: return 0x24;
    }
}

/// The response to the most urgent of `requests`, or `otherwise` if there is none.
constexpr Step step_granting(unsigned requests, Step otherwise) {
    if (requests == 0) {
        return otherwise;
    }
    if ((requests & request::trap) != 0) {
        return Step::trap;
    }
    constexpr std::array by_width{Step::intr, Step::rst55, Step::rst65, Step::rst75};
    return by_width[std::bit_width(requests & request::restarts)];
}

}  // namespace sprocket::i8085
