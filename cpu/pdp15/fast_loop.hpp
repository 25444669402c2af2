#pragma once

#include "core/time.hpp"
#include "cpu/pdp15/core_map.hpp"

namespace sprocket::pdp15 {

/// Starts whole instructions while fewer than `budget` cycles (at least one) have passed, and gives the
/// cycles taken, which exceed that by at most `slack`: no less than any instruction but the EAE's takes. It
/// returns early, with nothing half done, before an IOT, an XCT, or an instruction that needs the panel or a
/// barred cell. No interrupt may be due, and the CPU is not in user mode or after RES.
Cycle run_fast_loop(Registers& registers, const CoreMap& core, Options options, Cycle budget, Cycle slack);

}  // namespace sprocket::pdp15
