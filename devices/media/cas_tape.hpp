#pragma once

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

// The NASCOM's cassette of blocks, known as .cas. docs/formats.md gives the layout.

/// Whether a block starts after the leader, or a sound one stands anywhere.
[[nodiscard]] bool looks_like_cas_tape(std::span<const std::uint8_t> frames);
/// Whether it begins by typing the commands that load it, as one made by the G command does.
[[nodiscard]] bool starts_itself(std::span<const std::uint8_t> frames);

/// Reads one image for each recording: what one R command takes.
[[nodiscard]] std::vector<Image> read_cas_tape(const File& tape, std::size_t most_recordings = SIZE_MAX);
/// An image with a start address makes a tape that starts itself.
[[nodiscard]] Bytes write_cas_tape(const Image& image);

}  // namespace sprocket
