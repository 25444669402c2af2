#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "core/word.hpp"

namespace sprocket {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;
/// For a tape, a text or a source file.
inline constexpr std::size_t usual_size_limit = 16 * mebibyte;

/// A file's contents, and its name for messages.
struct File {
    std::string name;
    Bytes bytes;
};

[[nodiscard]] inline Bytes to_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}

/// Reads a whole file, and inflates it if it is gzipped. `limit` holds before and after inflating.
[[nodiscard]] File read_file(const std::filesystem::path& path, std::size_t limit = usual_size_limit);

/// Writes the whole file, or leaves what was there.
void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

/// Throws now if `write_file` is bound to fail later, or would replace one of `inputs`.
void check_writable(const std::filesystem::path& path, std::span<const std::string> inputs = {});

}  // namespace sprocket
