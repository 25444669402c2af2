#pragma once

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket::preps {

/// The interface computer's clock, stopwatch and watchdog, which count microseconds.
class CycleClock final : public Part, public Addressable {
public:
    /// Offsets 0 to 2 write the period and read the stopwatch, low byte first. The period's last byte starts
    /// the ticks afresh; a period of 0 stops them.
    enum Port : Address {
        /// Writes 1 to start the stopwatch and the watchdog, and 0 to stop both.
        stopwatch = 3,
    };

    explicit CycleClock(Settings& settings);

    [[nodiscard]] Address size() const override { return 4; }
    Reading read(Address offset, Time /*now*/) override { return {peek(offset)}; }
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override { return measured_ >> 8 * offset & 0xFF; }

    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    static constexpr Word largest_count = 0xFF'FFFF;

    void set_tick(Time now);
    void tick(Time now);
    void run_stopwatch(bool is_on, Time now);

    Time patience_;
    Output tick_{*this, "tick"};
    /// It stays asserted until the stopwatch is next written.
    Output watchdog_{*this, "watchdog"};

    Word period_ = 0;
    Word measured_ = 0;
    Time started_{};
    Timer next_tick_{*this, "tick", [this](Time now) { tick(now); }};
    Timer bark_{*this, "watchdog", [this](Time now) { watchdog_.drive(true, now); }};
};

}  // namespace sprocket::preps
