#include "cpu/pdp15/core_map.hpp"

#include <span>

namespace sprocket::pdp15 {

CoreMap::CoreMap(const AddressSpace& memory) : memory_(memory) {
    bars_.fill(not_plain | in_mixed_bank);
    for (Address last = page_mask; last <= address_mask; last += page_mask + 1) {
        bars_[last] |= at_page_end;
        bars_[last - 1] |= at_page_end;  // A skip from here wraps too.
    }
}

template <std::size_t count>
void CoreMap::set_all(std::size_t first, std::uint8_t bit, bool is_set) {
    if (((bars_[first] & bit) != 0) != is_set) {
        for (std::uint8_t& bar : std::span<std::uint8_t, count>(&bars_[first], count)) {
            bar ^= bit;
        }
    }
}

void CoreMap::rebuild() {
    revision_ = memory_.revision();
    const Mapping* const ram = memory_.mapping_at(0);
    cells_ = ram != nullptr ? ram->target->cells_to_write() : nullptr;
    size_ = cells_ != nullptr ? std::min(ram->last + 1, ram->period) : 0;
    for (std::size_t bank = 0; bank <= address_mask; bank += bank_mask + 1) {
        bool is_mixed = false;
        for (std::size_t first = bank; first <= bank + bank_mask; first += AddressSpace::page_size) {
            const std::size_t page = first / AddressSpace::page_size;
            const bool is_barred = first >= size_ || memory_.write_pages()[page] == nullptr ||
                                   memory_.read_pages()[page] != cells_ + first * sizeof(Word);
            set_all<AddressSpace::page_size>(first, not_plain, is_barred);
            is_mixed = is_mixed || is_barred;
        }
        set_all<bank_mask + 1>(bank, in_mixed_bank, is_mixed);
    }
}

}  // namespace sprocket::pdp15
