#pragma once

#include <string>
#include <string_view>

#include "toolchain/assembler/source.hpp"

namespace sprocket::preps {

using assembler::Place;

/// Throws an `Error` that shows the line, with a caret under `place`.
template <typename... Args>
[[noreturn]] void refuse(const Place& place, fmt::format_string<Args...> format, Args&&... args) {
    throw Error("{}", place.report("error", fmt::format(format, std::forward<Args>(args)...)));
}

struct Token {
    enum class Kind { name, number, mark, end };
    Kind kind = Kind::end;
    std::string_view text;
    Place place;

    /// Whatever the case of its letters.
    [[nodiscard]] bool is(std::string_view word) const;
};

/// Gives the tokens of one line of a model, up to its comment.
class LineScanner {
public:
    /// `tokens_read` is the count for the whole model, which has a limit.
    LineScanner(Place line, std::size_t& tokens_read);

    [[nodiscard]] const Token& next() const { return next_; }
    [[nodiscard]] bool is_at_end() const { return next_.kind == Token::Kind::end; }
    /// Whether the next token has a blank before it and none after, as the sign of a new value has.
    [[nodiscard]] bool next_clings_to_the_right() const;

    Token take();
    /// Takes the next token if it is `word`.
    bool accept(std::string_view word);
    void expect(std::string_view word);
    Token expect_name(std::string_view wanted = "a name");
    [[noreturn]] void refuse_next(std::string_view wanted) const;

private:
    void scan();

    std::string_view line_;
    std::size_t* tokens_read_;
    Token next_;
};

/// The length of the name with which `text` starts, or 0.
[[nodiscard]] std::size_t name_length(std::string_view text);

}  // namespace sprocket::preps
