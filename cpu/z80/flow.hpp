#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::z80 {

/// A prefix counts as part of its instruction, unless another prefix follows it.
[[nodiscard]] Flow flow_of(const InstructionWords& words, Address address, bool after_prefix);

}  // namespace sprocket::z80
