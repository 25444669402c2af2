#pragma once

#include "core/address_space.hpp"
#include "cpu/cp1600/registers.hpp"

namespace sprocket::cp1600 {

/// A jump, without waits.
inline constexpr Cycle longest_instruction = 12;

/// Starts whole instructions while fewer than `budget` cycles (at least one) have passed, and gives the
/// cycles taken. It returns early, with nothing half done, before an instruction that needs a pin or more
/// than plain memory. No request may be waiting, except an INTRM that is masked, which `masked_request`
/// declares.
Cycle run_fast_loop(Registers& registers, const AddressSpace& memory, Cycle budget, bool masked_request);

}  // namespace sprocket::cp1600
