#pragma once

#include <deque>
#include <utility>

#include "core/cpu.hpp"
#include "cpu/cp1600/registers.hpp"
#include "cpu/quick_memory.hpp"

namespace sprocket::cp1600 {

/// A jump, without waits.
inline constexpr Cycle longest_instruction = 12;

/// Runs whole instructions on plain memory. No request may be waiting, except an INTRM that is masked.
class FastLoop {
public:
    FastLoop(const AddressSpace& memory, const std::deque<Input>& external_conditions);

    /// Starts instructions while fewer than `budget` cycles (at least one) have passed, and gives the cycles
    /// taken. It may return early, with nothing half done, and does so before an instruction that has a trap,
    /// or needs more than plain memory and another CPU's flags. `now` and `horizon` bound those.
    Cycle run(Registers& registers, Cycle budget, bool has_masked_request, Cycle now, Cycle horizon);
    /// If `run` stopped for a flag that is to be tested past the horizon, the cycle of that test; or zero.
    [[nodiscard]] Cycle take_contact() { return std::exchange(contact_, 0); }

    [[nodiscard]] QuickMemory& memory() { return memory_; }

private:
    class Bus;
    struct Chain;

    const std::deque<Input>& external_conditions_;
    bool has_masked_request_ = false;
    Cycle last_start_ = 0;  // The last cycle at which the chain may start an instruction.
    Cycle horizon_ = 0;
    Cycle contact_ = 0;
    QuickMemory memory_;
};

}  // namespace sprocket::cp1600
