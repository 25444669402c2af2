#pragma once

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

// The binary paper tapes of DEC's 18-bit computers. docs/formats.md gives their layouts.

namespace sprocket {

enum class DecTapeKind { read_in, absolute, rim };

inline constexpr unsigned dec_word_bits = 18;
/// Where DEC's loaders are read in.
inline constexpr Address usual_read_in_address = 017720;

/// Nothing if it is no such tape. A damaged one still has its kind.
[[nodiscard]] std::optional<DecTapeKind> kind_of_dec_tape(std::span<const std::uint8_t> frames);

struct ReadInTape {
    std::vector<Word> words;
    /// It is run, and not stored.
    Word last_word = 0;

    /// What is in memory once it has been read in at `address`.
    [[nodiscard]] Image placed_at(Address address) const;
};

/// Also reads the loader in front of an absolute tape.
[[nodiscard]] ReadInTape read_read_in_tape(const File& tape);
/// Whether an absolute tape has one.
[[nodiscard]] bool has_own_loader(std::span<const std::uint8_t> frames);
/// Without its loader, from which it takes only the mode.
[[nodiscard]] Image read_absolute_tape(const File& tape);
[[nodiscard]] Image read_rim_tape(const File& tape);

/// Gaps are filled with zeros. It ends with a jump to the start, or else a halt.
[[nodiscard]] Bytes write_read_in_tape(const Image& image);
/// The blocks alone.
[[nodiscard]] Bytes write_absolute_tape(const Image& image);
/// Puts a loader, which is a read-in tape, before `frames`. It is made to select `mode`, or to leave the mode
/// alone.
[[nodiscard]] Bytes behind_loader(const File& loader, std::optional<std::size_t> mode,
                                  std::span<const std::uint8_t> frames);

}  // namespace sprocket
