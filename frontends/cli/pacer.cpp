#include "frontends/cli/pacer.hpp"

#include <cmath>

namespace sprocket::cli {

Time Pacer::begin_frame(Time now, double speed) {
    const auto host_now = std::chrono::steady_clock::now();
    const bool on_schedule = std::chrono::abs(host_now - frame_end_) < 4 * frame;
    frame_end_ = (on_schedule ? frame_end_ : host_now) + frame;
    return std::isinf(speed) ? never : now + std::chrono::ceil<Time>(frame * speed);
}

std::chrono::milliseconds Pacer::time_left() const {
    return std::chrono::ceil<std::chrono::milliseconds>(frame_end_ - std::chrono::steady_clock::now());
}

}  // namespace sprocket::cli
