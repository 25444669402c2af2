#pragma once

#include <chrono>

#include "core/time.hpp"

namespace sprocket::cli {

/// Ties emulated time to the host's clock, a frame at a time. Time that the host loses is not made up.
class Pacer {
public:
    static constexpr std::chrono::milliseconds frame{20};

    /// Starts a frame, and gives the emulated time at which it ends. `speed` may be infinite.
    [[nodiscard]] Time begin_frame(Time now, double speed);
    /// Zero or less once the frame's share of host time is used up.
    [[nodiscard]] std::chrono::milliseconds time_left() const;

private:
    std::chrono::steady_clock::time_point frame_end_;
};

}  // namespace sprocket::cli
