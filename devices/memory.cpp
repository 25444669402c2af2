#include "devices/memory.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/error.hpp"

namespace sprocket {

static_assert(std::endian::native == std::endian::little, "Cells are cut and saved low byte first.");

namespace {

/// A copy of a constant width is one host instruction.
void with_cell_width(unsigned bus_bits, auto copy) {
    switch (cell_bytes(bus_bits)) {
        case 1: return copy(std::integral_constant<std::size_t, 1>{});
        case 2: return copy(std::integral_constant<std::size_t, 2>{});
        default: return copy(std::integral_constant<std::size_t, 4>{});
    }
}

}  // namespace

Memory::Memory(Settings& settings)
    : size_(static_cast<Address>(settings.integer("size", 1, 1 << 24, 0))),
      bits_(static_cast<unsigned>(settings.integer("bits", 1, 32, 0))) {}

void Memory::fit(unsigned word_bits, Address range_size) {
    if (bus_bits_ != 0) {
        if (word_bits != bus_bits_) {
            throw Error("it is on a {}-bit bus already, and this one has {} bits", bus_bits_, word_bits);
        }
        return;
    }
    if (bits_ > word_bits) {
        throw Error("its {} bits are more than the bus's {}", bits_, word_bits);
    }
    bus_bits_ = word_bits;
    bits_ = bits_ != 0 ? bits_ : word_bits;
    size_ = size_ != 0 ? size_ : range_size;
    cells_.resize(size_ * cell_bytes(bus_bits_));
}

Reading Memory::read(Address offset, Time /*now*/) {
    return {peek(offset), never};
}

Word Memory::peek(Address offset) const {
    Word value = 0;
    with_cell_width(bus_bits_, [&](auto width) { std::memcpy(&value, &cells_[offset * width], width); });
    return value;
}

bool Memory::deposit(Address offset, Word value) {
    value &= low_bits(bits_);
    with_cell_width(bus_bits_, [&](auto width) { std::memcpy(&cells_[offset * width], &value, width); });
    return true;
}

void Memory::serialize(Archive& archive) {
    Bytes cells(cells_.size());
    std::memcpy(cells.data(), cells_.data(), cells.size());
    archive.field("cells", cells);
    if (cells.size() != cells_.size()) {
        archive.refuse("cells");
    }
    if (!archive.is_loading()) {
        return;
    }
    std::memcpy(cells_.data(), cells.data(), cells.size());  // In place: page tables point here.
    if (bits_ < 8 * cell_bytes(bus_bits_)) {
        Word all = 0;
        for (Address offset = 0; offset < size_; ++offset) {
            all |= Memory::peek(offset);
        }
        if (all > low_bits(bits_)) {  // A CPU may look an instruction up by all of its bits.
            archive.refuse("cells");
        }
    }
}

DynamicRam::DynamicRam(Settings& settings)
    : Ram(settings),
      decays_(settings.boolean("decay", true)),
      unrefreshed_(*this, "unrefreshed", [this](bool level, Time now) {
          decay_.set(level && decays_ ? now + std::chrono::seconds{1} : never);
      }) {}

/// Half the rows of such chips store their data inverted, so empty cells read as bands of zeros and ones.
void DynamicRam::decay() {
    constexpr Address row_length = 64;
    for (Address offset = 0; offset < size(); ++offset) {
        deposit(offset, offset / row_length % 2 == 0 ? 0 : ~Word{0});
    }
}

}  // namespace sprocket
