#include "devices/media/word_list.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

std::optional<Word> parse_word(std::string_view digits) {
    const auto value = digits.size() == 4 ? parse_digits(digits, 16) : std::nullopt;
    return value ? std::optional(static_cast<Word>(*value)) : std::nullopt;
}

std::string_view before_comment(std::string_view line) {
    return line.substr(0, line.find('#'));
}

}  // namespace

bool looks_like_word_list(std::string_view text) {
    while (!text.empty()) {
        if (const std::string_view words = trimmed(before_comment(take_line(text))); !words.empty()) {
            return parse_word(words.substr(0, words.find_first_of(" \t"))).has_value();
        }
    }
    return false;
}

Image read_word_list(std::string_view text, const std::string& name) {
    Image image{.word_bits = 16};
    Address address = 0;
    std::size_t line_number = 0;
    for (const std::string_view line : lines_of(text)) {
        ++line_number;
        const auto value_of = [&](std::string_view digits) {
            const std::optional<Word> word = parse_word(digits);
            if (!word) {
                throw Error("{}:{}:{}: expected four hexadecimal digits", name, line_number,
                            digits.data() - line.data() + 1);
            }
            return *word;
        };
        const std::string_view content = before_comment(line);
        for (const std::string_view digits : split(content)) {
            image.words[address++] = value_of(digits);
        }
        for (const std::string_view remark : split(line.substr(content.size()), " \t#;,")) {
            if (remark.starts_with("load=")) {
                address = value_of(remark.substr(remark.find('=') + 1));
            } else if (remark.starts_with("entry=")) {
                image.start = value_of(remark.substr(remark.find('=') + 1));
            }
        }
    }
    return image;
}

}  // namespace sprocket
