#include "devices/media/intel_hex.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

enum HexRecordType : std::uint8_t {
    data,
    end_of_file,
    segment_base,
    segment_start,
    linear_base,
    linear_start
};

constexpr std::size_t header_size = 4;  // Count, address (2) and type.

std::uint8_t sum_of(const Bytes& bytes) {
    return static_cast<std::uint8_t>(std::accumulate(bytes.begin(), bytes.end(), 0U));
}

Word high_byte_first(std::span<const std::uint8_t> bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), Word{0},
                           [](Word value, std::uint8_t byte) { return value << 8 | byte; });
}

/// A line without its comment and its blanks.
std::string_view content_of(std::string_view line) {
    return trimmed(line.substr(0, line.find_first_of(";#")));
}

bool starts_like_record(std::string_view content) {
    return content.starts_with(':') && parse_digits(content.substr(1, 2 * header_size), 16);
}

/// Whether `digits` have the length and the sum of a record, apart from its colon.
bool is_sound_record(std::string_view digits) {
    Bytes bytes;
    for (; digits.size() >= 2; digits.remove_prefix(2)) {
        const std::optional<std::int64_t> byte = parse_digits(digits.substr(0, 2), 16);
        if (!byte) {
            return false;
        }
        bytes.push_back(static_cast<std::uint8_t>(*byte));
    }
    return digits.empty() && !bytes.empty() && bytes.size() == header_size + bytes[0] + 1 &&
           sum_of(bytes) == 0;
}

/// Whether it is a record, or one that has lost or changed a character, and so must not pass for a heading.
bool resembles_record(std::string_view content) {
    constexpr std::ptrdiff_t fewest_digits = 2 * (header_size + 1);
    const auto digits = std::ranges::count_if(content, [](char code) {
        return parse_digits({&code, 1}, 16).has_value();
    });
    return starts_like_record(content) || (digits >= fewest_digits && digits + 3 >= std::ssize(content));
}

/// Whether a sound record with data follows the last colon of `line`, and `rest` goes on with another.
bool ends_in_first_of_two_records(std::string_view line, std::string_view rest) {
    const std::size_t colon = line.rfind(':');
    const std::string_view digits = content_of(line.substr(colon + 1));
    if (colon == std::string_view::npos || !is_sound_record(digits) || digits.starts_with("00")) {
        return false;
    }
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    return starts_like_record(take_line(rest));
}

/// Intel's loaders skip to the first colon, so a title or a table of symbols may come first. It then takes
/// more to show that the file is HEX, and not a program that holds a record.
std::optional<std::size_t> start_of_first_record(std::string_view text) {
    constexpr std::size_t longest_heading = std::size_t{64} << 10;
    constexpr std::size_t longest_title =
        512;  // CP/M's binaries may end in records that were left in memory.
    const auto is_control = [](std::uint8_t code) {
        return code < ' ' && code != '\n' && code != '\t' && code != '\f';
    };
    const auto legible = static_cast<std::size_t>(std::ranges::find_if(text, is_control) - text.begin());
    const std::size_t last_start = std::clamp(legible, longest_title, longest_heading);
    std::optional<std::size_t> first;
    bool has_heading = false;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = trimmed(take_line(rest));
        if (line.empty() || line.starts_with(';') || line.starts_with('#')) {
            continue;
        }
        const auto place = static_cast<std::size_t>(line.data() - text.data());
        if (!has_heading && starts_like_record(line)) {
            return place;
        }
        if (place + line.rfind(':') + 1 > last_start) {
            break;
        }
        has_heading = true;
        first = !first && resembles_record(content_of(line)) ? std::optional(place) : first;
        if (ends_in_first_of_two_records(line, rest)) {
            return first.value_or(place + line.rfind(':'));
        }
    }
    return std::nullopt;
}

/// Whether a record with no data, of one of `types`, comes before any control-Z.
bool has_end_ahead(std::string_view text, std::initializer_list<std::string_view> types) {
    constexpr std::string_view marks = ":\x1A";
    for (std::size_t at = text.find_first_of(marks); at < text.size() && text[at] == ':';
         at = text.find_first_of(marks, at + 1)) {
        const std::string_view header = text.substr(at, 1 + 2 * header_size);
        if (header.starts_with(":00") && header.size() > 2 * header_size &&
            std::ranges::any_of(types, [&](std::string_view type) { return header.ends_with(type); })) {
            return true;
        }
    }
    return false;
}

class HexReader {
public:
    HexReader(const std::string& name, unsigned word_bits) : name_(name), image_{.word_bits = word_bits} {}

    std::vector<Image> read(std::string_view text) {
        const std::size_t start = start_of_first_record(text).value_or(0);
        line_number_ = std::ranges::count(text.substr(0, start), '\n');
        text.remove_prefix(start);
        for (std::string_view rest = text; !rest.empty();) {
            ++line_number_;
            if (!take_records(content_of(take_line(rest)), text)) {
                break;
            }
        }
        if (ending_ == Ending::none) {
            fail("the file is cut short: it has no end record (:00000001FF)");
        }
        end_section();
        return std::move(sections_);
    }

private:
    /// CP/M's assemblers, like Intel's first, end with a data record that has no bytes.
    enum class Ending : std::uint8_t { none, empty_record, end_record };

    [[noreturn]] void fail(std::string_view cause) const {
        throw Error("{}:{}: {}", name_, line_number_, cause);
    }

    /// On tape there need be no line end between them. False at junk after the end.
    bool take_records(std::string_view line, std::string_view whole_text) {
        while (!line.empty()) {
            const std::string_view record = line.substr(0, line.find_first_of(":\x1A", 1));
            if (is_junk(record, {record.data(), whole_text.data() + whole_text.size()})) {
                return false;
            }
            if (ending_ == Ending::end_record) {
                end_section();
            }
            take_record(bytes_of(trimmed(record)));
            line.remove_prefix(record.size());
        }
        return true;
    }

    /// `rest` starts with `record`.
    [[nodiscard]] bool is_junk(std::string_view record, std::string_view rest) const {
        if (ending_ == Ending::empty_record) {
            return !starts_like_record(record) && !has_end_ahead(rest, {"01"});
        }
        return ending_ == Ending::end_record &&
               !(record.starts_with(':') && is_sound_record(trimmed(record.substr(1))) &&
                 has_end_ahead(rest, {"00", "01"}));
    }

    void end_section() {
        if (!image_.start && address_at_end_ != 0) {
            image_.start = address_at_end_ / image_.bytes_per_word();
        }
        if (sections_.empty() || !image_.words.empty()) {
            sections_.push_back(std::move(image_));
        }
        image_ = {.word_bits = sections_.front().word_bits};
        base_ = 0;
        segmented_ = false;
    }

    [[nodiscard]] Bytes bytes_of(std::string_view line) const {
        if (!line.starts_with(':')) {
            fail("a record must start with ':'");
        }
        if (line == ":00000001") {  // Some writers leave out its checksum.
            return {0, 0, 0, end_of_file, 0xFF};
        }
        Bytes bytes;
        for (std::size_t at = 1; at + 1 < line.size(); at += 2) {
            const auto byte = parse_digits(line.substr(at, 2), 16);
            if (!byte) {
                throw Error("{}:{}:{}: expected two hexadecimal digits", name_, line_number_, at + 1);
            }
            bytes.push_back(static_cast<std::uint8_t>(*byte));
        }
        if (bytes.empty() || line.size() != 1 + 2 * (header_size + bytes[0] + 1)) {
            fail("the record's length does not match its count");
        }
        if (const std::uint8_t excess = sum_of(bytes); excess != 0) {
            fail(fmt::format("the checksum is {:02X}, but the record needs {:02X}", bytes.back(),
                             static_cast<std::uint8_t>(bytes.back() - excess)));
        }
        return bytes;
    }

    void take_record(const Bytes& record) {
        const Address offset = high_byte_first(std::span(record).subspan(1, 2));
        const std::uint8_t type = record[3];
        const auto payload = std::span(record).subspan(header_size, record[0]);
        if (type > linear_start) {
            fail(fmt::format("there is no record type {:02X}", type));
        }
        if (type >= segment_base &&
            payload.size() != (type == segment_base || type == linear_base ? 2U : 4U)) {
            fail(fmt::format("a record of type {:02X} cannot have {} bytes", type, payload.size()));
        }
        const Word value = type == data ? 0 : high_byte_first(payload);
        if (type == data) {
            take_data(offset, payload);
        } else if (type == segment_base || type == linear_base) {
            segmented_ = type == segment_base;
            base_ = value << (segmented_ ? 4 : 16);
        } else if (type != end_of_file) {
            const Address start = type == linear_start ? value : (value >> 16 << 4) + (value & 0xFFFF);
            image_.start = start / image_.bytes_per_word();
        }
        address_at_end_ = offset;
        ending_ = type == data && payload.empty() ? Ending::empty_record : Ending::none;
        ending_ = type == end_of_file ? Ending::end_record : ending_;
    }

    void take_data(Address offset, std::span<const std::uint8_t> payload) {
        const unsigned width = image_.bytes_per_word();
        for (const std::uint8_t byte : payload) {
            const Address address = base_ + (segmented_ ? offset & 0xFFFF : offset);
            const unsigned shift = 8 * (width - 1 - address % width);
            Word& word = image_.words[address / width];
            word = ((word & ~(0xFFU << shift)) | Word{byte} << shift) & low_bits(image_.word_bits);
            ++offset;
        }
    }

    const std::string& name_;
    std::vector<Image> sections_;
    Image image_;
    Ending ending_ = Ending::none;
    Address address_at_end_ = 0;  // An 8-bit program's start, if it is not zero.
    std::size_t line_number_ = 0;
    Address base_ = 0;
    bool segmented_ = false;
};

void append_high_byte_first(Bytes& bytes, Word value, unsigned count) {
    while (count-- > 0) {
        bytes.push_back(static_cast<std::uint8_t>(value >> 8 * count));
    }
}

std::string record(HexRecordType type, Address offset, std::span<const std::uint8_t> payload) {
    Bytes bytes{static_cast<std::uint8_t>(payload.size())};
    append_high_byte_first(bytes, offset, 2);
    bytes.push_back(type);
    bytes.insert(bytes.end(), payload.begin(), payload.end());
    bytes.push_back(static_cast<std::uint8_t>(-sum_of(bytes)));
    std::string line = ":";
    for (const std::uint8_t byte : bytes) {
        line += fmt::format("{:02X}", byte);
    }
    return line + '\n';
}

std::string number_record(HexRecordType type, Word value, unsigned size) {
    Bytes payload;
    append_high_byte_first(payload, value, size);
    return record(type, 0, payload);
}

}  // namespace

bool looks_like_intel_hex(std::string_view text) {
    return start_of_first_record(text).has_value();
}

std::vector<Image> read_intel_hex(std::string_view text, const std::string& name, unsigned word_bits) {
    return HexReader(name, word_bits).read(text);
}

std::string write_intel_hex(const Image& image) {
    constexpr std::size_t record_size = 16;
    constexpr Address bank_size = 0x10000;
    std::string text;
    Address bank = 0;
    for (const Image::Run& run : image.runs()) {
        Bytes bytes;
        for (const Word word : run.words) {
            append_high_byte_first(bytes, word, image.bytes_per_word());
        }
        Address address = run.first * image.bytes_per_word();
        for (std::span rest(bytes); !rest.empty();) {
            if (address / bank_size != bank) {
                bank = address / bank_size;
                text += number_record(linear_base, bank, 2);
            }
            const std::size_t count =
                std::min({rest.size(), record_size, std::size_t{bank_size - address % bank_size}});
            text += record(data, address, rest.first(count));
            rest = rest.subspan(count);
            address += static_cast<Address>(count);
        }
    }
    if (image.start) {
        text += number_record(linear_start, *image.start * image.bytes_per_word(), 4);
    }
    return text + record(end_of_file, 0, {});
}

}  // namespace sprocket
