#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::i8085 {

[[nodiscard]] Flow flow_of(const InstructionWords& words, Address address, bool after_prefix);

}  // namespace sprocket::i8085
