#pragma once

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

/// Runs CPUs and timers. Whichever is furthest behind goes next, so when a CPU touches something shared,
/// all that precedes that instant has happened. Both schedules reach the same state.
class Scheduler {
public:
    /// Parts are added in the order of their ranks.
    void add(Part& part);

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
    friend class Timer;

    struct Moment {
        Time time = never;
        int rank = 0;

        bool operator<(const Moment& other) const {
            return time != other.time ? time < other.time : rank < other.rank;
        }
    };

    [[nodiscard]] static Moment moment_of(const Timer& timer) { return {timer.due_, timer.owner_.rank()}; }
    [[nodiscard]] static Cycle first_cycle_from(const Cpu& cpu, Moment moment);
    [[nodiscard]] Timer* next_timer();
    void timer_changed(const Timer& timer);
    /// False if every CPU has reached `stop`.
    bool run_hindmost_cpu(Moment stop);

    Schedule schedule_ = Schedule::fast;
    Time now_{};
    Time end_{};
    Time last_fired_ = Time::min();  // In this run.
    bool has_overshot_ = false;
    std::vector<Cpu*> cpus_;
    std::vector<Timer*> timers_;
    Timer* next_timer_ = nullptr;  // Null when it must be looked for.
    Cpu* running_ = nullptr;
};

}  // namespace sprocket
