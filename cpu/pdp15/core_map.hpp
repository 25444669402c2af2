#pragma once

#include <cstring>
#include <vector>

#include "core/address_space.hpp"
#include "cpu/pdp15/registers.hpp"

namespace sprocket::pdp15 {

/// The RAM at address 0 as one array, and for each address, what bars a shortcut to it.
class CoreMap {
public:
    /// The cell is absent, slow, shared or in a watched page.
    static constexpr std::uint8_t not_plain = 1;
    /// The PC could wrap after it.
    static constexpr std::uint8_t at_page_end = 2;
    static constexpr std::uint8_t has_trap = 4;

    explicit CoreMap(const AddressSpace& memory);

    /// Catches up with the memory's page table, if that has changed.
    void update() {
        if (revision_ != memory_.revision()) [[unlikely]] {
            rebuild();
        }
    }
    void set_trap(Address address, bool is_set);

    [[nodiscard]] const std::uint8_t* bars() const { return bars_.data(); }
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
    void rebuild();

    const AddressSpace& memory_;
    std::int64_t revision_ = -1;
    std::byte* cells_ = nullptr;
    Address size_ = 0;
    std::vector<std::uint8_t> bars_;
    std::vector<bool> plain_pages_;
};

}  // namespace sprocket::pdp15
