#pragma once

#include "core/stepped_cpu.hpp"

namespace sprocket {

/// One attempt at one step, a cycle at a time: what every tracing loop's bus is built on.
///
/// It starts from the step's first cycle and answers from the journal until that runs out. When it reaches
/// the limit, or something shared past the horizon, it pauses: every later call does nothing.
class StepAttempt {
public:
    [[nodiscard]] bool abandoned() const { return paused_; }

protected:
    explicit StepAttempt(SteppedCpu& cpu) : cycle_(cpu.step_start_ - 1), owner_(cpu) {}

    [[nodiscard]] Time now() const { return owner_.clock().time_of(cycle_); }

    /// Ends the cycle before. Until the next call, all that is done belongs to this one.
    void next_cycle(const std::string_view& phase, Word value = 0) {
        if (!paused_) {
            end_cycle();
            ++cycle_;
            phase_ = &phase;
            value_ = value;
            paused_ = cycle_ >= owner_.allowance_.limit;
        }
    }

    /// Goes on by that many cycles at once, unless they are observed or would reach the limit.
    bool leap(Cycle cycles) {
        if (paused_ || owner_.observer_ != nullptr || cycle_ + cycles >= owner_.allowance_.limit) {
            return false;
        }
        cycle_ += cycles;
        owner_.cycle_ = std::max(owner_.cycle_, cycle_);
        return true;
    }

    /// Adds cycles of the same phase, in which nothing is done.
    void prolong(Cycle cycles) {
        if (!leap(cycles)) {
            prolong_to_limit(cycles);
        }
    }

    void end_cycle() {
        if (cycle_ < owner_.cycle_) {
            return;  // An earlier attempt completed it.
        }
        owner_.cycle_ = cycle_ + 1;
        if (owner_.observer_ != nullptr) [[unlikely]] {
            owner_.observer_->observe({cycle_, *phase_, address_, value_});
        }
    }

    /// Pauses, and says no, if another CPU has yet to reach this cycle and `shared` makes that matter.
    bool may_touch(bool shared) {
        paused_ = paused_ || (shared && cycle_ >= owner_.allowance_.horizon);
        return !paused_;
    }

    /// Calls `action` and journals its result, unless an earlier attempt at this step did.
    template <typename Action>
    unsigned once(bool shared, Action action) {
        SteppedCpu::Journal& journal = owner_.journal_;
        if (next_entry_ == journal.size) {
            if (!may_touch(shared)) {
                return 0;
            }
            journal.entries[journal.size++] = action();
        }
        return static_cast<unsigned>(journal.entries[next_entry_++]);
    }

    /// Samples `pin` in this cycle, and adds cycles of `phase` until it is found released.
    void hold_while(const Input& pin, const std::string_view& phase, Word value = 0) {
        if (!pin.is_wired() || paused_) {
            return;
        }
        // However long the pin is held, one entry serves: twice the cycles added, plus one when it is over.
        SteppedCpu::Journal& journal = owner_.journal_;
        if (next_entry_ == journal.size) {
            journal.entries[journal.size++] = 0;
        }
        std::int64_t& progress = journal.entries[next_entry_++];
        if (progress >= 2) {
            // The cycles were all run before, whatever a damaged state may say.
            cycle_ += std::clamp<Cycle>(owner_.cycle_ - cycle_, 0, progress / 2 - 1);
            next_cycle(phase, value);
        }
        while (progress % 2 == 0 && may_touch(pin.is_shared())) {
            if (pin.level()) {
                const Cycle held = sure_to_be_held(pin);
                cycle_ += held;
                progress += 2 * (held + 1);
                next_cycle(phase, value);
            } else {
                progress += 1;
            }
        }
    }

    void latch(const AddressSpace& space, Address address) {
        address_ = address;
        mapping_ = space.mapping_at(address & space.last_address());
    }

    [[nodiscard]] bool is_watched(const AddressSpace& space, bool is_write) const {
        return owner_.traps_.watcher != nullptr &&
               space.is_watched(address_ & space.last_address(), is_write);
    }

    /// Makes this cycle's access to the latched address by `action`, and reports it if it is watched. A write
    /// is of `value_`.
    template <typename Action>
    Word access(const AddressSpace& space, bool is_write, Action action) {
        const Address address = address_ & space.last_address();
        // An access to nothing has no entry in the journal, so its cycle shows whether it is new.
        const bool is_new =
            mapping_ != nullptr ? next_entry_ == owner_.journal_.size : cycle_ >= owner_.cycle_;
        const bool reports = is_new && is_watched(space, is_write) && may_touch(true);
        const Word old_value = reports ? space.peek(address) : 0;
        const Word result = mapping_ == nullptr ? space.idle_value() : once(mapping_->shared, [&] {
            return action(*mapping_->target, mapping_->offset_of(address));
        });
        if (reports) [[unlikely]] {
            owner_.traps_.watcher->accessed(
                owner_, {&space, address, is_write, is_write ? value_ : result, old_value});
        }
        return result;
    }

    Cycle cycle_;  // The one last begun.
    Word value_ = 0;
    Address address_ = 0;
    const Mapping* mapping_ = nullptr;
    bool paused_ = false;

private:
    [[gnu::noinline]] void prolong_to_limit(Cycle cycles) {
        if (owner_.observer_ == nullptr && cycles > 1 && !paused_) {
            const Cycle most = std::clamp<Cycle>(owner_.allowance_.limit - 1 - cycle_, 0, cycles - 1);
            cycle_ += most;
            cycles -= most;
        }
        for (; cycles > 0 && !paused_; --cycles) {
            next_cycle(*phase_, value_);
        }
    }

    /// The further cycles in which no timer and no other CPU can release `pin`.
    [[nodiscard]] Cycle sure_to_be_held(const Input& pin) const {
        constexpr Cycle most = Cycle{1} << 32;  // A test bench may set no limit.
        const Allowance& allowance = owner_.allowance_;
        const Cycle until = pin.is_shared() ? std::min(allowance.limit, allowance.horizon) : allowance.limit;
        return owner_.must_run_every_cycle() ? 0 : std::clamp<Cycle>(until - 1 - cycle_, 0, most);
    }

    SteppedCpu& owner_;
    static constexpr std::string_view no_phase{};
    const std::string_view* phase_ = &no_phase;
    unsigned next_entry_ = 0;
};

}  // namespace sprocket
