#pragma once

#include <bit>
#include <optional>

#include "cpu/pdp15/registers.hpp"

// The interrupt and protection systems.

namespace sprocket::pdp15 {

inline constexpr Word clear_all_flags = 0703302;

/// What the devices ask for.
struct Requests {
    bool program_interrupt = false;
    /// Of the API's levels 0 to 3.
    Word levels = 0;

    bool operator==(const Requests&) const = default;
};

// These take no account of deferral.

/// The level's bit, or zero.
[[nodiscard]] inline Word due_api_level(const ControlRegisters& control, Requests requests) {
    if (!control.api_on || control.is_inhibited) {
        return 0;
    }
    const Word highest = std::bit_floor(requests.levels | control.requested_levels);
    return highest > control.active_levels ? highest : 0;
}

[[nodiscard]] inline bool is_program_interrupt_due(const ControlRegisters& control, Requests requests) {
    return requests.program_interrupt && control.interrupts_on && !control.is_inhibited &&
           (!control.api_on || (control.active_levels & hardware_levels) == 0);
}

[[nodiscard]] inline bool is_any_interrupt_due(const ControlRegisters& control, Requests requests) {
    return is_program_interrupt_due(control, requests) || due_api_level(control, requests) != 0;
}

/// Such an IOT changes nothing in the processor but AC, and no device either unless that says so.
[[nodiscard]] constexpr bool may_be_only_a_test(Word iot) {
    return (iot & 06) == 0 && (iot & 07767) != 05521;  // ENB
}

struct IotOutcome {
    bool skips = false;
    /// To be ORed into AC.
    Word data = 0;
};

/// Obeys an IOT that is the processor's own. Nothing for any other.
std::optional<IotOutcome> obey_own_iot(ControlRegisters& control, Options options, Word word, Word ac,
                                       Word requested_hardware_levels);

}  // namespace sprocket::pdp15
