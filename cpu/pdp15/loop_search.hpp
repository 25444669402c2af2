#pragma once

#include <algorithm>

#include "core/time.hpp"
#include "cpu/pdp15/core_map.hpp"

namespace sprocket::pdp15 {

/// Says when a forecast is likely to find a closed loop. Now and then it marks the place where the CPU
/// stands, and sees whether the CPU comes back there with the same registers.
class LoopSearch {
public:
    explicit LoopSearch(CoreMap& core) : core_(core) {}

    /// The program has worked a device or idled, so it may well wait soon.
    void start_afresh(Cycle now) {
        unmark();
        interval_ = shortest_interval;
        next_look_ = now + interval_;
    }
    void look_again_at(Cycle cycle) { next_look_ = cycle; }
    /// The fast loop should stop by then.
    [[nodiscard]] Cycle next_look() const { return next_look_; }

    /// Call before each instruction that the fast loop leaves.
    bool has_come_round(const Registers& registers, Cycle now) {
        if (visits_left_ > 0 && registers.pc == marked_.pc && now > marked_at_) {
            const bool is_the_same = registers == marked_;
            if (is_the_same || --visits_left_ == 0) {
                unmark();
            }
            return is_the_same;
        }
        if (now >= next_look_) {
            mark(registers, now);
        }
        return false;
    }

    [[nodiscard]] Cycle marked_at() const { return marked_at_; }
    /// Then the registers may come round more often than the memory does, and it pays to look far ahead.
    [[nodiscard]] bool has_long_been_in_vain() const { return interval_ >= 64 * shortest_interval; }

private:
    static constexpr Cycle shortest_interval = 750;
    static constexpr Cycle longest_interval = 7'500'000;
    /// A loop may pass through one subroutine several times in a turn.
    static constexpr int most_visits = 4;

    void mark(const Registers& registers, Cycle now) {
        unmark();
        marked_ = registers;
        marked_at_ = now;
        visits_left_ = most_visits;
        core_.set_mark(marked_.pc, true);
        interval_ = std::min(2 * interval_, longest_interval);
        next_look_ = now + interval_;
    }

    void unmark() {
        core_.set_mark(marked_.pc, false);
        visits_left_ = 0;
    }

    CoreMap& core_;
    Registers marked_;
    Cycle marked_at_ = 0;
    int visits_left_ = 0;
    Cycle interval_ = shortest_interval;
    Cycle next_look_ = 0;
};

}  // namespace sprocket::pdp15
