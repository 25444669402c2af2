#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::cp1600 {

/// General Instrument's mnemonics.
[[nodiscard]] InstructionSet instruction_table();

}  // namespace sprocket::cp1600
