#include "devices/teletype.hpp"

#include "core/names.hpp"
#include "devices/paper_picture.hpp"

namespace sprocket {
namespace {

constexpr std::uint8_t eighth_bit = 0x80;
constexpr char punch_on = 0x12;   // DC2
constexpr char punch_off = 0x14;  // DC4
constexpr char last_type = 0x5F;
constexpr char rubout = 0x7F;

char seven_bits(std::uint8_t frame) {
    return static_cast<char>(frame & ~eighth_bit);
}

}  // namespace

Teletype::Teletype(Settings& settings, SerialFormat format)
    : punch_control_(static_cast<PunchControl>(settings.choice("punch", {"by-code", "on", "off", "none"}))),
      tab_width_(static_cast<unsigned>(settings.integer("tab_width", 0, columns, 0))),
      keyboard_(*this, "keyboard", format),
      printer_(*this, "printer", format, [this](std::uint8_t frame, Time /*now*/) {
          punch(frame);
          print(seven_bits(frame));
      }) {}

std::optional<std::uint8_t> Teletype::key_for(char32_t character) const {
    switch (character) {
        case U'\t': return tab_width_ != 0 ? '\t' : ' ';
        case U'\b': return rubout;  // There is no backspace key.
        case U'↑': return '^';      // ASCII-63 has arrows at these two codes.
        case U'←': return '_';
        default: break;
    }
    if (character > rubout) {
        return std::nullopt;
    }
    const char key = upper_case(static_cast<char>(character));
    if (key > last_type && key != rubout) {
        return std::nullopt;
    }
    return key;
}

void Teletype::press(std::uint8_t key, Time now) {
    keyboard_.send(key | eighth_bit, now);  // A keyboard without the parity feature always marks.
}

Picture Teletype::picture() const {
    return paper_picture(paper_.text(), columns);
}

/// The punch works from the printer's code bars, so it takes all that is received.
void Teletype::punch(std::uint8_t frame) {
    const char code = seven_bits(frame);
    const bool by_code = punch_control_ == PunchControl::by_code;
    if (by_code && (code == punch_on || code == punch_off)) {
        punch_is_on_ = code == punch_on;
    } else if ((by_code ? punch_is_on_ : punch_control_ == PunchControl::on) &&
               punched_.size() < roll_length) {
        punched_.push_back(frame);
    }
}

void Teletype::print(char code) {
    const char type = upper_case(code);
    if (type == '\r') {
        carriage_ = 0;
    } else if (type == '\n') {
        tell(paper_.feed());
    } else if (type == '\t' && tab_width_ != 0) {
        carriage_ = std::min(carriage_ + tab_width_ - carriage_ % tab_width_, columns - 1);
    } else if (type == '\a') {
        tell("\a");
    } else if (type >= ' ' && type <= last_type) {
        tell(paper_.strike(carriage_, type));
        carriage_ = std::min(carriage_ + 1, columns - 1);  // At the margin, characters pile up.
    }
}

void Teletype::tell(std::string_view text) const {
    if (listener_) {
        listener_(text);
    }
}

void Teletype::serialize(Archive& archive) {
    keyboard_.serialize(archive.group("keyboard"));
    printer_.serialize(archive.group("printer"));
    paper_.serialize(archive.group("paper"));
    archive.field("carriage", carriage_, columns - 1);
    archive.field("punch_is_on", punch_is_on_);
    archive.field("punched", punched_);
}

}  // namespace sprocket
