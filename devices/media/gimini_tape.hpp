#pragma once

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

// The object tape that the GIMINI's monitor loads and punches. docs/formats.md gives the layout.

/// Whether a record starts anywhere on the tape, sound or not.
[[nodiscard]] bool looks_like_gimini_tape(std::span<const std::uint8_t> frames);

/// How many frames the operator must pull past the reader, because the loader would take one of them for a
/// record's mark.
[[nodiscard]] std::size_t length_of_gimini_title(const File& tape);

/// Reads one image for each section: what one load command takes. Junk after the last is ignored.
[[nodiscard]] std::vector<Image> read_gimini_tape(const File& tape, std::size_t most_sections = SIZE_MAX);
[[nodiscard]] Bytes write_gimini_tape(const Image& image);

/// What the loader puts in memory when it is given `base`. An absolute image stays where it is.
[[nodiscard]] Image relocated(const Image& image, Address base);

}  // namespace sprocket
