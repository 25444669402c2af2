#include "core/scheduler.hpp"

#include <algorithm>
#include <limits>

namespace sprocket {

void Scheduler::add(Part& part) {
    if (auto* cpu = dynamic_cast<Cpu*>(&part)) {
        cpus_.push_back(cpu);
    }
    for (Timer* timer : part.timers()) {
        timer->scheduler_ = this;
        timers_.push_back(timer);
    }
    next_timer_ = nullptr;
}

void Scheduler::run_until(Time end) {
    end_ = end;
    last_fired_ = Time::min();
    has_overshot_ = false;
    for (;;) {
        const Moment slice_end{end_, std::numeric_limits<int>::min()};
        Timer* const timer = next_timer();
        const bool timer_is_due = timer != nullptr && timer->due_ < end_;
        if (run_hindmost_cpu(timer_is_due ? moment_of(*timer) : slice_end)) {
            continue;
        }
        if (!timer_is_due) {
            break;
        }
        last_fired_ = timer->due_;
        timer->cancel();
        timer->action_(last_fired_);
    }
    now_ = std::max(now_, end_);
}

void Scheduler::stop_at(Time end) {
    if (running_ != nullptr && end < end_) {
        end_ = end;
        has_overshot_ = cpus_.size() > 1 || last_fired_ >= end;
        running_->stop_before(running_->clock().first_cycle_from(end));
    }
}

bool Scheduler::run_hindmost_cpu(Moment stop) {
    Cpu* hindmost = nullptr;
    Moment first;
    Moment second;
    for (Cpu* cpu : cpus_) {
        const Moment moment{cpu->clock().time_of(cpu->cycle()), cpu->rank()};
        if (moment < first) {
            second = first;
            first = moment;
            hindmost = cpu;
        } else if (moment < second) {
            second = moment;
        }
    }
    if (hindmost == nullptr || !(first < stop)) {
        return false;
    }
    const Cycle limit = first_cycle_from(*hindmost, stop);
    const Cycle horizon = second < stop ? first_cycle_from(*hindmost, second) : limit;
    const bool lockstep = schedule_ == Schedule::lockstep;
    running_ = hindmost;
    hindmost->run({.limit = lockstep ? horizon : limit, .horizon = horizon, .every_cycle = lockstep});
    running_ = nullptr;
    return true;
}

Cycle Scheduler::first_cycle_from(const Cpu& cpu, Moment moment) {
    const bool wins_a_tie = cpu.rank() < moment.rank;
    return cpu.clock().first_cycle_from(wins_a_tie ? moment.time + Time{1} : moment.time);
}

Timer* Scheduler::next_timer() {
    if (next_timer_ == nullptr && !timers_.empty()) {
        next_timer_ = *std::ranges::min_element(timers_, {}, &Timer::due_);
    }
    return next_timer_;
}

void Scheduler::timer_changed(const Timer& timer) {
    next_timer_ = nullptr;
    if (running_ != nullptr && timer.is_set()) {
        running_->stop_before(first_cycle_from(*running_, moment_of(timer)));
    }
}

}  // namespace sprocket
