#pragma once

#include "devices/pdp15/peripheral.hpp"
#include "devices/tape.hpp"

// The two halves of the PC15.

namespace sprocket {

/// It reads one frame, or a word from the next three that have hole 8.
class Pc15Reader final : public Peripheral, public TapeSlot {
public:
    explicit Pc15Reader(Settings& settings);

    void mount(Bytes tape) override;
    [[nodiscard]] const Bytes& tape() const override { return tape_; }
    [[nodiscard]] std::size_t position() const override { return position_; }
    [[nodiscard]] TextParity text_parity() const override { return text_parity_; }

    [[nodiscard]] Address size() const override { return 1; }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return buffer_; }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override {
        return status_bit(1, interrupt_.level()) | status_bit(8, has_run_out_ || tape_.empty());
    }

    [[nodiscard]] bool is_transferring() const override { return frame_arrives_.is_set(); }
    [[nodiscard]] std::string trouble() const override;
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] bool is_flag_up(const Iot& /*iot*/) const override { return interrupt_.level(); }
    void take_frame(Time now);

    Time frame_time_;
    TextParity text_parity_;
    /// Hole 7 of the last frame, which ends hardware read-in.
    Output last_word_{*this, "last_word"};
    Timer frame_arrives_{*this, "frame_arrives", [this](Time now) { take_frame(now); }};
    Bytes tape_;
    std::uint32_t position_ = 0;
    Word buffer_ = 0;
    /// Zero for a plain frame.
    unsigned binary_frames_wanted_ = 0;
    bool has_run_out_ = false;
};

class Pc15Punch final : public Peripheral, public TapePunch {
public:
    explicit Pc15Punch(Settings& settings);

    [[nodiscard]] const Bytes& punched() const override { return punched_; }
    void tear_off() override { punched_.clear(); }

    [[nodiscard]] Address size() const override { return 1; }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return buffer_; }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override {
        return status_bit(2, interrupt_.level()) | status_bit(9, punched_.size() == roll_length);
    }

    [[nodiscard]] bool is_transferring() const override { return frame_leaves_.is_set(); }
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] bool is_flag_up(const Iot& /*iot*/) const override { return interrupt_.level(); }
    void punch_frame(Time now);

    Time frame_time_;
    Timer frame_leaves_{*this, "frame_leaves", [this](Time now) { punch_frame(now); }};
    Bytes punched_;
    std::uint8_t buffer_ = 0;
};

}  // namespace sprocket
