#pragma once

#include "devices/drive.hpp"
#include "devices/pdp15/peripheral.hpp"

namespace sprocket {

/// The RF15 control with its RS09 platters, which have a head for each track. It answers to the first and the
/// third of its device codes.
class Rf15 final : public ChannelPeripheral, public DriveBay {
public:
    static constexpr Address track_words = 2048;
    static constexpr Address platter_words = 128 * track_words;
    static constexpr Address most_platters = 8;

    explicit Rf15(Settings& settings) : Rf15(settings, mains_frequency(settings)) {}

    [[nodiscard]] Address size() const override { return 3; }
    [[nodiscard]] Word peek(Address offset) const override {
        return offset == 0 ? address_ & all_18_bits : status();
    }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override { return status_bit(13, has_finished()); }

    [[nodiscard]] Request request() const override;
    Word transfer(Word word, bool count_is_zero, Time now) override;

    [[nodiscard]] std::span<Drive> drives() override { return {&drive_, 1}; }
    [[nodiscard]] Drive::Activity activity(std::size_t unit) const override;
    [[nodiscard]] Address capacity() const override {
        return (fixed_platters_ != 0 ? fixed_platters_ : most_platters) * platter_words;
    }
    void mount(std::size_t unit, std::span<const Word> words, bool is_write_locked, Time now) override;
    void unmount(std::size_t unit, Time now) override { mount(unit, {}, false, now); }

    [[nodiscard]] bool is_transferring() const override { return word_arrives_.is_set() || channel_.level(); }
    void power_on() override { drive_.name = name(); }
    void serialize(Archive& archive) override;

private:
    enum Status : Word {
        any_error = 0400000,
        write_check_error = 020000,
        write_lock_error = 04000,
        absent_disk = 02000,
        touched_while_busy = 0400,
        done = 0200,
        function_bits = 06,
        interrupt_enable = 01,
    };
    enum Function : Word { reading = 02, writing = 04, checking = 06 };

    Rf15(Settings& settings, std::int64_t mains_hertz);
    [[nodiscard]] bool is_flag_up(const Iot& iot) const override;
    [[nodiscard]] bool acts_on_first_pulse(const Iot& iot) const override {
        return iot.has(01) && iot.subdevice() != 0;
    }
    [[nodiscard]] Word status() const;
    [[nodiscard]] bool has_finished() const { return (status() & (any_error | done)) != 0; }
    /// True, and noted in the status, if a transfer is under way.
    bool refuses();
    Word obey_registers(const Iot& iot, Time now);
    void obey_function(const Iot& iot, Time now);
    Word obey_status(const Iot& iot, Time now);
    [[nodiscard]] Time turn_start(Time now) const;
    void await_word(Time now);
    void update_interrupt(Time now) {
        interrupt_.drive(has_finished() && (status_ & interrupt_enable) != 0, now);
    }

    Clock turns_;
    Time word_time_;
    /// Zero if an image decides.
    Address fixed_platters_;
    Drive drive_{Drive::Kind::disk, ""};
    Timer word_arrives_{*this, "word_arrives", [this](Time now) { channel_.drive(true, now); }};
    Address address_ = 0;
    Word buffer_ = 0;
    Word status_ = 0;
};

}  // namespace sprocket
