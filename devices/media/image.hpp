#pragma once

#include <map>
#include <optional>
#include <vector>

#include "devices/media/word_map.hpp"

namespace sprocket {

/// A program or data, as words at addresses: what every load format holds.
struct Image {
    struct Run {
        Address first;
        std::vector<Word> words;

        [[nodiscard]] Address last() const { return first + static_cast<Address>(words.size()) - 1; }
    };

    unsigned word_bits = 8;
    WordMap words{};
    std::optional<Address> start{};
    /// Whether addresses are relative to a base that the loader chooses.
    bool relocatable = false;
    /// The words that the loader must adjust, with the tag that tells it how.
    std::map<Address, std::uint8_t> relocations{};

    /// The mode of its instruction set that the program is to start in, if it says.
    std::optional<std::size_t> mode{};

    /// The stretches of consecutive addresses, in order.
    [[nodiscard]] std::vector<Run> runs() const;
    /// In files of bytes, each word takes this many, the highest first, and addresses count bytes.
    [[nodiscard]] unsigned bytes_per_word() const { return (word_bits + 7) / 8; }

    bool operator==(const Image&) const = default;
};

}  // namespace sprocket
