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

class HexReader {
public:
    HexReader(const std::string& name, unsigned word_bits) : name_(name), image_{.word_bits = word_bits} {}

    Image read(std::string_view text) {
        for (const std::string_view line : lines_of(text)) {
            ++line_number_;
            const std::string_view content = trimmed(line);
            if (!content.empty() && !content.starts_with(';') && !content.starts_with('#') &&
                !take_record(bytes_of(content))) {
                return std::move(image_);
            }
        }
        fail("the file is cut short: it has no end record (:00000001FF)");
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw Error("{}:{}: {}", name_, line_number_, cause);
    }

    [[nodiscard]] Bytes bytes_of(std::string_view line) const {
        if (!line.starts_with(':')) {
            fail("a record must start with ':'");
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

    /// False at the end record.
    bool take_record(const Bytes& record) {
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
        return type != end_of_file;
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
    Image image_;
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

Image read_intel_hex(std::string_view text, const std::string& name, unsigned word_bits) {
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
