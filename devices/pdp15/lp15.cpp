#include "devices/pdp15/lp15.hpp"

#include <algorithm>
#include <utility>

#include "devices/paper_picture.hpp"

namespace sprocket {
namespace {

/// What a character does to the paper. Empty if it does not end a line.
std::string paper_motion(Word code) {
    const auto lines = [](std::size_t count) { return std::string(count, '\n'); };
    switch (code) {
        case 012:
        case 023: return lines(1);
        case 013: return lines(20);
        case 014: return "\f";
        case 015:
        case 033: return "\r";
        case 020: return lines(30);
        case 021: return lines(2);
        case 022: return lines(3);
        case 024: return lines(10);
        default: return {};
    }
}

}  // namespace

Lp15::Lp15(Settings& settings)
    : line_time_(Clock(settings.integer("lines_per_minute", 1, 1'000'000, 1000), 60).time_of(1)) {}

Word Lp15::status() const {
    return status_ | ((status_ & (alarm | line_overflow)) != 0 ? any_error : Word{0}) |
           (is_transferring() ? busy : Word{0});
}

Word Lp15::obey(const Iot& iot, Time now) {
    const Word first_pulse = iot.has(01) ? iot.offset << 6 | iot.subdevice() : 0;
    switch (first_pulse) {
        case 0020:  // LPPM
        case 0040:  // LPP1
            lines_left_ = first_pulse == 040 ? 1 : 0;
            wants_header_ = true;
            has_first_word_ = false;
            line_.clear();
            ready_.cancel();
            channel_.drive(true, now);
            break;
        case 0060: may_interrupt_ = false; break;  // LPDI
        case 0120: status_ &= ~done; break;        // LPCD
        case 0140: status_ = 0; break;             // LPCF
        default: break;
    }
    const bool is_for_status = iot.offset == 0 && iot.subdevice() == 040;
    may_interrupt_ = may_interrupt_ || (is_for_status && iot.has(04));  // LPEI
    update_interrupt(now);
    return is_for_status && iot.has(02) ? status() : 0;  // LPRS
}

Word Lp15::transfer(Word word, bool /*count_is_zero*/, Time now) {
    has_first_word_ = !has_first_word_;
    if (has_first_word_) {
        first_word_ = word;
    } else {
        channel_.drive(false, now);
        take_pair(first_word_, word, now);
    }
    return 0;
}

void Lp15::take_pair(Word first, Word second, Time now) {
    constexpr Time time_for_a_pair = std::chrono::microseconds{20};
    int lines = 0;
    if (std::exchange(wants_header_, false)) {
        is_unpacked_ = (first & 1) != 0;
        lines_left_ = lines_left_ != 0 ? lines_left_ : (((first >> 9) - 1) & 0377) + 1;
    } else if (is_unpacked_) {
        lines = take_character(first & 0177);
        lines += take_character(second & 0177);
    } else {
        const std::uint64_t pair = std::uint64_t{first} << 18 | second;
        for (int shift = 29; shift > 0; shift -= 7) {
            lines += take_character(static_cast<Word>(pair >> shift & 0177));
        }
    }
    lines_left_ -= lines > 0 && lines_left_ > 0 ? 1 : 0;
    ready_.set(now + time_for_a_pair + lines * line_time_);
}

int Lp15::take_character(Word code) {
    constexpr std::size_t tab_width = 8;
    constexpr int lines_slewed_in_a_line_time = 8;
    constexpr int lines_to_next_page = 32;
    const std::string motion = paper_motion(code);
    if (motion.empty()) {
        if (code == '\t') {
            line_.append(tab_width - line_.size() % tab_width, ' ');
        } else if (code >= ' ' && code < 0177) {
            line_ += static_cast<char>(code < 0140 ? code : code - 040);  // The drum has no small letters.
        }
        status_ |= line_.size() > columns() ? line_overflow : Word{0};
        line_.resize(std::min<std::size_t>(line_.size(), columns()));
        return 0;
    }
    if (printout_.size() >= box_size) {
        status_ |= alarm;
    } else {
        printout_ += line_ + motion;
    }
    line_.clear();
    return 1 + (motion == "\f" ? lines_to_next_page : static_cast<int>(motion.size())) /
                   lines_slewed_in_a_line_time;
}

void Lp15::go_on(Time now) {
    if (lines_left_ > 0 && (status_ & alarm) == 0) {
        channel_.drive(true, now);
    } else {
        status_ |= done;
        update_interrupt(now);
    }
}

void Lp15::clear_flags(Time now) {
    status_ = 0;
    may_interrupt_ = true;
    ready_.cancel();
    channel_.drive(false, now);
    update_interrupt(now);
}

Picture Lp15::picture() const {
    std::string text = printout_;
    std::ranges::replace(text, '\f', '\n');
    return paper_picture(text, columns());
}

void Lp15::serialize(Archive& archive) {
    archive.field("printout", printout_);
    archive.field("line", line_);
    archive.field("status", status_, all_18_bits);
    archive.field("may_interrupt", may_interrupt_);
    archive.field("wants_header", wants_header_);
    archive.field("is_unpacked", is_unpacked_);
    archive.field("has_first_word", has_first_word_);
    archive.field("first_word", first_word_, all_18_bits);
    archive.field("lines_left", lines_left_, 256);
}

}  // namespace sprocket
