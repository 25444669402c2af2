#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/error.hpp"
#include "core/time.hpp"

namespace sprocket::debugger {

/// A fault at one place in a command.
class CommandError : public Error {
public:
    /// `offset` is in bytes, from zero.
    template <typename... Args>
    CommandError(std::size_t offset, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), offset_(offset) {}

    [[nodiscard]] std::size_t offset() const { return offset_; }

private:
    std::size_t offset_;
};

/// Reads a command from left to right. It always stands at the next thing that is not blank.
class Scanner {
public:
    explicit Scanner(std::string_view line) : line_(line) { skip(0); }

    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::string_view rest() const { return line_.substr(offset_); }
    /// What has been read since `start`.
    [[nodiscard]] std::string_view since(std::size_t start) const;
    /// A '#' starts a comment.
    [[nodiscard]] bool at_end() const { return rest().empty() || rest().starts_with('#'); }
    void skip(std::size_t count);

    /// These say whether it came, and was passed.
    bool take(std::string_view punctuation);
    bool take_keyword(std::string_view keyword);
    void expect(std::string_view punctuation);
    void expect_end() const;

    /// A name or a number, which is not passed. Empty if neither comes next.
    [[nodiscard]] std::string_view next_word() const;
    /// Up to a blank. Here and below, `what` completes "expected ...".
    std::string_view token(std::string_view what);
    /// A word, up to any point in it.
    std::string_view c_name(std::string_view what);
    /// In double quotes, with C's escapes.
    std::string string(std::string_view what);
    /// One character in single quotes.
    char32_t character();
    /// In double quotes with no escapes, or else up to a blank, where "~/" is the home folder.
    std::string path();
    /// The same, but blanks need no quotes.
    std::string last_path();
    /// Decimal.
    std::int64_t count(std::string_view what, std::int64_t least, std::int64_t most);
    Time seconds();

    [[noreturn]] void fail_expecting(std::string_view what) const;

private:
    [[nodiscard]] std::string_view next_token() const;
    std::string quoted(char quote);
    std::string escape();

    std::string_view line_;
    std::size_t offset_ = 0;
};

/// Gives an `Error` that `action` throws the place `offset`, if it has none.
template <typename Action>
decltype(auto) at_place(std::size_t offset, Action action) {
    try {
        return action();
    } catch (const CommandError&) {
        throw;
    } catch (const Error& error) {
        throw CommandError(offset, "{}", error.what());
    }
}

/// `text` in double quotes, as `Scanner::string` reads it.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace sprocket::debugger
