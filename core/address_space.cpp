#include "core/address_space.hpp"

namespace sprocket {

void Addressable::update_page_tables() {
    for (AddressSpace* space : spaces_) {
        space->update_all_pages();
    }
}

AddressSpace::AddressSpace(std::string name, unsigned address_bits, unsigned word_bits, Word idle_value)
    : name_(std::move(name)),
      address_bits_(address_bits),
      word_bits_(word_bits),
      idle_value_(idle_value),
      read_pages_((last_address() >> page_bits) + 1),
      write_pages_(read_pages_.size()) {}

void AddressSpace::map(Address first, Address last, Addressable& target, unsigned waits) {
    target.fit(word_bits_, last - first + 1);
    target.spaces_.push_back(this);
    mappings_.push_back(
        {.first = first, .last = last, .target = &target, .waits = waits, .period = target.size()});
    update_pages(mappings_.back());
}

void AddressSpace::mark_shared(const Addressable& target) {
    for (Mapping& mapping : mappings_) {
        if (mapping.target == &target) {
            mapping.shared = true;
            update_pages(mapping);
        }
    }
}

void AddressSpace::watch(std::vector<WatchedRange> ranges) {
    if (!watched_.empty() || !ranges.empty()) {
        watched_ = std::move(ranges);
        update_all_pages();
    }
}

void AddressSpace::update_all_pages() {
    for (const Mapping& mapping : mappings_) {
        update_pages(mapping);
    }
    for (const WatchedRange& range : watched_) {
        for (Address page = range.first >> page_bits; page <= range.last >> page_bits; ++page) {
            read_pages_[page] = range.reads ? nullptr : read_pages_[page];
            write_pages_[page] = range.writes ? nullptr : write_pages_[page];
        }
    }
}

Word AddressSpace::peek(Address address) const {
    const Mapping* mapping = mapping_at(address);
    return mapping != nullptr ? mapping->target->peek(mapping->offset_of(address)) : idle_value_;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes what the space holds.
bool AddressSpace::deposit(Address address, Word value) {
    const Mapping* mapping = mapping_at(address);
    return mapping != nullptr && mapping->target->deposit(mapping->offset_of(address), value);
}

void AddressSpace::update_pages(const Mapping& mapping) {
    ++revision_;
    const std::byte* const to_read = mapping.target->cells_to_read();
    std::byte* const to_write = mapping.target->cells_to_write();
    for (Address page = mapping.first >> page_bits; page <= mapping.last >> page_bits; ++page) {
        const Address start = page << page_bits;
        const Address offset = mapping.offset_of(start);
        const bool whole = start >= mapping.first && start + page_size - 1 <= mapping.last &&
                           offset + page_size <= mapping.period;
        const bool plain = whole && mapping.waits == 0 && !mapping.shared;
        const std::size_t place = offset * cell_bytes(word_bits_);
        read_pages_[page] = plain && to_read != nullptr && mapping.target->is_plain_at(offset, false)
                                ? to_read + place
                                : nullptr;
        write_pages_[page] = plain && to_write != nullptr && mapping.target->is_plain_at(offset, true)
                                 ? to_write + place
                                 : nullptr;
    }
}

}  // namespace sprocket
