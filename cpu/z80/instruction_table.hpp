#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::z80 {

/// Zilog's mnemonics, and the usual ones for the instructions that Zilog left out.
[[nodiscard]] InstructionSet instruction_table();

}  // namespace sprocket::z80
