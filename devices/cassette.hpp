#pragma once

#include "devices/serial_line.hpp"
#include "devices/tape.hpp"

namespace sprocket {

/// A cassette recorder on a serial line, and the person who works it. A tape is the bytes of its frames.
///
/// The computer has only a lamp with which to ask for the recorder. While `lamp` is lit, the tape plays from
/// the first pulse on `cue`, which shows that the computer listens, unless the computer has begun to send.
/// All that it sends is recorded on a second tape.
class Cassette final : public Part, public TapeSlot, public TapePunch {
public:
    enum class Control : std::uint8_t {
        by_lamp,
        /// To the end of the tape, whatever the lamp does.
        play,
        /// Until the lamp next changes.
        stop
    };

    explicit Cassette(Settings& settings)
        : Cassette(SerialFormat(settings.clock("clock", "3906.25 Hz"), settings)) {}

    void mount(Bytes tape) override;
    [[nodiscard]] const Bytes& tape() const override { return tape_; }
    [[nodiscard]] std::size_t position() const override { return position_; }
    [[nodiscard]] const Bytes& punched() const override { return recorded_; }
    void tear_off() override { recorded_.clear(); }

    void set_control(Control control);
    [[nodiscard]] Control control() const { return control_; }
    [[nodiscard]] bool is_lamp_lit() const { return lamp_.level(); }
    [[nodiscard]] bool is_playing() const { return player_.is_busy(); }
    [[nodiscard]] bool is_recording() const { return recorder_.is_busy(); }
    /// How long so many frames last.
    [[nodiscard]] Time duration_of(std::size_t frames) const;

    [[nodiscard]] bool is_transferring() const override { return is_playing() || is_recording(); }
    void power_on() override { await_cue(); }
    void serialize(Archive& archive) override;

private:
    explicit Cassette(SerialFormat format);
    [[nodiscard]] bool should_play() const;
    void play_next_frame(Time now);
    void record(std::uint8_t frame);
    void lamp_changed();
    void await_cue() { cue_.set_heeded(!is_playing() && should_play()); }

    SerialFormat format_;
    SerialSender player_;
    SerialReceiver recorder_;
    Input lamp_;
    Input cue_;
    Bytes tape_;
    Bytes recorded_;
    std::uint32_t position_ = 0;
    Control control_ = Control::by_lamp;
};

}  // namespace sprocket
