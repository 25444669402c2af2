#include "devices/drive.hpp"

#include <algorithm>
#include <cstring>

namespace sprocket {

Word Medium::at(Address address) const {
    Word word = 0;
    if (address < size() && slots_[address / block_size] != 0) {
        std::memcpy(&word, &cells_[place_of(address)], bytes_per_word);
    }
    return word;
}

void Medium::write(Address address, Word word) {
    if (address >= size()) {
        return;
    }
    if (is_logging_) {
        log_.push_back({address, word});
    }
    if (std::uint16_t& slot = slots_[address / block_size]; slot == 0) {
        if (word == 0) {
            return;
        }
        cells_.resize(cells_.size() + bytes_per_block);
        slot = static_cast<std::uint16_t>(cells_.size() / bytes_per_block);
    }
    std::memcpy(&cells_[place_of(address)], &word, bytes_per_word);
}

void Medium::replace(Address size, std::span<const Word> words) {
    end_log();
    slots_.assign(size / block_size, 0);
    cells_.clear();
    for (Address address = 0; address < words.size(); ++address) {
        if (words[address] != 0) {
            write(address, words[address]);
        }
    }
}

void Medium::begin_log() {
    log_.clear();
    is_logging_ = true;
}

void Medium::serialize(Archive& archive) {
    constexpr std::size_t most_blocks = 0x4000;
    Bytes slots(slots_.size() * sizeof(std::uint16_t));
    std::ranges::copy(std::as_bytes(std::span(slots_)), std::as_writable_bytes(std::span(slots)).begin());
    archive.field("slots", slots);
    if (!archive.is_loading()) {
        archive.field("cells", cells_);
        return;
    }
    end_log();
    Bytes cells = cells_;
    archive.field("cells", cells);
    std::vector<std::uint16_t> loaded(slots.size() / sizeof(std::uint16_t));
    const auto bytes = std::as_writable_bytes(std::span(loaded));
    std::ranges::copy(std::as_bytes(std::span(slots)).first(bytes.size()), bytes.begin());
    const std::size_t blocks = cells.size() / bytes_per_block;
    if (loaded.size() > most_blocks || blocks > loaded.size() || cells.size() % bytes_per_block != 0 ||
        std::ranges::any_of(loaded, [blocks](std::uint16_t slot) { return slot > blocks; })) {
        archive.refuse("slots");
    }
    slots_ = std::move(loaded);
    cells_ = std::move(cells);
}

}  // namespace sprocket
