#include "toolchain/preps/line_scanner.hpp"

#include <algorithm>

#include "devices/media/text.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::preps {
namespace {

/// These bound the planner's memory, and the length of its messages.
constexpr std::size_t most_model_tokens = 1'000'000;
constexpr std::size_t longest_model_token = 64;

constexpr std::string_view model_blanks = " \t\f";
constexpr std::string_view model_marks = "+-*/^()=',";
constexpr std::string_view decimal_digits = "0123456789";

std::size_t end_of_run(std::string_view text, std::string_view characters, std::size_t from) {
    return std::min(text.find_first_not_of(characters, from), text.size());
}

bool is_one_of(std::string_view text, std::size_t index, std::string_view characters) {
    return index < text.size() && characters.find(text[index]) != std::string_view::npos;
}

std::size_t number_length(std::string_view text) {
    if (!is_one_of(text, text.starts_with('.') ? 1 : 0, decimal_digits)) {
        return 0;
    }
    std::size_t length = end_of_run(text, decimal_digits, 0);
    if (is_one_of(text, length, ".")) {
        length = end_of_run(text, decimal_digits, length + 1);
    }
    const std::size_t exponent = length + (is_one_of(text, length + 1, "+-") ? 2 : 1);
    if (is_one_of(text, length, "eE") && is_one_of(text, exponent, decimal_digits)) {
        length = end_of_run(text, decimal_digits, exponent);
    }
    return length;
}

}  // namespace

std::size_t name_length(std::string_view text) {
    const auto is_of_name = [](char character) {
        const char upper = upper_case(character);
        return (upper >= 'A' && upper <= 'Z') || (upper >= '0' && upper <= '9') || upper == '_';
    };
    return is_one_of(text, 0, decimal_digits) ? 0 : std::ranges::find_if_not(text, is_of_name) - text.begin();
}

bool Token::is(std::string_view word) const {
    return is_same_word(text, word);
}

LineScanner::LineScanner(Place line, std::size_t& tokens_read)
    : line_(line.line_text()), tokens_read_(&tokens_read), next_{Token::Kind::end, {}, line} {
    scan();
}

bool LineScanner::next_clings_to_the_right() const {
    const std::size_t offset = next_.place.offset;
    return offset > 0 && is_one_of(line_, offset - 1, model_blanks) &&
           !is_one_of(line_, offset + next_.text.size(), model_blanks);
}

Token LineScanner::take() {
    const Token taken = next_;
    scan();
    return taken;
}

bool LineScanner::accept(std::string_view word) {
    const bool is_there = next_.is(word);
    if (is_there) {
        scan();
    }
    return is_there;
}

void LineScanner::expect(std::string_view word) {
    if (!accept(word)) {
        refuse_next(fmt::format("'{}'", word));
    }
}

Token LineScanner::expect_name(std::string_view wanted) {
    if (next_.kind != Token::Kind::name) {
        refuse_next(wanted);
    }
    return take();
}

void LineScanner::refuse_next(std::string_view wanted) const {
    if (is_at_end()) {
        refuse(next_.place, "expected {}, but the line ends", wanted);
    }
    refuse(next_.place, "expected {}, not '{}'", wanted, next_.text);
}

void LineScanner::scan() {
    Place place = next_.place;
    place.offset = end_of_run(line_, model_blanks, place.offset + next_.text.size());
    std::string_view rest = line_.substr(place.offset);
    if (rest.empty() || rest.starts_with('#')) {
        next_ = {Token::Kind::end, {}, place};
        return;
    }
    if (const std::size_t letters = name_length(rest); letters > 0) {
        next_ = {Token::Kind::name, rest.substr(0, letters), place};
    } else if (const std::size_t digits = number_length(rest); digits > 0) {
        next_ = {Token::Kind::number, rest.substr(0, digits), place};
    } else if (is_one_of(rest, 0, model_marks)) {
        next_ = {Token::Kind::mark, rest.substr(0, 1), place};
    } else {
        refuse(place, "{} has no meaning here", sprocket::describe(take_character(rest)));
    }
    if (next_.text.size() > longest_model_token) {
        refuse(place, "a name or number may have at most {} characters", longest_model_token);
    }
    if (++*tokens_read_ > most_model_tokens) {
        refuse(place, "more than the limit of {} names, numbers and signs", most_model_tokens);
    }
}

}  // namespace sprocket::preps
