#pragma once

#include <chrono>
#include <optional>

#include "core/time.hpp"

namespace sprocket::control {

using HostClock = std::chrono::steady_clock;

/// Ties emulated time to the host's clock, for a caller that comes at uneven times. Time that the host loses
/// is not made up.
class Throttle {
public:
    /// Call when the machine starts to run.
    void restart(Time now, HostClock::time_point host_now);
    /// The emulated time to run to. `speed` may be infinite.
    [[nodiscard]] Time due(Time now, double speed, HostClock::time_point host_now);
    /// As a multiple of real time, once it has been measured.
    [[nodiscard]] std::optional<double> speed_reached() const { return reached_; }

private:
    HostClock::time_point last_call_;
    HostClock::time_point measured_from_;
    Time time_then_{};
    std::optional<double> reached_;
};

}  // namespace sprocket::control
