#pragma once

#include "cpu/cp1600/registers.hpp"
#include "cpu/quick_memory.hpp"

namespace sprocket::cp1600 {

/// A jump, without waits.
inline constexpr Cycle longest_instruction = 12;

/// Runs whole instructions on plain memory. No request may be waiting, except an INTRM that is masked.
class FastLoop {
public:
    explicit FastLoop(const AddressSpace& memory);

    /// Starts instructions while fewer than `budget` cycles (at least one) have passed, and gives the cycles
    /// taken. It may return early, with nothing half done, and does so before an instruction that has a trap,
    /// or needs a pin or more than plain memory.
    Cycle run(Registers& registers, Cycle budget, bool has_masked_request);

    [[nodiscard]] QuickMemory& memory() { return memory_; }

private:
    class Bus;
    struct Chain;

    bool has_masked_request_ = false;
    QuickMemory memory_;
};

}  // namespace sprocket::cp1600
