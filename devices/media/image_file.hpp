#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "devices/media/files.hpp"
#include "devices/media/image.hpp"

namespace sprocket {

enum class Format {
    gimini_tape,
    intel_hex,
    word_list,
    nas_dump,
    cas_tape,
    dec_read_in,
    dec_absolute,
    dec_rim,
    drive_image,
    text,
    raw
};

[[nodiscard]] std::string_view name_of(Format format);

/// Knows a file by its content. The name only settles doubts: whether printable bytes are text or a raw
/// image, and whether a NASCOM's file is damaged or is none.
[[nodiscard]] Format detect_format(const File& file);

/// The format that the ending of a file's name asks for, which depends on the words. Throws if it asks for
/// none.
[[nodiscard]] Format format_for_name(const std::filesystem::path& path, unsigned word_bits = 8);
[[nodiscard]] inline bool is_dec_tape(Format format) {
    return format == Format::dec_read_in || format == Format::dec_absolute || format == Format::dec_rim;
}

/// Reads a file of any format but text. `address` is where a raw file or a read-in tape goes, or the base of
/// a relocatable tape; without one, they go at `fallback`. A file that has its own addresses is refused with
/// any other.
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
