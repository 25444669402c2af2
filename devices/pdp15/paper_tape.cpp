#include "devices/pdp15/paper_tape.hpp"

#include <fmt/core.h>

namespace sprocket {
namespace {

constexpr Word hole_8 = 0200;
constexpr Word hole_7 = 0100;

Time frame_time_from(Settings& settings, std::int64_t usual_rate) {
    return Clock(settings.integer("frames_per_second", 1, 100'000, usual_rate)).time_of(1);
}

}  // namespace

Pc15Reader::Pc15Reader(Settings& settings)
    : frame_time_(frame_time_from(settings, 300)),
      text_parity_(static_cast<TextParity>(settings.choice("text_parity", {"even", "mark", "none"}))) {}

void Pc15Reader::mount(Bytes tape) {
    tape_ = std::move(tape);
    position_ = 0;
    has_run_out_ = false;
}

Word Pc15Reader::obey(const Iot& iot, Time now) {
    const Word read = iot.has(02) ? buffer_ : 0;
    interrupt_.drive(false, now);
    if (iot.has(04)) {
        buffer_ = 0;
        binary_frames_wanted_ = iot.has(040) ? 3 : 0;
        frame_arrives_.set(std::min(frame_arrives_.due(), now + frame_time_));
    }
    return read;
}

void Pc15Reader::take_frame(Time now) {
    has_run_out_ = position_ == tape_.size();
    const Word frame = has_run_out_ ? 0 : tape_[position_++];
    if (binary_frames_wanted_ == 0) {
        buffer_ = frame;
    } else if ((frame & hole_8) != 0) {
        buffer_ |= (frame & 077) << 6 * --binary_frames_wanted_;
    }
    last_word_.drive((frame & hole_7) != 0, now);
    if (binary_frames_wanted_ == 0 || has_run_out_) {
        interrupt_.drive(true, now);
    } else {
        frame_arrives_.set(now + frame_time_);
    }
}

void Pc15Reader::clear_flags(Time now) {
    interrupt_.drive(false, now);
    frame_arrives_.cancel();
    buffer_ = binary_frames_wanted_ = 0;
}

std::string Pc15Reader::trouble() const {
    if (!has_run_out_) {
        return {};
    }
    return tape_.empty() ? "The program wants a tape, and the reader is empty."
                         : fmt::format("The tape has run out of the reader, after {} frames.", tape_.size());
}

void Pc15Reader::serialize(Archive& archive) {
    archive.field("tape", tape_);
    archive.field("position", position_, static_cast<std::uint32_t>(tape_.size()));
    archive.field("buffer", buffer_, all_18_bits);
    archive.field("binary_frames_wanted", binary_frames_wanted_, 3);
    archive.field("has_run_out", has_run_out_);
}

Pc15Punch::Pc15Punch(Settings& settings) : frame_time_(frame_time_from(settings, 50)) {}

Word Pc15Punch::obey(const Iot& iot, Time now) {
    interrupt_.drive(false, now);
    if (iot.has(04)) {
        buffer_ = static_cast<std::uint8_t>(iot.has(040) ? hole_8 | (iot.ac & 077) : iot.ac);
        frame_leaves_.set(std::min(frame_leaves_.due(), now + frame_time_));
    }
    return 0;
}

void Pc15Punch::punch_frame(Time now) {
    if (punched_.size() < roll_length) {
        punched_.push_back(buffer_);
    }
    interrupt_.drive(true, now);
}

void Pc15Punch::clear_flags(Time now) {
    interrupt_.drive(false, now);
    frame_leaves_.cancel();
}

void Pc15Punch::serialize(Archive& archive) {
    archive.field("punched", punched_);
    archive.field("buffer", buffer_);
}

}  // namespace sprocket
