#pragma once

#include "core/address_space.hpp"
#include "cpu/cp1600/registers.hpp"

namespace sprocket::cp1600 {

/// A jump, without waits.
inline constexpr Cycle longest_instruction = 12;

/// For each address, the mask that cuts a fetched word to its opcode. At a trap it is zero, which makes a HLT
/// for the fast loop to abandon. So the loop needs no test for traps.
class OpcodeMasks {
public:
    OpcodeMasks() { masks_.fill(opcode_bits); }

    void set_trap(Word16 address, bool is_set) { masks_[address] = is_set ? 0 : opcode_bits; }
    [[nodiscard]] bool has_trap(Word16 address) const { return masks_[address] == 0; }
    [[nodiscard]] unsigned opcode_of(Word16 word, std::size_t address) const {
        return word & masks_[address];
    }

private:
    static constexpr Word16 opcode_bits = 0x3FF;

    std::array<Word, 0x10000> masks_{};  // As wide as the index that they make.
};

/// Starts whole instructions while fewer than `budget` cycles (at least one) have passed, and gives the
/// cycles taken. It returns early, with nothing half done, before an instruction that has a trap, or needs a
/// pin or more than plain memory. No request may be waiting, except an INTRM that is masked, which
/// `masked_request` declares.
Cycle run_fast_loop(Registers& registers, const AddressSpace& memory, const OpcodeMasks& masks, Cycle budget,
                    bool masked_request);

}  // namespace sprocket::cp1600
