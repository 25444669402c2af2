#include "frontends/debugger/scanner.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket::debugger {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::string_view escape_letters = "rntabe\\\"'";
constexpr std::string_view escaped_characters = "\r\n\t\a\b\x1B\\\"'";

bool is_word_character(char character) {
    const char letter = upper_case(character);
    return (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') || letter == '_' ||
           letter == '$' || letter == '.';
}

std::string with_home(std::string_view path) {
    const char* const home = std::getenv("HOME");
    return path.starts_with("~/") && home != nullptr ? home + std::string(path.substr(1)) : std::string(path);
}

}  // namespace

std::string_view Scanner::since(std::size_t start) const {
    return trimmed(line_.substr(start, offset_ - start));
}

void Scanner::skip(std::size_t count) {
    offset_ = std::min(line_.find_first_not_of(blanks, offset_ + count), line_.size());
}

bool Scanner::take(std::string_view punctuation) {
    const bool comes = rest().starts_with(punctuation);
    skip(comes ? punctuation.size() : 0);
    return comes;
}

bool Scanner::take_keyword(std::string_view keyword) {
    const bool comes = upper_case(next_word()) == upper_case(keyword);
    skip(comes ? keyword.size() : 0);
    return comes;
}

void Scanner::expect(std::string_view punctuation) {
    if (!take(punctuation)) {
        fail_expecting(fmt::format("'{}'", punctuation));
    }
}

void Scanner::expect_end() const {
    if (!at_end()) {
        fail_expecting("the end of the command");
    }
}

void Scanner::fail_expecting(std::string_view what) const {
    constexpr std::size_t longest_shown = 40;
    if (at_end()) {
        throw CommandError(offset_, "expected {}", what);
    }
    throw CommandError(offset_, "expected {}, not '{}'", what, next_token().substr(0, longest_shown));
}

std::string_view Scanner::next_word() const {
    const std::string_view text = rest();
    const std::string_view word =
        text.substr(0, std::ranges::find_if_not(text, is_word_character) - text.begin());
    // Two points make a range. Of three, the first ends a decimal number.
    const std::size_t range = word.find("..");
    return range == std::string_view::npos ? word
                                           : word.substr(0, range + (word.substr(range, 3) == "..." ? 1 : 0));
}

std::string_view Scanner::next_token() const {
    return rest().substr(0, rest().find_first_of(blanks));
}

std::string_view Scanner::token(std::string_view what) {
    if (at_end()) {
        fail_expecting(what);
    }
    const std::string_view found = next_token();
    skip(found.size());
    return found;
}

std::string_view Scanner::c_name(std::string_view what) {
    const std::string_view name = next_word().substr(0, next_word().find('.'));
    if (name.empty()) {
        fail_expecting(what);
    }
    skip(name.size());
    return name;
}

std::string Scanner::string(std::string_view what) {
    if (!rest().starts_with('"')) {
        fail_expecting(fmt::format("{} in double quotes", what));
    }
    return quoted('"');
}

char32_t Scanner::character() {
    const std::size_t start = offset_;
    const std::string text = quoted('\'');
    std::string_view others = text;
    const char32_t first = text.empty() ? 0 : take_character(others);
    if (text.empty() || !others.empty()) {
        throw CommandError(start, "single quotes hold one character");
    }
    return first;
}

std::string Scanner::quoted(char quote) {
    const std::size_t start = offset_++;
    std::string text;
    while (!rest().starts_with(quote)) {
        if (rest().empty()) {
            throw CommandError(start, "the quotation is not closed");
        }
        text += rest().starts_with('\\') ? escape() : std::string(1, line_[offset_++]);
    }
    skip(1);
    return text;
}

std::string Scanner::escape() {
    const std::size_t start = offset_++;
    if (const std::size_t index = escape_letters.find(rest().substr(0, 1));
        !rest().empty() && index != std::string_view::npos) {
        ++offset_;
        return {escaped_characters[index]};
    }
    const bool is_hexadecimal = rest().starts_with('x');
    offset_ += is_hexadecimal ? 1 : 0;
    for (std::size_t length = std::min<std::size_t>(is_hexadecimal ? 2 : 3, rest().size()); length > 0;
         --length) {
        if (const auto code = parse_digits(rest().substr(0, length), is_hexadecimal ? 16 : 8)) {
            offset_ += length;
            return to_utf8(static_cast<char32_t>(*code));
        }
    }
    throw CommandError(start, R"(this escape is none of \r \n \t \a \b \e \\ \" \xHH and \OOO)");
}

std::string Scanner::path() {
    if (!rest().starts_with('"')) {
        return with_home(token("the name of a file"));
    }
    const std::size_t end = rest().find('"', 1);
    if (end == std::string_view::npos || end == 1) {
        throw CommandError(offset_, "{}", end == 1 ? "the name is empty" : "the quotation is not closed");
    }
    std::string name(rest().substr(1, end - 1));
    skip(end + 1);
    return name;
}

std::string Scanner::last_path() {
    const std::size_t start = offset_;
    const bool is_quoted = rest().starts_with('"');
    const std::string first = path();
    while (!is_quoted && !at_end()) {
        token("");
    }
    expect_end();
    return is_quoted ? first : with_home(since(start));
}

std::int64_t Scanner::count(std::string_view what, std::int64_t least, std::int64_t most) {
    const std::optional<std::int64_t> value = parse_number(next_token(), 10);
    if (!value || *value < least || *value > most) {
        fail_expecting(fmt::format("{}, from {} to {}", what, least, most));
    }
    token(what);
    return *value;
}

Time Scanner::seconds() {
    const std::optional<double> value = parse_real(next_token(), 0, most_seconds);
    if (!value) {
        fail_expecting(fmt::format("a number of seconds, from 0 to {:.0f}", most_seconds));
    }
    token("");
    return std::chrono::round<Time>(Seconds(*value));
}

std::string in_quotes(std::string_view text) {
    std::string result = "\"";
    for (const char character : text) {
        if (const std::size_t index = escaped_characters.find(character);
            index != std::string_view::npos && character != '\'') {
            result += {'\\', escape_letters[index]};
        } else if (static_cast<unsigned char>(character) < ' ') {
            result += fmt::format("\\x{:02X}", character);
        } else {
            result += character;
        }
    }
    return result + '"';
}

}  // namespace sprocket::debugger
