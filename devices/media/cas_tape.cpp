#include "devices/media/cas_tape.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"
#include "core/names.hpp"

namespace sprocket {
namespace {

using Frames = std::span<const std::uint8_t>;

constexpr std::array<std::uint8_t, 4> block_mark{0xFF, 0xFF, 0xFF, 0xFF};
constexpr std::size_t block_header_size = 5;  // Address (2), length, number and their sum.
constexpr std::size_t longest_block = 256;
constexpr std::size_t highest_block_number = 255;
constexpr std::size_t zeros_after_block = 10;
constexpr std::size_t zeros_in_leader = 256;
constexpr std::string_view loading_commands = "\rE0\rR\r";

std::uint8_t block_sum(Frames bytes) {
    return static_cast<std::uint8_t>(std::accumulate(bytes.begin(), bytes.end(), 0U));
}

/// What follows the next mark, if there is one.
std::optional<Frames> after_block_mark(Frames frames) {
    const auto mark = std::ranges::search(frames, block_mark);
    return mark.empty() ? std::nullopt : std::optional(Frames(mark.end(), frames.end()));
}

/// A view of the frames that follow a mark.
struct Block {
    Frames frames;

    [[nodiscard]] bool has_header() const {
        return frames.size() >= block_header_size && block_sum(frames.first(4)) == frames[4];
    }
    [[nodiscard]] Address address() const { return frames[0] | Address{frames[1]} << 8; }
    [[nodiscard]] std::size_t length() const { return frames[2] != 0 ? frames[2] : longest_block; }
    [[nodiscard]] std::size_t number() const { return frames[3]; }
    [[nodiscard]] std::size_t size() const { return block_header_size + length() + 1; }
    [[nodiscard]] bool is_whole() const { return frames.size() >= size(); }
    [[nodiscard]] Frames data() const { return frames.subspan(block_header_size, length()); }
    [[nodiscard]] std::uint8_t checksum() const { return frames[size() - 1]; }
    [[nodiscard]] bool is_sound() const {
        return has_header() && is_whole() && block_sum(data()) == checksum();
    }
};

/// Tape as the monitor's command line sees it: without NULs, and with NASBUG's new line as a return.
std::string as_commands(Frames frames) {
    constexpr std::uint8_t nasbug_new_line = 0x1F;
    constexpr std::size_t enough = 16;
    std::string text;
    for (const std::uint8_t frame : frames) {
        if (frame != 0) {
            text += frame == nasbug_new_line ? '\r' : static_cast<char>(frame);
        }
        if (text.size() == enough) {
            break;
        }
    }
    return text;
}

std::optional<Address> start_typed_in(Frames frames) {
    const std::string text = as_commands(frames);
    const std::optional<std::int64_t> address = text.starts_with('E') && text.find('\r') != std::string::npos
                                                    ? parse_digits(text.substr(1, 4), 16)
                                                    : std::nullopt;
    return address ? std::optional(static_cast<Address>(*address)) : std::nullopt;
}

class CasReader {
public:
    /// A leader of FF bytes is no mark.
    explicit CasReader(const File& tape) : tape_(tape), rest_(tape.bytes) {
        const auto leader = std::ranges::find_if(rest_, [](std::uint8_t frame) { return frame != 0xFF; });
        if (leader - rest_.begin() > std::ssize(block_mark)) {
            rest_ = Frames(leader, rest_.end());
        }
    }

    /// Junk may hold a mark, so only a sound header starts a later recording.
    [[nodiscard]] bool find_recording() {
        for (auto frames = after_block_mark(rest_); frames; frames = after_block_mark(rest_)) {
            if (Block{*frames}.has_header() && !is_blank(*frames)) {
                return true;
            }
            rest_ = *frames;
        }
        return false;
    }

    Image read_recording() {
        Image image;
        for (std::optional<std::size_t> previous; previous != 0;) {
            const Block block = next_block(previous);
            Address address = block.address();
            for (const std::uint8_t byte : block.data()) {
                image.words[address++ & 0xFFFF] = byte;
            }
            rest_ = block.frames.subspan(block.size());
            previous = block.number();
        }
        image.start = start_typed_in(rest_);
        return image;
    }

    /// FF bytes and then zeros would pass for a block, and are common in memory.
    [[nodiscard]] static bool is_blank(Frames frames) {
        return std::ranges::all_of(frames.first(std::min(frames.size(), longest_block)),
                                   [](std::uint8_t frame) { return frame == 0; });
    }

private:
    [[nodiscard]] Block next_block(std::optional<std::size_t> previous) const {
        const std::optional<Frames> frames = after_block_mark(rest_);
        if (!frames) {
            throw Error("{}: the tape is cut short: block {:02X} is missing", tape_.name,
                        previous.value_or(1) - 1);
        }
        const Block block{*frames};
        const std::size_t offset = tape_.bytes.size() - frames->size() - block_mark.size();
        if (!block.has_header()) {
            throw Error("{}: {} (byte {}): the header {}", tape_.name,
                        previous ? fmt::format("block {:02X}", *previous - 1) : "the first block", offset,
                        frames->size() < block_header_size ? "is cut short" : "has a wrong checksum");
        }
        const std::string place = fmt::format("{}: block {:02X} (byte {}, address {:04X})", tape_.name,
                                              block.number(), offset, block.address());
        if (previous && block.number() + 1 < *previous) {
            throw Error("{}: block {:02X} is missing before it", place, *previous - 1);
        }
        if (!block.is_whole()) {
            throw Error("{}: the tape ends within its {} bytes and checksum", place, block.length());
        }
        if (!block.is_sound()) {
            throw Error("{}: the checksum is {:02X}, but the block needs {:02X}", place, block.checksum(),
                        block_sum(block.data()));
        }
        return block;
    }

    const File& tape_;
    Frames rest_;
};

void append_block(Bytes& tape, Address address, std::span<const Word> words, std::size_t number) {
    const auto append_with_sum = [&tape](std::span<const Word> bytes) {
        for (const Word byte : bytes) {
            tape.push_back(static_cast<std::uint8_t>(byte));
        }
        tape.push_back(block_sum(Frames(tape).last(bytes.size())));
    };
    tape.push_back(0);
    tape.insert(tape.end(), block_mark.begin(), block_mark.end());
    append_with_sum(std::array{address, address >> 8, static_cast<Word>(words.size()),
                               static_cast<Word>(std::min(number, highest_block_number))});
    append_with_sum(words);
    tape.insert(tape.end(), zeros_after_block, 0);
}

}  // namespace

bool looks_like_cas_tape(std::span<const std::uint8_t> frames) {
    constexpr std::ptrdiff_t longest_label = 8;  // The G command's, or BASIC's name.
    constexpr std::size_t most_tries = 1000;
    Frames rest = frames;
    for (std::size_t tries = 0; tries < most_tries; ++tries) {
        const std::optional<Frames> after = after_block_mark(rest);
        if (!after) {
            break;
        }
        const Block block{*after};
        const Frames before = frames.first(frames.size() - after->size() - block_mark.size());
        const bool follows_leader =
            tries == 0 && std::ssize(before) - std::ranges::count(before, 0) <= longest_label;
        const bool follows_zero = !before.empty() && before.back() == 0;
        if (follows_zero && block.has_header() && !CasReader::is_blank(*after) &&
            (follows_leader || block.is_sound())) {
            return true;
        }
        rest = *after;
    }
    return false;
}

bool starts_itself(std::span<const std::uint8_t> frames) {
    return as_commands(frames).starts_with(loading_commands);
}

std::vector<Image> read_cas_tape(const File& tape, std::size_t most_recordings) {
    if (!CasReader(tape).find_recording()) {
        throw Error(
            "{}: no block on this cassette has a sound header; a tape in a program's own format can "
            "only be played to that program",
            tape.name);
    }
    CasReader reader(tape);
    std::vector<Image> recordings;
    do {
        recordings.push_back(reader.read_recording());
    } while (recordings.size() < most_recordings && reader.find_recording());
    return recordings;
}

Bytes write_cas_tape(const Image& image) {
    const std::vector<Image::Run> runs = image.runs();
    std::size_t blocks_left = 0;
    for (const Image::Run& run : runs) {
        blocks_left += (run.words.size() + longest_block - 1) / longest_block;
    }
    Bytes tape = to_bytes(image.start ? loading_commands : "");
    tape.insert(tape.end(), zeros_in_leader, 0);
    for (const Image::Run& run : runs) {
        for (std::size_t offset = 0; offset < run.words.size(); offset += longest_block) {
            append_block(
                tape, static_cast<Address>(run.first + offset),
                std::span(run.words).subspan(offset, std::min(longest_block, run.words.size() - offset)),
                --blocks_left);
        }
    }
    if (image.start) {
        const std::string command = fmt::format("E{:04X} \r", *image.start);
        tape.insert(tape.end(), command.begin(), command.end());
    }
    return tape;
}

}  // namespace sprocket
