#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "core/cpu.hpp"
#include "core/part.hpp"

namespace sprocket {

enum class Schedule {
    /// Each CPU runs ahead until it touches something shared.
    fast,
    /// The reference: every cycle and every timer in time order, ties in the order of the parts.
    lockstep,
};

/// A place in the order of all that happens: an instant, and the rank of the part that acts then.
struct Moment {
    Time time = never;
    int rank = 0;

    bool operator<(const Moment& other) const {
        return time != other.time ? time < other.time : rank < other.rank;
    }
};

/// Some timers, of which the earliest is remembered.
class TimerSet {
public:
    void add(Timer& timer);
    void remove(const Timer& timer);
    /// Call when `timer` has been set or cancelled.
    void note_change(Timer& timer) {
        if (earliest_ != nullptr && timer.due() <= earliest_->due()) {
            earliest_ = timer.due() < earliest_->due() ? &timer : nullptr;  // A tie goes by rank.
        }
    }
    /// Null if the set is empty. The timer may not be set.
    [[nodiscard]] Timer* earliest() { return earliest_ != nullptr || timers_.empty() ? earliest_ : find(); }

private:
    Timer* find();

    std::vector<Timer*> timers_;
    Timer* earliest_ = nullptr;
};

/// A CPU, and the timers that concern it alone.
struct Lane {
    Scheduler& scheduler;
    Cpu& cpu;
    TimerSet timers{};
    /// Before this, nothing in the lane will touch anything shared.
    Moment position{};
};

/// Runs CPUs and timers. Whichever is furthest behind goes next, so when a CPU touches something shared,
/// all that precedes that instant has happened. Both schedules reach the same state.
class Scheduler {
public:
    /// Parts are added in the order of their ranks.
    void add(Part& part);
    /// Says that no CPU but `cpu` can touch `part`, or anything wired to it.
    void entrust_timers(const Part& part, const Cpu& cpu);

    [[nodiscard]] Schedule schedule() const { return schedule_; }
    void set_schedule(Schedule schedule) { schedule_ = schedule; }

    /// Runs every cycle that begins, and every timer that is due, before `end`.
    void run_until(Time end);
    /// For a `CpuWatcher`: ends the present run at `end`, the instant that it was told of.
    void stop_at(Time end);
    /// Whether something may have got past the instant at which the run was stopped. If so, the system must
    /// be restored and run to that instant again.
    [[nodiscard]] bool has_overshot() const { return has_overshot_; }
    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] const std::vector<Cpu*>& cpus() const { return cpus_; }

    void serialize(Archive& archive) { archive.field("time", now_); }

private:
    friend class Cpu;
    friend class Timer;

    [[nodiscard]] static Moment moment_of(const Timer* timer) {
        return timer != nullptr ? Moment{timer->due_, timer->owner_.rank()} : Moment{};
    }
    [[nodiscard]] static Cycle first_cycle_from(const Cpu& cpu, Moment moment);
    /// Of the next timer that no lane keeps, or else the end of the run.
    [[nodiscard]] Moment next_stop();
    void fire(Timer& timer);
    void timer_changed(Timer& timer);

    void line_up();
    void run_hindmost(Moment stop);
    void run_cpu(Cpu& cpu, Moment limit, Moment horizon);
    /// Works out the position of the lane that has just run, and moves it back in the queue.
    void requeue_hindmost();
    [[nodiscard]] Cycle wake(Lane& lane, Time now);
    void bring_up_stragglers();

    Schedule schedule_ = Schedule::fast;
    Time now_{};
    Time end_{};
    Time last_fired_ = Time::min();  // In this run.
    bool has_overshot_ = false;
    std::vector<Cpu*> cpus_;
    std::deque<Lane> lanes_;
    std::vector<Lane*> queue_;  // By position.
    TimerSet timers_;
    Cpu* running_ = nullptr;
    std::optional<int> acting_rank_;  // Of the CPU that runs or the timer that fires. Nothing between runs.
};

}  // namespace sprocket
