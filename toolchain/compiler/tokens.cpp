#include "toolchain/compiler/tokens.hpp"

#include <algorithm>
#include <array>

#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket::compiler {
namespace {

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

bool is_in_name(char character) {
    return (upper_case(character) >= 'A' && upper_case(character) <= 'Z') || character == '_' ||
           is_digit(character);
}

class Lexer {
public:
    /// Joins each line that ends with a backslash to the next.
    explicit Lexer(const SourceFile& file) : origin_{&file} {
        for (const std::string_view line : file.lines()) {
            line_starts_.push_back(text_.size());
            const std::size_t last = line.find_last_not_of(" \t");
            const bool is_continued = last != std::string_view::npos && line[last] == '\\';
            text_ += is_continued ? line.substr(0, last) : line;
            text_ += is_continued ? "" : "\n";
        }
    }
    Lexer(std::string text, const Place& place) : origin_(place), text_(std::move(text)) {}

    Tokens run() {
        Tokens tokens;
        for (starts_line_ = !line_starts_.empty();; starts_line_ = false) {
            const std::size_t previous_end = at_;
            skip_blanks();
            const std::size_t first = at_;
            if (at_ == text_.size()) {
                tokens.push_back({Token::Kind::end, "", place_at(previous_end), true});
                return tokens;
            }
            assembler::check_token_count(tokens.size() + 1, place_at(first));
            fault_.clear();
            const Token::Kind kind = scan();
            tokens.push_back({kind, kind == Token::Kind::invalid ? fault_ : text_.substr(first, at_ - first),
                              place_at(first), starts_line_, first != previous_end});
        }
    }

private:
    [[nodiscard]] char next(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }
    [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(at_); }

    [[nodiscard]] Place place_at(std::size_t offset) const {
        if (line_starts_.empty()) {
            return origin_;
        }
        const auto line = std::prev(std::ranges::upper_bound(line_starts_, offset));
        return {origin_.file, static_cast<std::size_t>(line - line_starts_.begin()), offset - *line};
    }

    void skip_blanks() {
        while (at_ < text_.size()) {
            if (rest().starts_with("//")) {
                at_ = std::min(text_.find('\n', at_), text_.size());
            } else if (rest().starts_with("/*")) {
                const std::size_t end = text_.find("*/", at_ + 2);
                if (end == std::string::npos) {
                    throw SourceError(place_at(at_), "this comment has no end");
                }
                at_ = end + 2;
            } else if (std::string_view(" \t\n\f\v").find(next()) != std::string_view::npos) {
                starts_line_ = text_[at_++] == '\n' || starts_line_;
            } else {
                return;
            }
        }
    }

    Token::Kind scan() {
        if (is_digit(next()) || (next() == '.' && is_digit(next(1)))) {
            return number();
        }
        if (is_in_name(next())) {
            while (is_in_name(next())) {
                ++at_;
            }
            return Token::Kind::name;
        }
        return next() == '"' || next() == '\'' ? quoted() : punctuation();
    }

    Token::Kind number() {
        while (is_in_name(next()) || next() == '.') {
            const bool starts_exponent = upper_case(next()) == 'E' || upper_case(next()) == 'P';
            at_ += starts_exponent && (next(1) == '+' || next(1) == '-') ? 2 : 1;
        }
        return Token::Kind::number;
    }

    Token::Kind quoted() {
        const char quote = text_[at_++];
        while (at_ < text_.size() && next() != quote && next() != '\n') {
            at_ = std::min(at_ + (next() == '\\' ? 2 : 1), text_.size());
        }
        if (next() != quote) {
            fault_ = "this quote is not closed on its line";
            return Token::Kind::invalid;
        }
        ++at_;
        return quote == '"' ? Token::Kind::string : Token::Kind::character;
    }

    Token::Kind punctuation() {
        static constexpr std::array<std::string_view, 23> longest_first{
            "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=",
            "&&",  "||",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##"};
        for (const std::string_view marks : longest_first) {
            if (rest().starts_with(marks)) {
                at_ += marks.size();
                return Token::Kind::punctuation;
            }
        }
        std::string_view after = rest();
        const char32_t character = take_character(after);
        at_ = text_.size() - after.size();
        if (std::u32string_view(U"+-*/%&|^~!<>=()[]{},:;?.#").find(character) == std::u32string_view::npos) {
            fault_ = describe(character) + " has no meaning here";
            return Token::Kind::invalid;
        }
        return Token::Kind::punctuation;
    }

    Place origin_;
    std::string text_;
    std::vector<std::size_t> line_starts_;
    std::size_t at_ = 0;
    bool starts_line_ = false;
    std::string fault_;
};

}  // namespace

Tokens tokenize(const SourceFile& file) {
    return Lexer(file).run();
}

Tokens tokenize(std::string text, const Place& place) {
    Tokens tokens = Lexer(std::move(text), place).run();
    tokens.pop_back();
    return tokens;
}

SourceError outside_subset(const Place& place, std::string_view feature, std::string_view advice) {
    return {place, "{} is outside Sprocket's subset of C{}{}", feature, advice.empty() ? "" : "; ", advice};
}

Nesting::Nesting(std::size_t& depth, const Place& place) : depth_(depth) {
    if (depth_ > deepest_nesting) {
        throw SourceError(place, "more than the limit of {} levels of brackets, macros or includes",
                          deepest_nesting);
    }
    ++depth_;
}

}  // namespace sprocket::compiler
