#include "devices/media/dec_tape.hpp"

#include <algorithm>
#include <numeric>

#include "core/error.hpp"

namespace sprocket {
namespace {

constexpr Word dec_word_mask = 0777777;
constexpr Word dec_sign = 0400000;
constexpr Address dec_bank_mask = 017777;
constexpr Address dec_block_mask = 077777;
constexpr std::uint8_t binary_hole = 0200;
constexpr std::uint8_t last_word_hole = 0100;
constexpr std::uint8_t rubout_frame = 0377;
constexpr std::size_t dec_leader = 60;

constexpr Word dec_dac = 0040000;
constexpr Word dec_jmp = 0600000;
constexpr Word dec_nop = 0740000;
constexpr Word dec_hlt = 0740040;
constexpr Word dec_page_mode = 0707762;
constexpr Word dec_bank_mode = 0707764;

bool is_plain_form_of(Word instruction, Word word) {
    return (word & ~dec_bank_mask) == instruction;
}

/// Reads words as the RSB instruction does.
class BinaryReader {
public:
    BinaryReader(std::span<const std::uint8_t> frames, std::size_t position)
        : frames_(frames), position_(position) {}

    /// Nothing at the end of the tape.
    std::optional<Word> next() {
        Word word = 0;
        for (int count = 0; count < 3; ++position_) {
            if (position_ == frames_.size()) {
                return std::nullopt;
            }
            const std::uint8_t frame = frames_[position_];
            if ((frame & binary_hole) != 0) {
                start_ = count++ == 0 ? position_ : start_;
                word = word << 6 | (frame & 077);
                is_last_ = (frame & last_word_hole) != 0;
                oddities_ += as_bit(count != 3 && is_last_);
            } else {
                oddities_ += as_bit(count != 0);
            }
        }
        ++words_read_;
        return word;
    }

    [[nodiscard]] std::size_t words_read() const { return words_read_; }
    [[nodiscard]] std::size_t position() const { return position_; }

    /// Of the word just read: whether it has hole 7, and the number of its first frame.
    [[nodiscard]] bool is_last() const { return is_last_; }
    [[nodiscard]] std::size_t frame() const { return start_ + 1; }
    /// Nearly every word so far was three frames together, with hole 7 in none but the third.
    [[nodiscard]] bool is_regular() const { return 32 * oddities_ <= words_read_; }

    /// Moves past the word that ends read-in. False if junk or the tape's end comes first.
    bool pass_loader() {
        while (next() && is_regular()) {
            if (is_last_) {
                return true;
            }
        }
        return false;
    }

private:
    std::span<const std::uint8_t> frames_;
    std::size_t position_;
    std::size_t start_ = 0;
    std::size_t words_read_ = 0;
    bool is_last_ = false;
    std::size_t oddities_ = 0;
};

std::size_t block_length(Word count) {
    return (dec_word_mask + 1 - count) & dec_word_mask;
}

bool is_at_block(BinaryReader reader) {
    constexpr std::size_t most_words = 010000;
    const Word origin = reader.next().value_or(dec_sign);
    const std::size_t length = block_length(reader.next().value_or(0));
    return origin < dec_sign && length > 0 && length <= most_words && reader.is_regular() &&
           !reader.is_last();
}

/// A program may start with what looks like a block, but it will not have the block's sum.
bool is_at_sound_block(BinaryReader reader) {
    if (!is_at_block(reader)) {
        return false;
    }
    Word sum = reader.next().value_or(0);
    const Word count = reader.next().value_or(0);
    sum += count;
    for (std::size_t index = 0; index <= block_length(count); ++index) {
        sum += reader.next().value_or(1);
    }
    return (sum & dec_word_mask) == 0;
}

void append_word(Bytes& frames, Word word) {
    for (const unsigned shift : {12U, 6U, 0U}) {
        frames.push_back(static_cast<std::uint8_t>(binary_hole | (word >> shift & 077)));
    }
}

Bytes frames_of(const ReadInTape& tape) {
    Bytes frames(dec_leader, 0);
    for (const Word word : tape.words) {
        append_word(frames, word);
    }
    append_word(frames, tape.last_word);
    frames.back() |= last_word_hole;
    frames.insert(frames.end(), dec_leader, 0);
    return frames;
}

std::optional<std::size_t> mode_selected_by(const ReadInTape& loader) {
    std::optional<std::size_t> mode;
    for (const Word word : loader.words) {
        if (word == dec_page_mode || word == dec_bank_mode) {
            mode = word == dec_bank_mode ? 1 : 0;
        }
    }
    return mode;
}

void check_fits_dec_tape(const Image& image) {
    if (image.words.empty()) {
        throw Error("a PDP-15 tape must hold at least one word");
    }
    if (image.start.value_or(0) > dec_block_mask) {
        throw Error("a PDP-15 tape cannot start a program above 77777");
    }
}

std::optional<DecTapeKind> kind_from(std::span<const std::uint8_t> frames, std::size_t position) {
    constexpr std::size_t fewest_words_of_a_torn_tape = 4;
    const BinaryReader start(frames, position);
    BinaryReader reader = start;
    if (reader.pass_loader()) {
        if (is_at_sound_block(start) || is_at_block(reader)) {
            return DecTapeKind::absolute;
        }
        // A word or two could be chance, in a file of another kind.
        const auto punched = frames.size() - std::ranges::count(frames, 0);
        const bool is_likely = reader.words_read() > fewest_words_of_a_torn_tape ||
                               (reader.words_read() > 1 && punched == 3 * reader.words_read());
        return is_likely ? std::optional(DecTapeKind::read_in) : std::nullopt;
    }
    if (is_at_block(start)) {
        return DecTapeKind::absolute;
    }
    reader = start;
    bool has_pairs = true;
    std::size_t count = 0;
    for (std::optional<Word> word = reader.next(); word && reader.is_regular();
         word = reader.next(), ++count) {
        if (count % 2 == 0 && count > 0 && has_pairs &&
            (is_plain_form_of(dec_jmp, *word) || *word == dec_hlt)) {
            return DecTapeKind::rim;
        }
        has_pairs = has_pairs && (count % 2 != 0 || is_plain_form_of(dec_dac, *word));
        if (count >= 2 * fewest_words_of_a_torn_tape && has_pairs) {
            return DecTapeKind::rim;
        }
    }
    return count >= fewest_words_of_a_torn_tape && reader.is_regular() ? std::optional(DecTapeKind::read_in)
                                                                       : std::nullopt;
}

/// The first frame after the next stretch of blank tape, or the tape's end.
std::size_t past_blank_tape(std::span<const std::uint8_t> frames, std::size_t from) {
    constexpr std::size_t shortest_blank = 8;
    const auto blank = std::ranges::search_n(frames.subspan(from), shortest_blank, 0).begin();
    return static_cast<std::size_t>(
        std::find_if(blank, frames.end(), [](std::uint8_t frame) { return frame != 0; }) - frames.begin());
}

/// Whether a sound block is next, or a loader and then one.
bool is_at_absolute_section(BinaryReader reader) {
    return is_at_sound_block(reader) || (reader.pass_loader() && is_at_sound_block(reader));
}

/// Chance must not make a tape of some other file, so more is asked than of one with no title.
bool is_at_program(BinaryReader reader) {
    constexpr std::size_t fewest_words = 12;
    return is_at_absolute_section(reader) || (reader.pass_loader() && reader.words_read() >= fewest_words);
}

/// Nearly all frames of binary have hole 8 and lack hole 7.
bool could_be_binary(std::span<const std::uint8_t> frames) {
    const auto binary = std::ranges::count_if(frames, [](std::uint8_t frame) { return frame >> 6 == 2; });
    return 10 * binary >= 9 * (std::ssize(frames) - std::ranges::count(frames, 0));
}

ReadInTape read_loader(const File& tape, std::size_t position) {
    BinaryReader reader(tape.bytes, position);
    ReadInTape read;
    while (const std::optional<Word> word = reader.next()) {
        if (reader.is_last()) {
            read.last_word = *word;
            return read;
        }
        read.words.push_back(*word);
    }
    throw Error("{}: the tape runs out after {} words, without the hole 7 that ends read-in", tape.name,
                read.words.size());
}

bool is_at_loader(const BinaryReader& reader) {
    return !is_at_sound_block(reader) && BinaryReader(reader).pass_loader();
}

Image read_absolute_section(const File& tape, BinaryReader& reader) {
    Image image{.word_bits = dec_word_bits};
    if (is_at_loader(reader)) {
        image.mode = mode_selected_by(read_loader(tape, reader.position()));
        reader.pass_loader();
    }
    for (std::size_t number = 1;; ++number) {
        const std::optional<Word> origin = reader.next();
        if (!origin) {
            throw Error("{}: the tape runs out after block {}, without the word that ends it", tape.name,
                        number - 1);
        }
        if (*origin >= dec_sign) {
            image.start = *origin != dec_word_mask ? std::optional(*origin & dec_block_mask) : std::nullopt;
            return image;
        }
        const std::string place = fmt::format("{}: block {} (frame {}, address {:06o})", tape.name, number,
                                              reader.frame(), *origin);
        const auto take = [&] {
            const std::optional<Word> word = reader.next();
            return word ? *word : throw Error("{}: the tape runs out within it", place);
        };
        const Word count = take();
        const Word checksum = take();
        Word sum = *origin + count;
        for (Address offset = 0; offset < block_length(count); ++offset) {
            sum += image.words[*origin + offset] = take();
        }
        if (((sum + checksum) & dec_word_mask) != 0) {
            throw Error("{}: the checksum is {:06o}, but the block needs {:06o}", place, checksum,
                        -sum & dec_word_mask);
        }
    }
}

}  // namespace

std::size_t length_of_dec_title(std::span<const std::uint8_t> frames) {
    constexpr std::size_t shortest_leader = 8;
    constexpr std::size_t longest_title = 4096;
    constexpr std::size_t frames_to_fill_memory = 0x20000;
    frames = frames.first(std::min(frames.size(), frames_to_fill_memory));
    const auto is_like_first = [&](std::uint8_t frame) { return frame == frames.front(); };
    const auto run =
        static_cast<std::size_t>(std::ranges::find_if_not(frames, is_like_first) - frames.begin());
    // Other machines' leaders are rubouts, or hole 8 alone; but the latter is also words of zero.
    if (run >= shortest_leader && run < frames.size()) {
        const bool is_leader =
            frames.front() == rubout_frame ||
            (frames.front() == binary_hole &&
             std::ranges::count(frames.subspan(run, std::min(shortest_leader, frames.size() - run)), 0) ==
                 shortest_leader);
        if ((is_leader && kind_from(frames, run)) ||
            (frames.front() == binary_hole && is_at_absolute_section({frames, run}))) {
            return run;
        }
    }
    for (std::size_t start = past_blank_tape(frames, 0); start < std::min(frames.size(), longest_title);
         start = past_blank_tape(frames, start)) {
        const std::span title = frames.first(start);
        const bool would_be_read =
            std::ranges::any_of(title, [](std::uint8_t frame) { return (frame & binary_hole) != 0; });
        if (is_at_program({frames, start})) {
            return would_be_read && !could_be_binary(title) ? start : 0;
        }
    }
    return 0;
}

std::optional<DecTapeKind> kind_of_dec_tape(std::span<const std::uint8_t> frames) {
    return kind_from(frames, length_of_dec_title(frames));
}

// Read-in

Image ReadInTape::placed_at(Address address) const {
    Image image{.word_bits = dec_word_bits};
    for (const Word word : words) {
        image.words[address++] = word;
    }
    if (is_plain_form_of(dec_jmp, last_word)) {
        image.start = ((address - as_bit(!words.empty())) & ~dec_bank_mask) | (last_word & dec_bank_mask);
    }
    return image;
}

ReadInTape read_read_in_tape(const File& tape) {
    return read_loader(tape, length_of_dec_title(tape.bytes));
}

Bytes write_read_in_tape(const Image& image) {
    check_fits_dec_tape(image);
    const Address first = image.words.first_address();
    const Address end = image.words.last_address() + 1;
    usual_size_limit.check(3 * (std::size_t{image.words.last_address()} - first), "the read-in tape");
    if (image.start && (*image.start ^ (end - 1)) > dec_bank_mask) {
        throw Error("a read-in tape can start a program only in the bank where it ends; write a .tape");
    }
    ReadInTape tape{std::vector<Word>(end - first),
                    image.start ? dec_jmp | (*image.start & dec_bank_mask) : dec_hlt};
    for (const auto& [address, word] : image.words) {
        tape.words[address - first] = word;
    }
    return frames_of(tape);
}

// Absolute

bool has_own_loader(std::span<const std::uint8_t> frames) {
    return is_at_loader({frames, length_of_dec_title(frames)});
}

std::vector<Image> read_absolute_tape(const File& tape, AbsoluteSections wanted) {
    std::vector<Image> sections;
    BinaryReader reader(tape.bytes, length_of_dec_title(tape.bytes));
    do {
        sections.push_back(read_absolute_section(tape, reader));
        reader = {tape.bytes, past_blank_tape(tape.bytes, reader.position())};
    } while ((wanted == AbsoluteSections::all ||
              (wanted == AbsoluteSections::until_one_starts && !sections.back().start)) &&
             is_at_absolute_section(reader));
    return sections;
}

Bytes write_absolute_tape(const Image& image) {
    constexpr std::size_t words_in_a_block = 25;
    constexpr std::size_t gap = 3;
    check_fits_dec_tape(image);
    if (image.words.last_address() > dec_block_mask) {
        throw Error("an absolute tape has no addresses above 77777");
    }
    Bytes frames(dec_leader, 0);
    for (const Image::Run& run : image.runs()) {
        for (std::size_t offset = 0; offset < run.words.size(); offset += words_in_a_block) {
            const std::span words =
                std::span(run.words).subspan(offset, std::min(words_in_a_block, run.words.size() - offset));
            const auto origin = static_cast<Word>(run.first + offset);
            const Word count = -static_cast<Word>(words.size());
            for (const Word word :
                 {origin, count, -std::accumulate(words.begin(), words.end(), origin + count)}) {
                append_word(frames, word);
            }
            for (const Word word : words) {
                append_word(frames, word);
            }
            frames.insert(frames.end(), gap, 0);
        }
    }
    append_word(frames, image.start ? dec_jmp | *image.start : dec_word_mask);
    append_word(frames, 0);  // DEC's loader reads one word more.
    frames.insert(frames.end(), dec_leader, 0);
    return frames;
}

Bytes behind_loader(const File& loader, std::optional<std::size_t> mode,
                    std::span<const std::uint8_t> frames) {
    ReadInTape tape = read_read_in_tape(loader);
    const Word selection = mode == 0 ? dec_page_mode : dec_bank_mode;
    std::ranges::replace(tape.words, dec_page_mode, mode ? selection : dec_nop);
    Bytes whole = frames_of(tape);
    whole.insert(whole.end(), frames.begin(), frames.end());
    return whole;
}

// RIM

Image read_rim_tape(const File& tape) {
    Image image{.word_bits = dec_word_bits};
    BinaryReader reader(tape.bytes, length_of_dec_title(tape.bytes));
    while (const std::optional<Word> word = reader.next()) {
        if (is_plain_form_of(dec_jmp, *word) || *word == dec_hlt) {
            image.start = *word != dec_hlt ? std::optional(*word & dec_bank_mask) : std::nullopt;
            return image;
        }
        if (!is_plain_form_of(dec_dac, *word)) {
            throw Error("{}: frame {}: expected DAC, JMP or HLT, not the word {:06o}", tape.name,
                        reader.frame(), *word);
        }
        image.words[*word & dec_bank_mask] = reader.next().value_or(0);
    }
    throw Error("{}: the tape runs out after {} words, without the JMP or HLT that ends it", tape.name,
                image.words.size());
}

}  // namespace sprocket
