#include "cpu/pdp15/core_map.hpp"

#include <span>

namespace sprocket::pdp15 {

CoreMap::CoreMap(const AddressSpace& memory)
    : memory_(memory),
      bars_(address_mask + 1, not_plain),
      plain_pages_(bars_.size() / AddressSpace::page_size) {
    for (Address last = page_mask; last <= address_mask; last += page_mask + 1) {
        bars_[last] |= at_page_end;
        bars_[last - 1] |= at_page_end;  // A skip from here wraps too.
    }
}

void CoreMap::rebuild() {
    revision_ = memory_.revision();
    const Mapping* const ram = memory_.mapping_at(0);
    cells_ = ram != nullptr ? ram->target->cells_to_write() : nullptr;
    size_ = cells_ != nullptr ? std::min(ram->last + 1, ram->period) : 0;
    for (std::size_t page = 0; page < plain_pages_.size(); ++page) {
        const std::size_t first = page * AddressSpace::page_size;
        const bool is_plain = first < size_ && memory_.read_pages()[page] == cells_ + first * sizeof(Word) &&
                              memory_.write_pages()[page] != nullptr;
        if (is_plain != plain_pages_[page]) {
            plain_pages_[page] = is_plain;
            for (std::uint8_t& bar : std::span(bars_).subspan(first, AddressSpace::page_size)) {
                bar ^= not_plain;
            }
        }
    }
}

void CoreMap::set_trap(Address address, bool is_set) {
    std::uint8_t& bar = bars_[address & address_mask];
    bar = is_set ? bar | has_trap : bar & ~has_trap;
}

}  // namespace sprocket::pdp15
