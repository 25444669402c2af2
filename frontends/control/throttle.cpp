#include "frontends/control/throttle.hpp"

#include <algorithm>
#include <cmath>

namespace sprocket::control {

void Throttle::restart(Time now, HostClock::time_point host_now) {
    last_call_ = measured_from_ = host_now;
    time_then_ = now;
    reached_.reset();
}

Time Throttle::due(Time now, double speed, HostClock::time_point host_now) {
    constexpr Seconds measuring_time{0.5};
    constexpr Seconds longest_gap{0.5};
    const Seconds gap = host_now - last_call_;
    // What was run since the last call is the share of the time before that call.
    if (const Seconds span = last_call_ - measured_from_; span >= measuring_time) {
        reached_ = Seconds(now - time_then_) / span;
        measured_from_ = last_call_;
        time_then_ = now;
    }
    last_call_ = host_now;
    return std::isinf(speed) ? never : now + std::chrono::round<Time>(std::min(gap, longest_gap) * speed);
}

}  // namespace sprocket::control
