#pragma once

#include "core/address_space.hpp"
#include "cpu/cp1600/registers.hpp"

namespace sprocket::cp1600 {

/// The most that one turn of the fast loop can take: SDBD and a jump.
inline constexpr Cycle longest_fast_turn = 16;

/// Starts whole instructions while fewer than `budget` cycles have passed, and gives the cycles taken. It
/// returns early, with nothing half done, before an instruction that needs a pin or more than plain memory.
/// No request may be waiting, except an INTRM that is masked, which `masked_request` declares.
Cycle run_fast_loop(Registers& registers, const AddressSpace& memory, Cycle budget, bool masked_request);

}  // namespace sprocket::cp1600
