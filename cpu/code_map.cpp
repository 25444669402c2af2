#include "cpu/code_map.hpp"

namespace sprocket {
namespace {

constexpr Address longest_encoding = 4;

}  // namespace

CodeMap::CodeMap(const AddressSpace& memory)
    : memory_(memory),
      pages_(address_count / AddressSpace::page_size),
      instructions_(address_count, &halt_opcode) {}

void CodeMap::update() {
    revision_ = memory_.revision();
    for (Address page = 0; page < pages_.size(); ++page) {
        if (pages_[page] == memory_.read_pages()[page]) {
            continue;
        }
        pages_[page] = memory_.read_pages()[page];
        const Address start = page * AddressSpace::page_size;
        for (Address address = start - std::min(start, longest_encoding);
             address < start + AddressSpace::page_size; ++address) {
            update(address);
        }
    }
}

void CodeMap::set_trap(Address address, bool is_set) {
    traps_[address] = is_set;
    update(address);
}

/// The PC must not wrap round either.
void CodeMap::update(Address address) {
    const std::byte* const page = pages_[address / AddressSpace::page_size];
    const Address offset = address % AddressSpace::page_size;
    const bool is_whole = page != nullptr && address + longest_encoding < address_count &&
                          (offset + longest_encoding <= AddressSpace::page_size ||
                           pages_[address / AddressSpace::page_size + 1] == page + AddressSpace::page_size);
    instructions_[address] = is_whole && !traps_[address] ? page + offset : &halt_opcode;
}

}  // namespace sprocket
