#pragma once

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

// The binary paper tapes of DEC's 18-bit computers. docs/formats.md gives their layouts.

namespace sprocket {

enum class DecTapeKind { read_in, absolute, rim };

inline constexpr unsigned dec_word_bits = 18;
/// Where DEC's loaders are read in.
inline constexpr Address usual_read_in_address = 017720;

/// How many frames the operator must pull past the reader, which would take them for words: a title that is
/// punched in the leader, or a leader that is not blank. All that follows here passes over them.
[[nodiscard]] std::size_t length_of_dec_title(std::span<const std::uint8_t> frames);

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
/// The loader halts after a section that starts no program, and CONTINUE loads the next.
enum class AbsoluteSections : std::uint8_t { first, until_one_starts, all };
/// Without their loaders, from which they take only the mode.
[[nodiscard]] std::vector<Image> read_absolute_tape(const File& tape,
                                                    AbsoluteSections wanted = AbsoluteSections::all);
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
