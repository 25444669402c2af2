#include "devices/media/nas_dump.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/punched_text.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

constexpr std::size_t bytes_on_dump_line = 8;
constexpr Address last_dump_address = 0xFFFF;

/// The file's bytes, unless it is in an encoding of Unicode.
std::string dump_codes(const File& file) {
    const std::string_view bytes = as_characters(file.bytes);
    try {
        return is_utf16(file.bytes) || is_utf8(bytes)
                   ? plain_form(decode_text(file))
                   : std::string(bytes.substr(bytes.starts_with("\uFEFF") ? 3 : 0));
    } catch (const Error&) {
        return std::string(bytes);
    }
}

/// Leaves only printing characters and '\n'. Dumps have backspaces, NULs and NASBUG's own control codes, and
/// one that came from a teleprinter has parity.
std::string dump_text(const File& file) {
    constexpr char nasbug_new_line = 0x1F;
    constexpr char control_z = 0x1A;
    const std::string codes = dump_codes(file);
    const bool is_punched = has_parity(file.bytes);
    std::string text;
    char previous = 0;
    bool is_in_comment = false;
    for (const char frame : codes) {
        const auto code = static_cast<char>(frame & 0x7F);
        if (is_in_comment && code != frame && !is_punched) {
            continue;  // It is an accented letter.
        }
        is_in_comment = (is_in_comment && code != '\r' && code != '\n') || code == ';';
        if (code == control_z) {
            break;
        }
        if (code == '\r' || code == '\n' || code == nasbug_new_line) {
            text += (previous == '\r' && code != '\r') || (previous == '\n' && code == nasbug_new_line)
                        ? ""
                        : "\n";
        } else if (code == '\t' || (code >= ' ' && code <= '~')) {
            text += code;
        }
        previous = code;
    }
    return text;
}

std::vector<std::string_view> dump_words(std::string_view line) {
    return split(line.substr(0, line.find(';')));
}

std::optional<Word> dump_number(std::string_view word, std::size_t digits) {
    const std::optional<std::int64_t> value = word.size() == digits ? parse_digits(word, 16) : std::nullopt;
    return value ? std::optional(static_cast<Word>(*value)) : std::nullopt;
}

bool is_dump_line(const std::vector<std::string_view>& words) {
    return words.size() > 1 && words.size() <= bytes_on_dump_line + 2 && dump_number(words[0], 4) &&
           std::all_of(words.begin() + 1, words.end(),
                       [](std::string_view word) { return dump_number(word, 2).has_value(); });
}

Word dump_checksum(Address address, std::span<const Word> bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), address + (address >> 8)) & 0xFF;
}

/// `place` starts every message.
void take_dump_line(const std::vector<std::string_view>& words, const std::string& place, Image& image) {
    const std::optional<Address> address = dump_number(words.front(), 4);
    if (!address) {
        throw Error("{}: a line must start with an address of four hexadecimal digits", place);
    }
    std::vector<Word> bytes;
    for (const std::string_view word : std::span(words).subspan(1)) {
        const std::optional<Word> byte = dump_number(word, 2);
        if (!byte) {
            throw Error("{}: byte {} is not two hexadecimal digits", place, bytes.size() + 1);
        }
        bytes.push_back(*byte);
    }
    if (bytes.empty() || bytes.size() > bytes_on_dump_line + 1) {
        throw Error("{}: a line has from 1 to 8 bytes and perhaps a checksum, not {}", place, bytes.size());
    }
    if (bytes.size() > bytes_on_dump_line) {
        const Word written = bytes.back();
        bytes.pop_back();
        if (const Word needed = dump_checksum(*address, bytes); written != needed) {
            throw Error("{}: the checksum is {:02X}, but the line for {:04X} needs {:02X}", place, written,
                        *address, needed);
        }
    }
    for (Address offset = 0; offset < bytes.size(); ++offset) {
        image.words[(*address + offset) & last_dump_address] = bytes[offset];
    }
}

/// Only a full line has a checksum, since a short one's would pass for data.
std::string dump_line(Address address, std::span<const Word> bytes) {
    std::string line = fmt::format("{:04X}", address);
    for (const Word byte : bytes) {
        line += fmt::format(" {:02X}", byte);
    }
    return bytes.size() < bytes_on_dump_line ? line
                                             : fmt::format("{} {:02X}", line, dump_checksum(address, bytes));
}

}  // namespace

bool looks_like_nas_dump(const File& file, bool is_named_so) {
    constexpr std::ptrdiff_t sample_size = 1024;
    const auto leader =
        std::ranges::find_if(
            file.bytes, [](std::uint8_t frame) { return (frame & 0x7F) != 0 && (frame & 0x7F) != 0x7F; }) -
        file.bytes.begin();
    const auto size = std::min(std::ssize(file.bytes), leader / 2 * 2 + sample_size);
    const auto start = file.bytes.begin() + (is_utf16(file.bytes) ? 0 : leader);
    const std::string text = dump_text({file.name, Bytes(start, file.bytes.begin() + size)});
    std::vector<std::vector<std::string_view>> lines;
    for (const std::string_view line : lines_of(text)) {
        if (std::vector<std::string_view> words = dump_words(line); !words.empty()) {
            lines.push_back(std::move(words));
        }
    }
    if (lines.empty()) {
        return false;
    }
    if (is_named_so) {
        return std::ranges::any_of(lines, is_dump_line) ||
               (lines[0].size() > 1 && dump_number(lines[0][0], 4));
    }
    const bool ends_at_once = lines.size() > 1 && lines[1][0] == ".";
    return is_dump_line(lines[0]) && (lines[0].size() > bytes_on_dump_line || ends_at_once);
}

Image read_nas_dump(const File& file) {
    const std::string text = dump_text(file);
    const std::vector<std::string_view> lines = lines_of(text);
    const auto is_end = [](std::string_view line) { return trimmed(line).starts_with('.'); };
    Image image;
    bool has_ended = false;
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        const std::vector<std::string_view> words = dump_words(*line);
        if (words.empty() || is_end(*line)) {
            has_ended = has_ended || !words.empty();
            continue;
        }
        if (std::exchange(has_ended, false) &&
            !(is_dump_line(words) && std::any_of(line, lines.end(), is_end))) {
            break;  // It is junk, and no further section.
        }
        take_dump_line(words, fmt::format("{}:{}", file.name, line - lines.begin() + 1), image);
    }
    if (image.words.empty()) {
        throw Error("{}: the dump has no line of bytes", file.name);
    }
    return image;
}

Bytes write_nas_dump(const Image& image) {
    std::string text;
    for (const Image::Run& run : image.runs()) {
        for (std::size_t offset = 0; offset < run.words.size(); offset += bytes_on_dump_line) {
            const std::size_t count = std::min(bytes_on_dump_line, run.words.size() - offset);
            text += dump_line(static_cast<Address>(run.first + offset),
                              std::span(run.words).subspan(offset, count));
            text += count == bytes_on_dump_line ? "\b\b\r\n" : "\r\n";  // NAS-SYS rubs out the checksum.
        }
    }
    return to_bytes(text + ".\r\n");
}

Bytes nas_dump_tape(const Image& image) {
    using namespace std::string_view_literals;
    // NAS-SYS ends a line at 0D and passes over 1F. NASBUG ends it at 1F.
    constexpr std::string_view line_end = "\r\x1F";
    // T4 stops at the point, T2 at the NUL and NAS-SYS at the 0D. The tape runs on for a frame or two, and a
    // NUL does nothing at a prompt.
    constexpr std::string_view tape_end = ".\0\0.\r\0\0\x1F"sv;
    std::string text;
    for (Image::Run& run : image.runs()) {
        run.words.resize(std::max(run.words.size(), bytes_on_dump_line));
        for (std::size_t next = 0; next < run.words.size(); next += bytes_on_dump_line) {
            const std::size_t offset = std::min(next, run.words.size() - bytes_on_dump_line);
            text += dump_line(static_cast<Address>(run.first + offset),
                              std::span(run.words).subspan(offset, bytes_on_dump_line));
            text += line_end;
        }
    }
    return to_bytes(text.append(tape_end));
}

}  // namespace sprocket
