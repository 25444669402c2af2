#include "devices/cassette.hpp"

namespace sprocket {

Cassette::Cassette(SerialFormat format)
    : format_(format),
      player_(*this, "play", format, [this](Time now) { play_next_frame(now); }),
      recorder_(*this, "record", format, [this](std::uint8_t frame, Time /*now*/) { record(frame); }),
      lamp_(*this, "lamp", [this](bool /*level*/, Time /*now*/) { lamp_changed(); }),
      cue_(*this, "cue", [this](bool level, Time now) {
          if (level && !is_playing()) {
              play_next_frame(now);
          }
      }) {}

void Cassette::mount(Bytes tape) {
    tape_ = std::move(tape);
    position_ = 0;
    set_control(Control::by_lamp);
}

void Cassette::set_control(Control control) {
    control_ = control;
    await_cue();
}

Time Cassette::duration_of(std::size_t frames) const {
    return format_.half_bits.time_of(static_cast<Cycle>(frames) * 2 * format_.frame_bits);
}

bool Cassette::should_play() const {
    return position_ < tape_.size() &&
           (control_ == Control::play || (control_ == Control::by_lamp && is_lamp_lit()));
}

/// The tape stops only between frames.
void Cassette::play_next_frame(Time now) {
    if (should_play() && (!is_recording() || control_ != Control::by_lamp)) {
        player_.send(tape_[position_++], now);
    }
    await_cue();
}

void Cassette::record(std::uint8_t frame) {
    if (recorded_.size() < roll_length) {
        recorded_.push_back(frame);
    }
    if (control_ == Control::by_lamp && is_lamp_lit()) {
        set_control(Control::stop);
    }
}

void Cassette::lamp_changed() {
    set_control(control_ == Control::stop ? Control::by_lamp : control_);
}

void Cassette::serialize(Archive& archive) {
    player_.serialize(archive.group("play"));
    recorder_.serialize(archive.group("record"));
    archive.field("tape", tape_);
    archive.field("position", position_, static_cast<std::uint32_t>(tape_.size()));
    archive.field("recorded", recorded_);
    archive.field("control", control_, Control::stop);
    bool awaits_cue = cue_.is_heeded();
    archive.field("awaits_cue", awaits_cue);
    cue_.set_heeded(awaits_cue);
}

}  // namespace sprocket
