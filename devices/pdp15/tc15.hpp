#pragma once

#include "devices/drive.hpp"
#include "devices/pdp15/peripheral.hpp"
#include "devices/pdp15/reel.hpp"

namespace sprocket {

/// The TC15 control and its DECtape transports. A tape is two end zones, and between them blocks of 256
/// words, each with five more at either end.
class Tc15 final : public ChannelPeripheral, public DriveBay {
public:
    static constexpr Address blocks_on_tape = 578;

    explicit Tc15(Settings& settings);

    [[nodiscard]] Address size() const override { return 2; }
    [[nodiscard]] Word peek(Address offset) const override { return offset == 0 ? command_ : status_; }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override {
        return status_bit(10, (status_ & (any_error | done)) != 0);
    }

    [[nodiscard]] Request request() const override;
    Word transfer(Word word, bool count_is_zero, Time now) override;

    [[nodiscard]] std::span<Drive> drives() override { return drives_; }
    [[nodiscard]] Drive::Activity activity(std::size_t unit) const override;
    [[nodiscard]] Address capacity() const override { return blocks_on_tape * Medium::block_size; }
    void mount(std::size_t unit, std::span<const Word> words, bool is_write_locked, Time now) override;
    void unmount(std::size_t unit, Time now) override;

    [[nodiscard]] bool is_transferring() const override { return (command_ & go) != 0; }
    [[nodiscard]] std::string trouble() const override;
    void power_on() override;
    void reset(Time now) override { clear_flags(now); }
    void serialize(Archive& archive) override;

private:
    /// Status A.
    enum Command : Word { reverse = 040000, go = 020000, continuous = 010000, interrupt_enable = 0400 };
    /// Status B.
    enum Status : Word {
        any_error = 0400000,
        end_zone = 0100000,
        select_error = 040000,
        timing_error = 010000,
        done = 0100
    };
    enum class Function : Word { move, search, read, read_all, write, write_all, write_marks };

    [[nodiscard]] bool is_flag_up(const Iot& iot) const override;
    [[nodiscard]] bool acts_on_first_pulse(const Iot& iot) const override {
        return iot.offset == 0 && iot.subdevice() == 040;
    }
    [[nodiscard]] std::size_t unit() const { return command_ >> 15; }
    [[nodiscard]] Function function() const { return static_cast<Function>(command_ >> 9 & 7); }
    [[nodiscard]] bool writes() const { return function() >= Function::write; }
    [[nodiscard]] bool has_tape() const {
        return unit() < drives_.size() && drives_[unit()].medium.size() != 0;
    }
    [[nodiscard]] int direction() const { return (command_ & reverse) != 0 ? -1 : 1; }

    void take_command(Word before, Time now);
    void fail(Status cause, Time now);
    void finish(Time now);
    void update_interrupt(Time now);

    /// Sets the timer for the first word from `place` on that matters to the function.
    void await_word(std::int64_t place, Time now);
    void meet_word(Time now);
    void meet_block_word(std::int64_t order, Time now);
    /// The word's place in its block, in the order in which the head meets them.
    [[nodiscard]] std::int64_t order_of(std::int64_t place) const;
    /// Nothing for a word of a header or a trailer.
    [[nodiscard]] std::optional<Address> data_address() const;
    [[nodiscard]] Word word_on_tape() const;

    std::vector<Drive> drives_;
    std::vector<Reel> reels_;
    Timer word_passes_{*this, "word_passes", [this](Time now) { meet_word(now); }};
    Word command_ = 0;
    Word status_ = 0;
    /// The word that the timer waits for, and the one that the channel is to move.
    std::int64_t awaited_ = 0;
    std::int64_t moved_ = 0;
    bool is_within_block_ = false;
    bool count_has_ended_ = false;
};

}  // namespace sprocket
