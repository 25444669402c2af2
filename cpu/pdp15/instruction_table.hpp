#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::pdp15 {

/// For page mode. Its one other mode is bank mode.
[[nodiscard]] InstructionSet instruction_table();

}  // namespace sprocket::pdp15
