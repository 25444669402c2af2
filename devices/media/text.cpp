#include "devices/media/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>

#include "core/error.hpp"
#include "devices/media/punched_text.hpp"

namespace sprocket {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char closing_control_z = 0x1A;

/// The C library's name for the UTF-16 that `bytes` are in, or null. Without a mark, UTF-16 shows by the zero
/// half of each Latin character.
const char* utf16_encoding(std::string_view bytes) {
    constexpr std::size_t sample_size = 32;
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return bytes.front() == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    }
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        return bytes[1] == 0 ? "UTF-16LE" : "UTF-16BE";
    }
    // It may start with a letter that is not Latin, or a curled quote.
    const std::size_t units = std::min(bytes.size(), sample_size) / 2;
    std::array<std::size_t, 2> zero_halves{};
    for (std::size_t at = 0; at < 2 * units; ++at) {
        zero_halves[at % 2] += as_bit(bytes[at] == 0);
    }
    if (units < 2 || std::ranges::min(zero_halves) != 0 || 2 * std::ranges::max(zero_halves) <= units) {
        return nullptr;
    }
    return zero_halves[0] == 0 ? "UTF-16LE" : "UTF-16BE";
}

class Converter {
public:
    explicit Converter(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
        if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
            throw Error("this system's C library cannot read {} text", encoding);
        }
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() { iconv_close(converter_); }

    /// Appends as much as has a meaning, and says whether that was all.
    bool append(std::string input, std::string& text) {
        std::size_t in_left = input.size();
        std::size_t out_left = 3 * input.size();
        text.resize(text.size() + out_left);
        char* in = input.data();
        char* out = text.data() + text.size() - out_left;
        iconv(converter_, &in, &in_left, &out, &out_left);
        text.resize(text.size() - out_left);
        return in_left == 0;
    }

private:
    iconv_t converter_;
};

struct Conversion {
    /// Up to the first byte that has no meaning.
    std::string text;
    /// Empty unless there is such a byte.
    std::string_view failed_encoding{};
};

/// Each line is judged alone, since a file may have been through two editors.
Conversion from_bytes(std::string_view bytes) {
    if (is_utf8(bytes)) {
        return {std::string(bytes)};
    }
    const bool must_be_utf8 = bytes.starts_with(utf8_mark);
    Converter windows("WINDOWS-1252");
    Conversion result;
    while (!bytes.empty() && result.failed_encoding.empty()) {
        const std::string_view line =
            bytes.substr(0, std::min(bytes.find_first_of("\r\n"), bytes.size()) + 1);
        bytes.remove_prefix(line.size());
        if (is_utf8(line)) {
            result.text += line;
        } else if (must_be_utf8 || !windows.append(std::string(line), result.text)) {
            result.failed_encoding = must_be_utf8 ? "UTF-8" : "UTF-8 or Windows-1252";
        }
    }
    return result;
}

Conversion from_any_encoding(const File& file) {
    const std::string_view bytes = as_characters(file.bytes);
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        throw Error("{}: this text is in UTF-32; save it as UTF-8", file.name);
    }
    if (const char* const encoding = utf16_encoding(bytes)) {
        // DOS adds its control-Z as one byte.
        const bool has_odd_end = bytes.size() % 2 != 0 && bytes.back() == closing_control_z;
        Conversion result;
        if (!Converter(encoding).append(std::string(bytes.substr(0, bytes.size() - as_bit(has_odd_end))),
                                        result.text)) {
            result.failed_encoding = encoding;
        }
        return result;
    }
    std::optional<PunchedText> punched = read_punched_text(file.bytes);
    return punched ? Conversion{std::move(punched->text)} : from_bytes(without_last_sectors_junk(bytes));
}

/// Also drops the mark that starts the text, or any of the files that it was joined from.
std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (char previous = '\n'; !text.empty();) {
        if ((previous == '\n' || previous == '\r') && text.starts_with(utf8_mark)) {
            text.remove_prefix(utf8_mark.size());
            continue;
        }
        if (text.front() != '\n' || previous != '\r') {
            plain += text.front() == '\r' ? '\n' : text.front();
        }
        previous = text.front();
        text.remove_prefix(1);
    }
    return plain;
}

bool is_control_code(char32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/// The marks of direction, the separators of lines and paragraphs, and the two that XML forbids.
bool upsets_layout(char32_t character) {
    return (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069) ||
           character == 0xFFFE || character == 0xFFFF;
}

/// The first character of `text`, and its length, which is 0 if it is malformed.
std::pair<char32_t, std::size_t> first_character(std::string_view text) {
    constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<std::uint8_t>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) {
        return {lead, 1};
    }
    if (length == 1 || length >= least_of_length.size() || length > text.size()) {
        return {replacement_character, 0};
    }
    char32_t character = lead & 0x7FU >> length;
    for (const char next : text.substr(1, length - 1)) {
        if (std::countl_one(static_cast<std::uint8_t>(next)) != 1) {
            return {replacement_character, 0};
        }
        character = character << 6 | (static_cast<std::uint8_t>(next) & 0x3FU);
    }
    const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least_of_length[length] || character > 0x10FFFF || is_surrogate) {
        return {replacement_character, 0};
    }
    return {character, length};
}

}  // namespace

bool is_utf16(std::span<const std::uint8_t> bytes) {
    return utf16_encoding(as_characters(bytes)) != nullptr;
}

bool is_utf8(std::string_view text) {
    for (std::size_t length = 1; !text.empty() && length != 0; text.remove_prefix(length)) {
        length = first_character(text).second;
    }
    return text.empty();
}

std::string_view without_last_sectors_junk(std::string_view bytes) {
    constexpr std::size_t sector = 128;
    const std::size_t end = bytes.size() % sector == 0 && !bytes.empty()
                                ? bytes.find("\r\n\x1A", std::max(bytes.size() - sector, "\r\n"sv.size()) - 2)
                                : std::string_view::npos;
    return end != std::string_view::npos ? bytes.substr(0, end + 2) : bytes;
}

std::string decode_text(const File& file, std::size_t first_line) {
    const Conversion result = from_any_encoding(file);
    std::string text = with_plain_line_ends(result.text);
    if (!result.failed_encoding.empty()) {
        throw Error("{}:{}: this is not text: a byte here has no meaning in {}", file.name,
                    std::ranges::count(text, '\n') + first_line, result.failed_encoding);
    }
    // CP/M and DOS end a file with control-Z, and may pad it with more, or with NULs.
    const std::size_t padding = text.find_last_not_of("\x1A\n\0"sv) + 1;
    text.resize(std::min(text.find(closing_control_z, padding), text.size()));
    return text;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    lines.reserve(std::ranges::count(text, '\n') + 1);
    while (!text.empty()) {
        lines.push_back(take_line(text));
    }
    return lines;
}

char32_t take_character(std::string_view& text) {
    const auto [character, length] = first_character(text);
    text.remove_prefix(std::max<std::size_t>(length, 1));
    return character;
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
    if (character < 0x80) {
        return character;
    }
    if (is_among(U"↑←")) {  // ASCII had arrows at these two codes until 1967.
        return character == U'↑' ? '^' : '_';
    }
    if (is_among(U"‘’‚′")) {
        return '\'';
    }
    if (is_among(U"“”„″")) {
        return '"';
    }
    if (is_among(U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212")) {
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

std::string printable(std::string_view text, std::string_view allowed) {
    std::string shown;
    shown.reserve(text.size());
    while (!text.empty()) {
        const auto [character, length] = first_character(text);
        const bool is_allowed = length == 1 && allowed.find(text.front()) != std::string_view::npos;
        if (length == 0 || (length == 1 && is_control_code(character) && !is_allowed)) {
            shown += fmt::format("\\x{:02X}", static_cast<std::uint8_t>(text.front()));
        } else if (length > 1 && (is_control_code(character) || upsets_layout(character))) {
            shown += fmt::format("\\u{:04X}", static_cast<std::uint32_t>(character));
        } else {
            shown += text.substr(0, length);
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
}

std::string describe(char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    if (is_control_code(character) || upsets_layout(character)) {
        return fmt::format("the control code U+{:04X}", code);
    }
    return code < 0x80 ? fmt::format("'{}'", static_cast<char>(code))
                       : fmt::format("'{}' (U+{:04X})", to_utf8(character), code);
}

}  // namespace sprocket
