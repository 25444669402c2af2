#pragma once

#include "cpu/instruction_set.hpp"

namespace sprocket::pdp15 {

[[nodiscard]] Flow flow_in_page_mode(const InstructionWords& words, Address address, bool after_prefix);
[[nodiscard]] Flow flow_in_bank_mode(const InstructionWords& words, Address address, bool after_prefix);

}  // namespace sprocket::pdp15
