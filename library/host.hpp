#pragma once

#include <exception>
#include <optional>
#include <utility>

#include "core/system.hpp"

namespace sprocket::library {

/// Passes control between a system of one CPU and the program that embeds it. No exception may cross a CPU in
/// mid-cycle, so one from a callback is kept until the cycle has ended.
class Host {
public:
    Host(System& system, const Cpu& cpu) : system_(system), cpu_(cpu) {}

    [[nodiscard]] bool is_in_callback() const { return callback_time_.has_value(); }
    [[nodiscard]] Time now() const { return callback_time_.value_or(system_.now()); }
    [[nodiscard]] Cycle cycle() const { return cpu_.clock().first_cycle_from(now()); }

    /// Calls `callback` with the cycle of `time`.
    void call(Time time, auto callback) {
        const std::optional<Time> outer = std::exchange(callback_time_, time);
        try {
            callback(cycle());
        } catch (...) {
            failure_ = failure_ ? failure_ : std::current_exception();
            stop();
        }
        callback_time_ = outer;
    }
    /// Throws the first exception that a callback has thrown, unless another callback is still under way.
    void pass_on_failure();

    /// False if it was stopped.
    bool run(Cycle cycles);
    void stop();
    /// Has `run` look for a stop as this cycle ends. A timer cannot end a run, but one within the cycle then
    /// can.
    void pause();

private:
    System& system_;
    const Cpu& cpu_;
    std::optional<Time> callback_time_;
    std::exception_ptr failure_;
    bool is_stopped_ = false;
};

}  // namespace sprocket::library
