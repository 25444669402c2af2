#include "devices/media/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <bit>
#include <optional>

#include "core/error.hpp"

namespace sprocket {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

constexpr char32_t replacement_character = 0xFFFD;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

bool starts_with(ByteSpan bytes, std::string_view start) {
    return bytes.size() >= start.size() && std::ranges::equal(bytes.first(start.size()), to_bytes(start));
}

/// The C library's name for the UTF-16 that `bytes` are in, or null. Without a mark, UTF-16 shows by the zero
/// half of each Latin character.
const char* utf16_encoding(ByteSpan bytes) {
    const bool long_enough = bytes.size() >= 4;
    const auto zeros_at = [&](std::size_t zero, std::size_t other) {
        return long_enough && bytes[zero] == 0 && bytes[zero + 2] == 0 && bytes[other] != 0 &&
               bytes[other + 2] != 0;
    };
    if (starts_with(bytes, "\xFF\xFE") || zeros_at(1, 0)) {
        return "UTF-16LE";
    }
    return starts_with(bytes, "\xFE\xFF") || zeros_at(0, 1) ? "UTF-16BE" : nullptr;
}

struct Conversion {
    std::string text;
    bool complete = false;
};

Conversion convert(ByteSpan bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw Error("this system's C library cannot read {} text", encoding);
    }
    std::string input(bytes.begin(), bytes.end());
    std::string output(bytes.size() * 3, '\0');
    char* in = input.data();
    char* out = output.data();
    std::size_t in_left = input.size();
    std::size_t out_left = output.size();
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    output.resize(output.size() - out_left);
    return {std::move(output), in_left == 0};
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    char previous = 0;
    for (const char character : text) {
        if (character != '\n' || previous != '\r') {
            plain += character == '\r' ? '\n' : character;
        }
        previous = character;
    }
    return plain;
}

}  // namespace

bool is_utf16(ByteSpan bytes) {
    return utf16_encoding(bytes) != nullptr;
}

std::string decode_text(const File& file, std::size_t first_line) {
    const char* encoding = is_utf16(file.bytes) ? utf16_encoding(file.bytes) : "UTF-8";
    Conversion result;
    if (!is_utf16(file.bytes) &&
        std::ranges::all_of(file.bytes, [](std::uint8_t byte) { return byte < 0x80; })) {
        result = {std::string(file.bytes.begin(), file.bytes.end()), true};
    } else {
        result = convert(file.bytes, encoding);
    }
    if (!result.complete && !is_utf16(file.bytes) && !starts_with(file.bytes, utf8_mark)) {
        encoding = "WINDOWS-1252";
        result = convert(file.bytes, encoding);
    }
    std::string text = with_plain_line_ends(result.text);
    if (!result.complete) {
        throw Error("{}:{}: this is not text: a byte here has no meaning in {}", file.name,
                    std::ranges::count(text, '\n') + first_line, encoding);
    }
    if (text.starts_with(utf8_mark)) {
        text.erase(0, utf8_mark.size());
    }
    // CP/M and DOS end a file with control-Z, and may pad it with more.
    const std::size_t padding = text.find_last_not_of("\x1A\n") + 1;
    text.resize(std::min(text.find('\x1A', padding), text.size()));
    return text;
}

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find('\n'), text.size());
        lines.push_back(text.substr(0, length));
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return lines;
}

char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<std::uint8_t>(text.front());
    text.remove_prefix(1);
    const int length = std::countl_one(lead);
    if (length == 0) {
        return lead;
    }
    char32_t character = lead & 0x7FU >> length;
    for (int index = 1; index < length; ++index) {
        if (text.empty() || std::countl_one(static_cast<std::uint8_t>(text.front())) != 1) {
            return replacement_character;
        }
        character = character << 6 | (static_cast<std::uint8_t>(text.front()) & 0x3FU);
        text.remove_prefix(1);
    }
    return length == 1 || length > 4 ? replacement_character : character;
}

std::string to_utf8(char32_t character) {
    std::string text;
    unsigned lead_bits = 0;
    for (char32_t room = 0x80; character >= room; room = text.size() == 1 ? 0x20 : room >> 1) {
        text.insert(text.begin(), static_cast<char>(0x80 | (character & 0x3F)));
        character >>= 6;
        lead_bits = lead_bits >> 1 | 0xC0;
    }
    return static_cast<char>(lead_bits | character) + text;
}

char32_t plain_form(char32_t character) {
    const auto is_among = [character](std::u32string_view set) {
        return set.find(character) != std::u32string_view::npos;
    };
    if (is_among(U"‘’‚′")) {
        return '\'';
    }
    if (is_among(U"“”„″")) {
        return '"';
    }
    if (is_among(U"\u2010\u2011\u2012\u2013\u2014\u2212")) {
        return '-';
    }
    return is_among(U"\u00A0\u2009\u202F") ? ' ' : character;
}

std::string plain_form(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        const char32_t character = take_character(text);
        if (character < 0x80) {
            plain += static_cast<char>(character);
        } else {
            plain += to_utf8(plain_form(character));
        }
    }
    return plain;
}

std::string describe(char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
        return fmt::format("the control code U+{:04X}", code);
    }
    return code < 0x80 ? fmt::format("'{}'", static_cast<char>(code))
                       : fmt::format("'{}' (U+{:04X})", to_utf8(character), code);
}

}  // namespace sprocket
