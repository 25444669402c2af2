#pragma once

#include <bitset>
#include <vector>

#include "core/address_space.hpp"

namespace sprocket {

/// For each address of a Z80 or an 8085, where the host keeps the instruction that starts there, so that the
/// fast loop fetches with no test at all. Where there is a trap, or the next four bytes are not all plain
/// memory in one piece, it gives the opcode for halting, which that loop abandons.
class CodeMap {
public:
    explicit CodeMap(const AddressSpace& memory);

    [[nodiscard]] const std::byte* const* instructions() const { return instructions_.data(); }
    /// False where the halt is not the program's own.
    [[nodiscard]] bool has_instruction(Address address) const {
        return instructions_[address] != &halt_opcode;
    }
    [[nodiscard]] bool is_current() const { return revision_ == memory_.revision(); }
    /// Catches up with the memory's page table.
    void update();

    void set_trap(Address address, bool is_set);
    [[nodiscard]] bool has_trap(Address address) const { return traps_[address]; }

private:
    static constexpr Address address_count = 0x10000;
    static constexpr std::byte halt_opcode{0x76};

    void update(Address address);

    const AddressSpace& memory_;
    std::int64_t revision_ = -1;
    std::vector<const std::byte*> pages_;
    std::vector<const std::byte*> instructions_;
    std::bitset<address_count> traps_;
};

}  // namespace sprocket
