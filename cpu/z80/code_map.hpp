#pragma once

#include <bitset>
#include <vector>

#include "core/address_space.hpp"

namespace sprocket::z80 {

/// For each address, where the host keeps the instruction that starts there, so that the fast loop fetches
/// with no test at all. Where there is a trap, or the next four bytes are not all plain memory in one piece,
/// it gives a HALT, which that loop abandons.
class CodeMap {
public:
    explicit CodeMap(const AddressSpace& memory);

    [[nodiscard]] const std::byte* const* instructions() const { return instructions_.data(); }
    [[nodiscard]] bool is_current() const { return revision_ == memory_.revision(); }
    /// Catches up with the memory's page table.
    void update();

    void set_trap(Address address, bool is_set);
    [[nodiscard]] bool has_trap(Address address) const { return traps_[address]; }

private:
    static constexpr Address address_count = 0x10000;

    void update(Address address);

    const AddressSpace& memory_;
    std::int64_t revision_ = -1;
    std::vector<const std::byte*> pages_;
    std::vector<const std::byte*> instructions_;
    std::bitset<address_count> traps_;
};

}  // namespace sprocket::z80
