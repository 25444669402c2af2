#pragma once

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
};

// These two take no account of deferral.
[[nodiscard]] std::optional<unsigned> due_api_level(const ControlRegisters& control, Requests requests);
[[nodiscard]] bool is_program_interrupt_due(const ControlRegisters& control, Requests requests);
[[nodiscard]] inline bool is_any_interrupt_due(const ControlRegisters& control, Requests requests) {
    return is_program_interrupt_due(control, requests) || due_api_level(control, requests);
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
