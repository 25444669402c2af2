#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

enum class Format { gimini_tape, intel_hex, word_list, nas_dump, cas_tape, text, raw };

[[nodiscard]] std::string_view name_of(Format format);

/// Knows a file by its content. The name only settles doubts: whether printable bytes are text or a raw
/// image, and whether a NASCOM's file is damaged or is none.
[[nodiscard]] Format detect_format(const File& file);

/// The format that the ending of a file's name asks for. Throws if it asks for none.
[[nodiscard]] Format format_for_name(const std::filesystem::path& path);

/// Reads a file of any format but text. `address` is where a raw file goes, or the base of a relocatable
/// tape; without one, they go at `fallback`. A file that has its own addresses is refused with any other.
[[nodiscard]] Image read_image(const File& file, unsigned word_bits, std::optional<Address> address = {},
                               Address fallback = 0);

/// A raw file starts at the lowest address, and has zeros for any gaps.
[[nodiscard]] Bytes encode_image(const Image& image, Format format);

/// The frames for a reader: the file as it is, except that text which is ASCII but for its encoding or its
/// typography becomes plain ASCII. Refuses an empty file.
[[nodiscard]] Bytes tape_frames(const File& file);
/// The same for a NASCOM's cassette, on which a dump or Intel HEX becomes what the monitors' L command takes.
[[nodiscard]] Bytes cassette_frames(const File& file);

}  // namespace sprocket
