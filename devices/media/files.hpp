#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "core/word.hpp"

namespace sprocket {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

struct SizeLimit {
    std::size_t bytes;
    /// What it is the limit for, as in "a saved state".
    std::string_view subject;

    /// Throws, naming `place` and the limit, if `size` is above it.
    void check(std::size_t size, std::string_view place) const;
};

inline constexpr SizeLimit usual_size_limit{16 * mebibyte, "a tape, text or source"};

/// A file's contents, and its name for messages.
struct File {
    std::string name;
    Bytes bytes;
};

[[nodiscard]] inline Bytes to_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}
[[nodiscard]] inline std::string_view as_characters(std::span<const std::uint8_t> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// CRC-32, as in gzip.
[[nodiscard]] std::uint32_t checksum_of(std::span<const std::uint8_t> bytes);

/// Tells tapes apart without keeping them.
using Fingerprint = std::pair<std::size_t, std::uint32_t>;
[[nodiscard]] inline Fingerprint fingerprint_of(const Bytes& bytes) {
    return {bytes.size(), checksum_of(bytes)};
}

/// Reads a whole file, and inflates it if it is gzipped. `limit` holds before and after inflating.
[[nodiscard]] File read_file(const std::filesystem::path& path, SizeLimit limit = usual_size_limit);
/// `file` as it is, unless it is gzipped.
[[nodiscard]] File inflated(File file, SizeLimit limit = usual_size_limit);
/// How an ordinary file starts, once it is inflated. Empty if it cannot be read.
[[nodiscard]] Bytes first_bytes_of(const std::filesystem::path& path, unsigned count);

/// The ending of the name of a file to be read, in capitals and without any ".gz": ".HEX" for "a.hex.gz".
[[nodiscard]] std::string ending_of(const std::filesystem::path& name);

/// The file that a name within a text means. If it is not there as written, it is sought as Windows would:
/// in any case and with backslashes; and also whatever its typography. Failing that, it is as written.
[[nodiscard]] std::filesystem::path find_as_written(const std::filesystem::path& folder, std::string name);

/// The host's words for `errno`.
[[nodiscard]] std::string last_system_error();

// Writing

/// A file that is written bit by bit out of sight. Only `finish` replaces what was there. A device or a pipe
/// is written in place, and a terminal is sent no control codes.
class DraftFile {
public:
    explicit DraftFile(std::filesystem::path path);
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;
    ~DraftFile();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// A failure is kept for `seal` or `finish` to report.
    void append(std::string_view text);
    /// Makes sure that the disk has it all. Nothing has been replaced yet.
    void seal();
    void finish();

private:
    void open_draft();
    void send(std::string_view bytes);

    std::filesystem::path path_;
    std::filesystem::path target_;  // Empty for a device or a pipe.
    std::filesystem::path draft_;   // Empty while it has no name.
    int descriptor_ = -1;
    bool is_terminal_ = false;
    std::string pending_;
    std::string failure_;
};

/// Writes the whole file, or leaves what was there.
void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);
/// For files that belong together: none is replaced until there has been room for all.
void write_files(std::span<const File> files);

/// Throws now if `write_file` is bound to fail later, or would replace one of `inputs`.
void check_writable(const std::filesystem::path& path, std::span<const std::string> inputs = {});
/// Neither need exist yet. A device or a pipe can take any number of writers, so it is never the same.
[[nodiscard]] bool are_one_file(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace sprocket
