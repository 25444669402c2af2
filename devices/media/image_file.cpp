#include "devices/media/image_file.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/cas_tape.hpp"
#include "devices/media/dec_tape.hpp"
#include "devices/media/drive_image.hpp"
#include "devices/media/gimini_tape.hpp"
#include "devices/media/intel_hex.hpp"
#include "devices/media/nas_dump.hpp"
#include "devices/media/text.hpp"
#include "devices/media/word_list.hpp"

namespace sprocket {
namespace {

constexpr std::array tape_endings{".TAPE", ".TAP", ".PTP", ".PT"};
constexpr std::array hex_endings{".HEX", ".IHX"};
constexpr std::array nas_endings{".NAS", ".NAL"};
constexpr std::array cas_endings{".CAS"};
constexpr std::array absolute_endings{".BIN", ".ABS"};
constexpr std::array read_in_endings{".RIM", ".HRI"};
constexpr std::array raw_endings{".BIN", ".RAW", ".ROM"};

bool has_ending(const std::filesystem::path& path, std::span<const char* const> endings) {
    return std::ranges::any_of(
        endings, [own = upper_case(path.extension().string())](const char* ending) { return own == ending; });
}

bool is_ascii(std::uint8_t byte) {
    return byte < 0x80;
}

/// The file as text, if that is what it is.
std::optional<std::string> as_text(const File& file) {
    const bool has_mark = !file.bytes.empty() && file.bytes.front() >= 0xFE;
    if (is_utf16(file.bytes) && !has_mark) {
        return std::nullopt;  // Small 16-bit words look the same.
    }
    std::string text;
    try {
        text = decode_text(file);
    } catch (const Error&) {
        return std::nullopt;
    }
    const auto is_control = [](char byte) {
        return static_cast<std::uint8_t>(byte) < ' ' && byte != '\n' && byte != '\t' && byte != '\f';
    };
    const bool mostly_ascii =
        2 * static_cast<std::size_t>(std::ranges::count_if(text, is_ascii)) > text.size();
    return mostly_ascii && std::ranges::none_of(text, is_control) ? std::optional(text) : std::nullopt;
}

/// Intel HEX on paper tape has a leader, a trailer and perhaps parity.
std::string without_tape_dressing(const File& file) {
    File bare{file.name, {}};
    for (const std::uint8_t frame : file.bytes) {
        if (const auto code = static_cast<std::uint8_t>(frame & 0x7F); code != 0 && code != 0x7F) {
            bare.bytes.push_back(code);
        }
    }
    return decode_text(bare);
}

std::string hex_text(const File& file) {
    std::optional<std::string> text = as_text(file);
    return text ? *std::move(text) : without_tape_dressing(file);
}

bool looks_like_intel_hex(std::string_view text) {
    constexpr std::size_t header_digits = 8;
    for (const std::string_view line : lines_of(text)) {
        const std::string_view content = trimmed(line);
        if (!content.empty() && !content.starts_with(';') && !content.starts_with('#')) {
            return content.starts_with(':') && parse_digits(content.substr(1, header_digits), 16).has_value();
        }
    }
    return false;
}

void refuse_empty(const File& file) {
    if (file.bytes.empty()) {
        throw Error("{}: the file is empty", file.name);
    }
}

Image read_raw(const File& file, unsigned word_bits, Address address) {
    Image image{.word_bits = word_bits};
    const std::size_t width = image.bytes_per_word();
    if (file.bytes.size() % width != 0) {
        throw Error("{}: byte {}: the last word is cut short: a raw image has {} bytes to a word", file.name,
                    file.bytes.size(), width);
    }
    for (std::size_t at = 0; at < file.bytes.size(); at += width) {
        Word word = 0;
        for (std::size_t byte = 0; byte < width; ++byte) {
            word = word << 8 | file.bytes[at + byte];
        }
        image.words.emplace_hint(image.words.end(), address++, word & low_bits(word_bits));
    }
    return image;
}

Bytes write_raw(const Image& image) {
    if (image.words.empty()) {
        return {};
    }
    const std::size_t width = image.bytes_per_word();
    const Address first = image.words.begin()->first;
    const std::size_t size = (std::size_t{image.words.rbegin()->first - first} + 1) * width;
    if (size > usual_size_limit) {
        throw Error("as a raw image this would be larger than the limit of {} MiB",
                    usual_size_limit / mebibyte);
    }
    Bytes bytes(size);
    for (const auto& [address, word] : image.words) {
        for (std::size_t byte = 0; byte < width; ++byte) {
            bytes[(address - first) * width + byte] =
                static_cast<std::uint8_t>(word >> 8 * (width - 1 - byte));
        }
    }
    return bytes;
}

/// Later sections overwrite earlier ones, as successive loads would.
Image merged(const std::vector<Image>& sections, Address base) {
    Image whole{.word_bits = sections.front().word_bits};
    for (const Image& section : sections) {
        Image placed = relocated(section, base);
        placed.words.merge(whole.words);
        whole.words.swap(placed.words);
        whole.start = placed.start ? placed.start : whole.start;
    }
    return whole;
}

/// The tape does not say where it goes, but a last jump to somewhere else shows that the usual place is
/// wrong.
Image place_read_in_tape(const File& file, std::optional<Address> address) {
    Image image = read_read_in_tape(file).placed_at(address.value_or(usual_read_in_address));
    if (!address && image.start && !image.words.contains(*image.start)) {
        throw Error(
            "{0}: read in at {1:o}, this tape would jump to {2:o}, which is not on it; give its address, as "
            "{0}@ADDRESS",
            file.name, usual_read_in_address, *image.start);
    }
    return image;
}

void check_fits_nascom(const Image& image, const std::string& medium) {
    constexpr Address last_nascom_address = 0xFFFF;
    if (image.word_bits != 8) {
        throw Error("{} holds bytes, not {}-bit words", medium, image.word_bits);
    }
    if (image.words.empty()) {
        throw Error("{} must hold at least one byte", medium);
    }
    if (const Address highest = std::max(image.words.rbegin()->first, image.start.value_or(0));
        highest > last_nascom_address) {
        throw Error("{} has no addresses above FFFF, such as {:X}", medium, highest);
    }
}

}  // namespace

std::string_view name_of(Format format) {
    constexpr std::array names{"GIMINI object tape",
                               "Intel HEX",
                               "word list",
                               "NASCOM dump",
                               "NASCOM cassette",
                               "PDP-15 read-in tape",
                               "PDP-15 absolute tape",
                               "PDP-4 or PDP-7 RIM tape",
                               "image of a disk or DECtape",
                               "text",
                               "raw binary"};
    return names[static_cast<std::size_t>(format)];
}

Format detect_format(const File& file) {
    if (looks_like_drive_image(file)) {
        return Format::drive_image;
    }
    if (looks_like_cas_tape(file.bytes)) {
        return Format::cas_tape;
    }
    if (looks_like_gimini_tape(file.bytes)) {
        return Format::gimini_tape;
    }
    if (looks_like_intel_hex(hex_text(file))) {
        return Format::intel_hex;
    }
    if (looks_like_nas_dump(file, has_ending(file.name, nas_endings))) {
        return Format::nas_dump;
    }
    if (const std::optional<DecTapeKind> kind = kind_of_dec_tape(file.bytes); kind && !as_text(file)) {
        constexpr std::array formats{Format::dec_read_in, Format::dec_absolute, Format::dec_rim};
        return formats[static_cast<std::size_t>(*kind)];
    }
    if (const std::optional<std::string> text = as_text(file)) {
        if (looks_like_word_list(*text)) {
            return Format::word_list;
        }
        return has_ending(file.name, raw_endings) ? Format::raw : Format::text;
    }
    if (has_ending(file.name, cas_endings) || starts_itself(file.bytes)) {
        return Format::cas_tape;
    }
    // A tape that was cut within its first record still has its leader and mark.
    constexpr std::size_t shortest_leader = 8;
    constexpr std::size_t cut_record = 10;
    const auto first = std::ranges::find_if(file.bytes, [](std::uint8_t frame) { return frame != 0; });
    const bool cut_early = first - file.bytes.begin() >= std::ptrdiff_t{shortest_leader} &&
                           file.bytes.end() - first < std::ptrdiff_t{cut_record} &&
                           first != file.bytes.end() && *first == 1;
    return cut_early ? Format::gimini_tape : Format::raw;
}

Format format_for_name(const std::filesystem::path& path, unsigned word_bits) {
    if (word_bits == dec_word_bits &&
        (has_ending(path, tape_endings) || has_ending(path, absolute_endings))) {
        return Format::dec_absolute;
    }
    if (has_ending(path, read_in_endings)) {
        return Format::dec_read_in;
    }
    if (has_ending(path, tape_endings)) {
        return Format::gimini_tape;
    }
    if (has_ending(path, hex_endings)) {
        return Format::intel_hex;
    }
    if (has_ending(path, raw_endings)) {
        return Format::raw;
    }
    if (has_ending(path, nas_endings)) {
        return Format::nas_dump;
    }
    if (has_ending(path, cas_endings)) {
        return Format::cas_tape;
    }
    throw Error(
        "{}: the name's ending picks the format: use .tape (paper tape), .hex (Intel HEX) or .bin (raw); or, "
        "for a NASCOM, .nas or .cas; or, for a PDP-15's read-in, .rim",
        path.string());
}

Image read_image(const File& file, unsigned word_bits, std::optional<Address> address, Address fallback) {
    refuse_empty(file);
    Format format = detect_format(file);
    const bool may_be_bytes =
        format == Format::drive_image || (is_dec_tape(format) && has_ending(file.name, raw_endings));
    format = may_be_bytes && word_bits != dec_word_bits ? Format::raw : format;
    Image image;
    bool can_move = false;
    switch (format) {
        case Format::raw: return read_raw(file, word_bits, address.value_or(fallback));
        case Format::text:
            throw Error(
                "{}: this is text, not a tape or a memory image; source must go through 'sprocket asm'",
                file.name);
        case Format::drive_image:
            throw Error("{}: this is an image of a disk or a DECtape; use --disk for it", file.name);
        case Format::dec_read_in:
            image = place_read_in_tape(file, address);
            can_move = true;
            break;
        case Format::dec_absolute: image = read_absolute_tape(file); break;
        case Format::dec_rim: image = read_rim_tape(file); break;
        case Format::intel_hex: image = read_intel_hex(hex_text(file), file.name, word_bits); break;
        case Format::word_list: image = read_word_list(decode_text(file), file.name); break;
        case Format::nas_dump: image = read_nas_dump(file); break;
        case Format::cas_tape: image = merged(read_cas_tape(file), 0); break;
        case Format::gimini_tape: {
            const std::vector<Image> sections = read_gimini_tape(file);
            can_move = std::ranges::any_of(sections, &Image::relocatable);
            const bool as_punched = sections.size() == 1 && !address && fallback == 0;
            image = as_punched ? sections.front() : merged(sections, address.value_or(fallback));
            break;
        }
    }
    if (image.word_bits != word_bits) {
        throw Error("{}: it holds {}-bit words, but {}-bit words are needed", file.name, image.word_bits,
                    word_bits);
    }
    if (address && !can_move && !image.words.empty() && *address != image.words.begin()->first) {
        throw Error("{}: this {} has its own addresses, and cannot be moved; leave out the address",
                    file.name, name_of(format));
    }
    return image;
}

Bytes encode_image(const Image& image, Format format) {
    if (format == Format::gimini_tape) {
        return write_gimini_tape(image);
    }
    if (is_dec_tape(format)) {
        if (image.word_bits != dec_word_bits) {
            throw Error("a {} holds 18-bit words, not {}-bit ones", name_of(format), image.word_bits);
        }
        return format == Format::dec_read_in ? write_read_in_tape(image) : write_absolute_tape(image);
    }
    if (format == Format::nas_dump || format == Format::cas_tape) {
        check_fits_nascom(image, fmt::format("a {}", name_of(format)));
        return format == Format::nas_dump ? write_nas_dump(image) : write_cas_tape(image);
    }
    return format == Format::intel_hex ? to_bytes(write_intel_hex(image)) : write_raw(image);
}

Bytes tape_frames(const File& file) {
    refuse_empty(file);
    const std::optional<std::string> text = as_text(file);
    if (!text || std::ranges::all_of(file.bytes, is_ascii)) {
        return file.bytes;
    }
    // Frames with parity may pass for accented letters, and must be left as they are.
    const Bytes plain = to_bytes(plain_form(*text));
    return std::ranges::all_of(plain, is_ascii) ? plain : file.bytes;
}

Bytes frames_with_parity(const File& file, bool is_even) {
    Bytes plain = tape_frames(file);
    const auto is_printing = [](std::uint8_t frame) { return frame >= ' ' && frame < 0x7F; };
    const auto is_text = [&](std::uint8_t frame) {
        return is_printing(frame) ||
               std::string_view("\0\a\t\n\v\f\r\x1A\x1B\x7F", 10).find(static_cast<char>(frame)) !=
                   std::string_view::npos;
    };
    if (!std::ranges::all_of(plain, is_text) || std::ranges::none_of(plain, is_printing)) {
        return plain;
    }
    const bool has_returns = std::ranges::count(plain, '\r') > 0;
    Bytes frames;
    const auto punch = [&](std::uint8_t code) {
        frames.push_back(code != 0 && (!is_even || std::popcount(code) % 2 != 0) ? code | 0x80 : code);
    };
    for (const std::uint8_t code : plain) {
        if (code == '\n' && !has_returns) {
            punch('\r');
        }
        punch(code);
    }
    return frames;
}

Bytes cassette_frames(const File& file) {
    refuse_empty(file);
    const Format format = detect_format(file);
    if (format != Format::nas_dump && format != Format::intel_hex) {
        return format == Format::text ? tape_frames(file) : file.bytes;
    }
    const Image image = read_image(file, 8);
    check_fits_nascom(image, fmt::format("{}: a cassette", file.name));
    return nas_dump_tape(image);
}

}  // namespace sprocket
