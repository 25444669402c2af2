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

/// CRC-32, as in gzip.
[[nodiscard]] std::uint32_t checksum_of(std::span<const std::uint8_t> bytes);

/// Tells tapes apart without keeping them.
using Fingerprint = std::pair<std::size_t, std::uint32_t>;
[[nodiscard]] inline Fingerprint fingerprint_of(const Bytes& bytes) {
    return {bytes.size(), checksum_of(bytes)};
}

/// Reads a whole file, and inflates it if it is gzipped. `limit` holds before and after inflating.
[[nodiscard]] File read_file(const std::filesystem::path& path, std::size_t limit = usual_size_limit);

/// A file that is written bit by bit under another name. Only `finish` replaces what was there.
class DraftFile {
public:
    explicit DraftFile(std::filesystem::path path);
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;
    ~DraftFile();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// A failure is kept for `finish` to report.
    void append(std::string_view text);
    void finish();

private:
    void flush();

    std::filesystem::path path_;
    std::filesystem::path target_;
    std::filesystem::path draft_;  // Empty for a device or a pipe, which is written in place.
    int descriptor_ = -1;
    std::string pending_;
    std::string failure_;
};

/// Writes the whole file, or leaves what was there.
void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

/// Throws now if `write_file` is bound to fail later, or would replace one of `inputs`.
void check_writable(const std::filesystem::path& path, std::span<const std::string> inputs = {});

}  // namespace sprocket
