#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "devices/media/files.hpp"

namespace sprocket::assembler {

/// The most levels of brackets, macros or includes.
inline constexpr std::size_t deepest_nesting = 200;

/// In a program, with its macros expanded.
inline constexpr std::size_t most_tokens = 4'000'000;

class SourceFile {
public:
    explicit SourceFile(const File& file);
    SourceFile(const SourceFile&) = delete;
    SourceFile& operator=(const SourceFile&) = delete;
    ~SourceFile() = default;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }

private:
    std::string name_;
    std::string text_;
    std::vector<std::string_view> lines_;
};

/// Both numbers count from zero, and `offset` is in bytes.
struct Place {
    const SourceFile* file = nullptr;
    std::size_t line = 0;
    std::size_t offset = 0;

    [[nodiscard]] std::string_view line_text() const { return file->lines()[line]; }
    /// "file:line".
    [[nodiscard]] std::string file_and_line() const;
    /// "file:line:column: kind: message", then the line with a caret under the place.
    [[nodiscard]] std::string report(std::string_view kind, std::string_view message) const;
};

/// A fault in one statement. Assembly goes on with the next.
class SourceError : public Error {
public:
    template <typename... Args>
    SourceError(Place place, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), place_(place) {}

    [[nodiscard]] const Place& place() const { return place_; }

private:
    Place place_;
};

/// A fault after which assembly cannot go on.
class FatalSourceError : public SourceError {
public:
    using SourceError::SourceError;
};

/// A long one counts as several, or macros could fill the host's memory with a few.
[[nodiscard]] constexpr std::size_t token_cost(std::string_view text) {
    return 1 + text.size() / 32;
}
/// Throws if `count` is above `most_tokens`.
void check_token_count(std::size_t count, const Place& place);

}  // namespace sprocket::assembler
