#pragma once

#include <array>
#include <cstring>

#include "core/address_space.hpp"
#include "cpu/pdp15/registers.hpp"

namespace sprocket::pdp15 {

/// The RAM at address 0 as one array, and for each address, what bars a shortcut to it.
class CoreMap {
public:
    explicit CoreMap(const AddressSpace& memory);

    /// Catches up with the memory's page table, if that has changed.
    void update() {
        if (revision_ != memory_.revision()) [[unlikely]] {
            rebuild();
        }
    }
    void set_trap(Address address, bool is_set) { set(address, trapped, is_set); }
    /// The fast loop stops at a mark, as it does at a trap.
    void set_mark(Address address, bool is_set) { set(address, marked, is_set); }

    [[nodiscard]] bool is_plain(std::size_t address) const { return (bars_[address] & not_plain) == 0; }
    [[nodiscard]] bool has_trap(std::size_t address) const { return (bars_[address] & trapped) != 0; }
    /// Whether the fast loop may run the instruction there.
    [[nodiscard]] bool may_start_at(std::size_t address) const {
        return (bars_[address] & ~in_mixed_bank) == 0;
    }
    /// If not, it may, and the whole bank is plain too.
    [[nodiscard]] bool has_any_bar(std::size_t address) const { return bars_[address] != 0; }

    [[nodiscard]] std::byte* cells() const { return cells_; }
    /// How many there are, barred or not.
    [[nodiscard]] Address size() const { return size_; }

    [[nodiscard]] static Word load(const std::byte* cells, std::size_t address) {
        Word word = 0;
        std::memcpy(&word, cells + address * sizeof word, sizeof word);
        return word;
    }
    static void store(std::byte* cells, std::size_t address, Word word) {
        std::memcpy(cells + address * sizeof word, &word, sizeof word);
    }

private:
    /// The cell is absent, slow, shared or in a watched page.
    static constexpr std::uint8_t not_plain = 1;
    /// The PC could wrap after it.
    static constexpr std::uint8_t at_page_end = 2;
    static constexpr std::uint8_t trapped = 4;
    static constexpr std::uint8_t marked = 8;
    static constexpr std::uint8_t in_mixed_bank = 16;

    void set(Address address, std::uint8_t bit, bool is_set) {
        std::uint8_t& bar = bars_[address & address_mask];
        bar = is_set ? bar | bit : bar & ~bit;
    }
    /// Sets or clears `bit` for `count` cells, which all agree in it.
    template <std::size_t count>
    void set_all(std::size_t first, std::uint8_t bit, bool is_set);
    void rebuild();

    const AddressSpace& memory_;
    std::int64_t revision_ = -1;
    std::byte* cells_ = nullptr;
    Address size_ = 0;
    std::array<std::uint8_t, address_mask + 1> bars_;
};

}  // namespace sprocket::pdp15
