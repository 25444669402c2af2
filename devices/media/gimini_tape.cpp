#include "devices/media/gimini_tape.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/error.hpp"

namespace sprocket {
namespace {

constexpr unsigned format_version = 1;
constexpr std::uint8_t record_mark = 0x01;  // SOH, which the teletype does not print.
constexpr std::uint8_t first_digit = 0x20;  // Six bits are punched as the 64 printing characters.
constexpr std::uint8_t rubout = 0x7F;
constexpr unsigned digit_bits = 6;
constexpr std::size_t frames_per_group = 3;
constexpr std::size_t longest_record = 20;  // Words; it then prints within 72 columns.
constexpr std::size_t leader_length = 30;
constexpr Address last_address = 0xFFFF;

enum RecordType : unsigned { data_record, end_with_start, end_without_start };
enum Relocation : unsigned { fixed, whole_word, jump, byte_pair };

/// Three frames: a two-bit tag and a word.
struct Group {
    unsigned tag;
    Word value;
};

/// It runs on from record to record, so a lost or repeated record shows too.
std::uint16_t checksum_after(std::uint16_t checksum, Group group) {
    return static_cast<std::uint16_t>(std::rotl(checksum, 1) + group.value + group.tag);
}

std::uint8_t without_parity(std::uint8_t frame) {
    return frame & 0x7F;
}

bool is_digit(std::uint8_t frame) {
    return without_parity(frame) >= first_digit && without_parity(frame) < first_digit + (1 << digit_bits);
}

/// What may stand between records.
bool is_filler(std::uint8_t code) {
    return code == 0 || code == '\r' || code == '\n' || code == rubout;
}

/// Whether three digits could be a header of some version. Text after a stray mark seldom could.
bool is_plausible_header(std::span<const std::uint8_t> digits) {
    const auto digit = [&](std::size_t index) { return without_parity(digits[index]) - Word{first_digit}; };
    return digit(0) % 16 == 0 && digit(1) % 4 == 0 && digit(1) != 0 && digit(2) <= longest_record;
}

/// Where a mark stands after filler, and is followed by a header, and by enough digits for the shortest
/// record.
std::size_t find_record(std::span<const std::uint8_t> frames, std::size_t from) {
    constexpr std::size_t shortest = 3 * frames_per_group;
    for (std::size_t at = from; at + shortest < frames.size(); ++at) {
        if (without_parity(frames[at]) == record_mark &&
            (at == 0 || is_filler(without_parity(frames[at - 1]))) &&
            std::ranges::all_of(frames.subspan(at + 1, shortest), is_digit) &&
            is_plausible_header(frames.subspan(at + 1))) {
            return at;
        }
    }
    return frames.size();
}

/// The loader takes it for the first record.
std::size_t first_mark(std::span<const std::uint8_t> frames, std::size_t from) {
    return static_cast<std::size_t>(std::ranges::find(frames.subspan(from), record_mark, without_parity) -
                                    frames.begin());
}

class Reader {
public:
    explicit Reader(const File& tape) : tape_(tape) {}

    std::vector<Image> read(std::size_t start, std::size_t most_sections) {
        position_ = start;
        if (position_ == tape_.bytes.size()) {
            throw Error("{}: not a GIMINI object tape: none of its {} frames starts a record", tape_.name,
                        tape_.bytes.size());
        }
        std::vector<Image> sections;
        while (position_ < tape_.bytes.size() && sections.size() < most_sections) {
            Image& image = sections.emplace_back(Image{.word_bits = 16});
            checksum_ = 0;
            while (read_record(image)) {
            }
            position_ = find_record(tape_.bytes, position_);
        }
        return sections;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw Error("{}: frame {}, in record {}: {}", tape_.name, position_, record_number_, cause);
    }

    std::uint8_t next_frame() {
        if (position_ == tape_.bytes.size()) {
            fail("the tape is cut short: it ends before its end record");
        }
        return without_parity(tape_.bytes[position_++]);
    }

    Group next_group() {
        Word bits = 0;
        for (std::size_t count = 0; count < frames_per_group; ++count) {
            const std::uint8_t frame = next_frame();
            if (!is_digit(frame)) {
                fail(fmt::format("the tape is corrupt: a record cannot hold the frame {:03o}", frame));
            }
            bits = bits << digit_bits | (frame - Word{first_digit});
        }
        const Group group{bits >> 16, bits & 0xFFFF};
        checksum_ = checksum_after(checksum_, group);
        return group;
    }

    void skip_to_mark() {
        for (std::uint8_t frame = next_frame(); frame != record_mark; frame = next_frame()) {
            if (!is_filler(frame)) {
                fail(fmt::format("the tape is corrupt: the frame {:03o} stands where the record should start",
                                 frame));
            }
        }
    }

    /// False after an end record.
    bool read_record(Image& image) {
        ++record_number_;
        skip_to_mark();
        const Group header = next_group();
        const std::size_t count = header.value & 0xFF;
        if (header.value >> 8 != format_version) {
            fail(fmt::format("the tape is corrupt or of a later format: its version is {}, not {}",
                             header.value >> 8, format_version));
        }
        if (header.tag > end_without_start || count > (header.tag == data_record ? longest_record : 0)) {
            fail("the tape is corrupt: the record's type or length is impossible");
        }
        const Group address = next_group();
        image.relocatable = image.relocatable || address.tag != fixed;
        for (Address offset = 0; offset < count; ++offset) {
            const Group word = next_group();
            const Address place = (address.value + offset) & last_address;
            image.words[place] = word.value;
            if (word.tag != fixed) {
                image.relocations[place] = static_cast<std::uint8_t>(word.tag);
            }
        }
        const std::uint16_t expected = checksum_;
        if (const Group punched = next_group(); punched.value != expected || punched.tag != 0) {
            fail(fmt::format("the tape is corrupt: the checksum is {:06o}, but the data gives {:06o}",
                             punched.tag << 16 | punched.value, expected));
        }
        checksum_ = expected;
        if (header.tag == end_with_start) {
            image.start = address.value;
        }
        return header.tag == data_record;
    }

    const File& tape_;
    std::size_t position_ = 0;
    std::size_t record_number_ = 0;
    std::uint16_t checksum_ = 0;
};

class Writer {
public:
    Bytes write(const Image& image) {
        const unsigned address_tag = image.relocatable ? whole_word : fixed;
        frames_.assign(leader_length, 0);
        for (const Image::Run& run : image.runs()) {
            std::vector<Group> words;
            Address first = run.first;
            for (Address address = run.first; address <= run.last(); ++address) {
                const auto found = image.relocations.find(address);
                const unsigned tag = found != image.relocations.end() ? found->second : 0;
                // The two words of a relocated pair must be in one record.
                if (words.size() + (tag >= jump ? 2 : 1) > longest_record) {
                    record(data_record, {address_tag, std::exchange(first, address)}, words);
                    words.clear();
                }
                words.push_back({tag, run.words[address - run.first]});
            }
            record(data_record, {address_tag, first}, words);
        }
        record(image.start ? end_with_start : end_without_start, {address_tag, image.start.value_or(0)}, {});
        frames_.insert(frames_.end(), leader_length, 0);
        return std::move(frames_);
    }

private:
    void record(RecordType type, Group address, const std::vector<Group>& words) {
        frames_.push_back(record_mark);
        summed({type, format_version << 8 | static_cast<Word>(words.size())});
        summed(address);
        for (const Group word : words) {
            summed(word);
        }
        punch({0, checksum_});
        frames_.insert(frames_.end(), {'\r', '\n'});
    }

    void summed(Group group) {
        checksum_ = checksum_after(checksum_, group);
        punch(group);
    }

    void punch(Group group) {
        const Word bits = group.tag << 16 | group.value;
        for (const unsigned shift : {2 * digit_bits, digit_bits, 0U}) {
            frames_.push_back(
                static_cast<std::uint8_t>(first_digit + (bits >> shift & low_bits(digit_bits))));
        }
    }

    Bytes frames_;
    std::uint16_t checksum_ = 0;
};

}  // namespace

bool looks_like_gimini_tape(std::span<const std::uint8_t> frames) {
    return find_record(frames, 0) < frames.size();
}

std::size_t length_of_gimini_title(const File& tape) {
    const std::size_t record = find_record(tape.bytes, 0);
    if (record == first_mark(tape.bytes, 0)) {
        return 0;
    }
    try {
        static_cast<void>(Reader(tape).read(record, 1));
        return record;
    } catch (const Error&) {
        return 0;  // What came before was no title, but the first record.
    }
}

std::vector<Image> read_gimini_tape(const File& tape, std::size_t most_sections) {
    return Reader(tape).read(first_mark(tape.bytes, length_of_gimini_title(tape)), most_sections);
}

Bytes write_gimini_tape(const Image& image) {
    if (image.word_bits != 16) {
        throw Error("a GIMINI tape holds 16-bit words, and these have {} bits", image.word_bits);
    }
    const Address highest = std::max(image.start.value_or(0), image.words.last_address());
    if (highest > last_address) {
        throw Error("a GIMINI tape cannot hold the address {:o}, which is beyond 177777", highest);
    }
    return Writer().write(image);
}

Image relocated(const Image& image, Address base) {
    if (!image.relocatable) {
        return image;
    }
    Image placed{.word_bits = image.word_bits};
    const auto place_of = [base](Address address) { return (address + base) & last_address; };
    for (const auto& [address, word] : image.words) {
        placed.words[place_of(address)] = word;
    }
    for (const auto& [address, tag] : image.relocations) {
        if (tag == whole_word) {
            placed.words[place_of(address)] = place_of(placed.words[place_of(address)]);
            continue;
        }
        Word first = placed.words[place_of(address)];
        Word second = placed.words[place_of(address + 1)];
        if (tag == jump) {
            const Address target = place_of((first & 0xFC) << 8 | (second & 0x3FF));
            first = (first & ~0xFCU) | (target >> 8 & 0xFC);
            second = target & 0x3FF;
        } else {
            const Address value = place_of((second & 0xFF) << 8 | (first & 0xFF));
            first = value & 0xFF;
            second = value >> 8;
        }
        placed.words[place_of(address)] = first;
        placed.words[place_of(address + 1)] = second;
    }
    if (image.start) {
        placed.start = place_of(*image.start);
    }
    return placed;
}

}  // namespace sprocket
