#pragma once

#include <cstdlib>
#include <optional>
#include <utility>

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// Where a series of steps began. That may be in mid-instruction, so it counts as a step of its own: as many
/// steps back as forward then end at the very same instant.
class StepAnchor {
public:
    struct Plan {
        /// Set if the steps end at the anchor.
        std::optional<Time> time;
        /// Otherwise, the starts of instructions to go by.
        std::int64_t count;
    };

    /// Call before `steps`, which is negative for steps back.
    Plan begin(const Processor& processor, Time now, std::int64_t steps) {
        if (std::exchange(ended_at_, std::nullopt) != now || processor.index != processor_) {
            const Progress progress = processor.cpu.progress();
            anchor_ = now;
            is_between_starts_ =
                progress.kind != Progress::Kind::instruction || progress.first_cycle != processor.cpu.cycle();
            processor_ = processor.index;
            distance_ = 0;
        }
        const std::int64_t before = std::exchange(distance_, distance_ + steps);
        const bool passes_anchor = (before < 0 && distance_ > 0) || (before > 0 && distance_ < 0);
        return {distance_ == 0 ? std::optional(anchor_) : std::nullopt,
                std::abs(steps) - (passes_anchor && is_between_starts_ ? 1 : 0)};
    }

    /// Call if all the steps were made.
    void end(Time now) { ended_at_ = now; }
    /// Call when the machine is changed, and so has another future.
    void forget() { ended_at_.reset(); }

private:
    Time anchor_{};
    std::size_t processor_ = 0;
    std::int64_t distance_ = 0;
    bool is_between_starts_ = false;
    std::optional<Time> ended_at_;
};

}  // namespace sprocket::debugger
