#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::i8085 {

/// Intel's mnemonics, and the usual ones for the ten instructions that Intel left out.
[[nodiscard]] InstructionSet instruction_table();

}  // namespace sprocket::i8085
