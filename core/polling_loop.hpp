#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "core/time.hpp"
#include "core/word.hpp"

namespace sprocket {

/// Finds a loop that only polls, so that a CPU can skip whole turns of it.
///
/// Equal registers at two polls are only a hint, because the fast loop keeps no record of its writes. The CPU
/// then runs one more turn cycle by cycle. If that too ends with the same registers and changed nothing,
/// every further turn is the same until one of the polled values changes. None of this is machine state.
template <typename Registers>
class PollingLoop {
public:
    /// While this is true, the CPU must stay out of its fast loop.
    [[nodiscard]] bool is_on_trial(Cycle now) const { return on_trial_ && now - marked_at_ <= longest_turn; }

    /// Something changed, or may have.
    void disturb() { on_trial_ = false; }

    /// A read found a value that holds for all cycles before `until`.
    void note_steady_read(Cycle until) {
        polled_ = true;
        steady_until_ = std::min(steady_until_, until);
    }

    /// Call after each instruction that ran cycle by cycle. Gives the cycles that can be skipped now.
    [[nodiscard]] Cycle skippable(const Registers& registers, Address pc, Cycle now, Cycle limit) {
        if (!std::exchange(polled_, false)) {
            return 0;
        }
        const Cycle turn = now - marked_at_;
        const bool recent = turn > 0 && turn <= longest_turn;
        if (recent && pc != marked_pc_) {
            return 0;  // Perhaps a second poll in the same loop.
        }
        const bool repeated = recent && registers == marked_;
        const Cycle room = std::min(limit, steady_until_) - now;
        const Cycle skipped = repeated && on_trial_ && room > 0 ? room - room % turn : 0;
        on_trial_ = repeated;
        marked_ = registers;
        marked_pc_ = pc;
        marked_at_ = now + skipped;
        steady_until_ = unbounded;
        return skipped;
    }

private:
    static constexpr Cycle longest_turn = 256;
    static constexpr Cycle unbounded = std::numeric_limits<Cycle>::max();

    Registers marked_{};
    Address marked_pc_ = 0;
    Cycle marked_at_ = 0;
    Cycle steady_until_ = unbounded;
    bool polled_ = false;
    bool on_trial_ = false;
};

}  // namespace sprocket
