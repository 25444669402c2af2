#include "devices/preps/cycle_clock.hpp"

namespace sprocket::preps {

CycleClock::CycleClock(Settings& settings)
    : patience_(std::chrono::milliseconds{settings.integer("watchdog_ms", 1, 16'000, 1000)}) {}

void CycleClock::write(Address offset, Word value, Time now) {
    if (offset == stopwatch) {
        run_stopwatch(value != 0, now);
        return;
    }
    period_ = (period_ & ~(Word{0xFF} << 8 * offset)) | value << 8 * offset;
    if (offset == stopwatch - 1) {
        set_tick(now);
    }
}

void CycleClock::set_tick(Time now) {
    next_tick_.set(period_ == 0 ? never : now + std::chrono::microseconds{period_});
}

/// A tick starts the watchdog too, in case it is the interface computer that has stopped.
void CycleClock::tick(Time now) {
    set_tick(now);
    if (!bark_.is_set()) {
        bark_.set(now + patience_);
    }
    tick_.pulse(now);
}

void CycleClock::run_stopwatch(bool is_on, Time now) {
    if (is_on) {
        started_ = now;
    } else {
        const auto count = std::chrono::duration_cast<std::chrono::microseconds>(now - started_).count();
        measured_ = static_cast<Word>(std::clamp<std::int64_t>(count, 0, largest_count));
    }
    bark_.set(is_on ? now + patience_ : never);
    watchdog_.drive(false, now);
}

void CycleClock::reset(Time now) {
    period_ = 0;
    set_tick(now);
    run_stopwatch(false, now);
}

void CycleClock::serialize(Archive& archive) {
    archive.field("period", period_, largest_count);
    archive.field("measured", measured_, largest_count);
    archive.field("started", started_);
    if (started_ < Time{}) {
        archive.refuse("started");
    }
}

}  // namespace sprocket::preps
