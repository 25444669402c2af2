#pragma once

#include <optional>

#include "devices/media/format.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

/// One image for each stretch that a loader would take by itself. A raw file is at 0, and a read-in tape at
/// its usual address.
[[nodiscard]] std::vector<Image> read_sections(const File& file, Format format, unsigned word_bits);

/// Reads a file of any format but text. `address` is where a raw file or a read-in tape goes, or the base of
/// a relocatable tape; without one, they go at `fallback`. A file that has its own addresses is refused with
/// any other. Later sections overwrite earlier ones, but a DEC tape ends with the first that starts a
/// program.
[[nodiscard]] Image read_image(const File& file, unsigned word_bits, std::optional<Address> address = {},
                               Address fallback = 0);

/// A raw file starts at the lowest address, and has zeros for any gaps.
[[nodiscard]] Bytes encode_image(const Image& image, Format format);

/// The frames for a reader: the file as it is, except that text which is ASCII but for its encoding or its
/// typography becomes plain ASCII. Refuses an empty file.
[[nodiscard]] Bytes tape_frames(const File& file);
/// A text tape as DEC's software wants it: lines end in CR LF, and track 8 is the even parity or else always
/// punched. Any other tape is left as it is.
[[nodiscard]] Bytes frames_with_parity(const File& file, bool is_even);
/// The frames for a NASCOM's cassette, on which a dump or Intel HEX becomes what the monitors' L command
/// takes.
[[nodiscard]] Bytes cassette_frames(const File& file);

}  // namespace sprocket
