#pragma once

#include "core/address_space.hpp"
#include "cpu/z80/registers.hpp"

namespace sprocket::z80 {

class Z80;

/// One with a single prefix, and no waits.
inline constexpr Cycle longest_instruction = 23;

/// For each address, a mask for the opcode fetched there. At a trap it is zero, which makes a NOP. So only
/// NOP needs to test for a trap.
class OpcodeMasks {
public:
    OpcodeMasks() { masks_.fill(0xFF); }

    void set_trap(Word16 address, bool is_set) { masks_[address] = is_set ? 0 : 0xFF; }
    [[nodiscard]] bool has_trap(std::size_t address) const { return masks_[address] == 0; }
    [[nodiscard]] Byte opcode_of(Byte fetched, std::size_t address) const {
        return fetched & masks_[address];
    }

private:
    std::array<Byte, 0x10000> masks_{};
};

/// Runs whole instructions on plain memory and quick ports. No request may be waiting, except an INT that is
/// masked.
class FastLoop {
public:
    static constexpr Cycle longest_budget = 100'000;

    /// Starts instructions while fewer than `budget` cycles have passed, and gives the cycles taken. It
    /// returns early, with nothing half done, before an instruction that has a trap or needs the tracing
    /// loop, and after one that has changed a pin of the CPU or its limit.
    static Cycle run(Z80& cpu, Cycle budget);

private:
    class Bus;
    struct Pass;
};

}  // namespace sprocket::z80
