#pragma once

#include "devices/pdp15/peripheral.hpp"

namespace sprocket {

/// While it is on, it counts cell 7 up at each cycle of the mains, and raises its flag when that reaches
/// zero.
class LineClock final : public ChannelPeripheral {
public:
    explicit LineClock(Settings& settings) : mains_(mains_frequency(settings)) {}

    [[nodiscard]] Address size() const override { return 1; }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return status_bits(); }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override { interrupt_.drive(false, now); }
    [[nodiscard]] Word status_bits() const override {
        return status_bit(6, interrupt_.level()) | status_bit(7, tick_.is_set());
    }

    [[nodiscard]] Request request() const override { return {.count_cell = 7}; }
    Word transfer(Word word, bool count_is_zero, Time now) override;

    void reset(Time now) override;
    void serialize(Archive& /*archive*/) override {}  // The pins and the timer are all of its state.

private:
    [[nodiscard]] bool is_flag_up(const Iot& /*iot*/) const override { return interrupt_.level(); }
    void await_tick(Time now) { tick_.set(mains_.time_of(mains_.first_cycle_from(now + Time{1}))); }

    Clock mains_;
    Timer tick_{*this, "tick", [this](Time now) {
                    channel_.drive(true, now);
                    await_tick(now);
                }};
};

}  // namespace sprocket
