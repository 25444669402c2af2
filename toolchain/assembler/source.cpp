#include "toolchain/assembler/source.hpp"

#include <algorithm>

#include "devices/media/text.hpp"

namespace sprocket::assembler {
namespace {

bool starts_character(char byte) {
    return (static_cast<std::uint8_t>(byte) & 0xC0) != 0x80;
}

}  // namespace

SourceFile::SourceFile(const File& file) : name_(file.name), text_(plain_form(decode_text(file))) {
    if (static_cast<std::size_t>(std::ranges::count(text_, '\n')) > most_tokens) {
        throw Error("{}: more than the limit of {} lines", name_, most_tokens);
    }
    lines_ = lines_of(text_);
}

std::string Place::file_and_line() const {
    return fmt::format("{}:{}", file->name(), line + 1);
}

std::string Place::report(std::string_view kind, std::string_view message) const {
    constexpr std::size_t context = 120;  // Bytes shown on each side of the caret.
    const std::string_view text = line_text();
    const auto column = std::ranges::count_if(text.substr(0, offset), starts_character) + 1;
    const std::size_t first = offset > context ? offset - context : 0;
    std::string shown;
    std::string indent;
    for (std::size_t at = first; at < std::min(text.size(), offset + context); ++at) {
        const char byte = text[at];
        shown += static_cast<std::uint8_t>(byte) < ' ' && byte != '\t' ? '?' : byte;
        if (at < offset && starts_character(byte)) {
            indent += byte == '\t' ? '\t' : ' ';
        }
    }
    return fmt::format("{}:{}: {}: {}\n{}\n{}^", file_and_line(), column, kind, message, shown, indent);
}

void check_token_count(std::size_t count, const Place& place) {
    if (count > most_tokens) {
        throw FatalSourceError(place, "the program expands to more than the limit of {} tokens", most_tokens);
    }
}

}  // namespace sprocket::assembler
