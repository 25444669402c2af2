#pragma once

#include "devices/display.hpp"
#include "devices/pdp15/peripheral.hpp"
#include "devices/printer.hpp"

namespace sprocket {

/// The LP15 line printer. It takes pairs of words from memory by the data channel: a header, and then text up
/// to each character that moves the paper.
class Lp15 final : public ChannelPeripheral, public LinePrinter, public Display {
public:
    explicit Lp15(Settings& settings);

    [[nodiscard]] Address size() const override { return 2; }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return status(); }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override { return status_bit(14, (status_ & done) != 0); }

    [[nodiscard]] Request request() const override { return {Request::Kind::from_memory, 034}; }
    Word transfer(Word word, bool count_is_zero, Time now) override;

    [[nodiscard]] const std::string& printout() const override { return printout_; }
    [[nodiscard]] unsigned columns() const override { return 132; }
    [[nodiscard]] Picture picture() const override;

    [[nodiscard]] bool is_transferring() const override { return channel_.level() || ready_.is_set(); }
    [[nodiscard]] std::string trouble() const override {
        return (status_ & alarm) != 0 ? "The line printer has run out of paper." : "";
    }
    void serialize(Archive& archive) override;

private:
    enum Status : Word {
        any_error = 0400000,
        alarm = 0200000,
        line_overflow = 0100000,
        busy = 020000,
        done = 010000
    };

    [[nodiscard]] bool is_flag_up(const Iot& iot) const override {
        return iot.offset == 0 && iot.subdevice() == 0 && status_ != 0;
    }
    [[nodiscard]] bool acts_on_first_pulse(const Iot& iot) const override {
        return iot.has(01) && iot.subdevice() != 0;
    }
    [[nodiscard]] Word status() const;
    void take_pair(Word first, Word second, Time now);
    /// Gives the lines of time that it takes.
    int take_character(Word code);
    void go_on(Time now);
    void update_interrupt(Time now) { interrupt_.drive(may_interrupt_ && (status_ & done) != 0, now); }

    Time line_time_;
    Timer ready_{*this, "ready", [this](Time now) { go_on(now); }};
    std::string printout_;
    std::string line_;
    Word status_ = 0;
    bool may_interrupt_ = true;
    bool wants_header_ = false;
    bool is_unpacked_ = false;
    bool has_first_word_ = false;
    Word first_word_ = 0;
    /// Zero until the header has said.
    Word lines_left_ = 0;
};

}  // namespace sprocket
