#pragma once

#include <optional>

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// Where a series of steps began. That may be in mid-instruction, so it takes this for as many steps back as
/// forward to end at the very same instant.
class StepAnchor {
public:
    /// Call before `count` steps, which is negative for steps back. Gives the anchor if they end at it.
    std::optional<Time> begin(const Processor& processor, Time now, std::int64_t count) {
        if (ended_at_ != now || processor.index != processor_) {
            anchor_ = now;
            processor_ = processor.index;
            distance_ = 0;
        }
        const bool passes_anchor = distance_ != 0 && (distance_ + count < 0) != (distance_ < 0);
        distance_ += count;
        holds_ = distance_ == 0 || !passes_anchor;
        ended_at_.reset();
        return distance_ == 0 ? std::optional(anchor_) : std::nullopt;
    }

    /// Call if all the steps were made.
    void end(Time now) { ended_at_ = holds_ ? std::optional(now) : std::nullopt; }
    /// Call when the machine is changed, and so has another future.
    void forget() { ended_at_.reset(); }

private:
    Time anchor_{};
    std::size_t processor_ = 0;
    std::int64_t distance_ = 0;
    bool holds_ = false;
    std::optional<Time> ended_at_;
};

}  // namespace sprocket::debugger
