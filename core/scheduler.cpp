#include "core/scheduler.hpp"

#include <algorithm>
#include <limits>

namespace sprocket {

void TimerSet::add(Timer& timer) {
    timers_.push_back(&timer);
    earliest_ = nullptr;
}

void TimerSet::remove(const Timer& timer) {
    std::erase(timers_, &timer);
    earliest_ = nullptr;
}

Timer* TimerSet::find() {
    earliest_ = timers_.front();
    Time soonest = never;
    for (Timer* const timer : timers_) {
        if (timer->due() < soonest) {
            soonest = timer->due();
            earliest_ = timer;
        }
    }
    return earliest_;
}

void Scheduler::add(Part& part) {
    if (auto* cpu = dynamic_cast<Cpu*>(&part)) {
        cpus_.push_back(cpu);
        lanes_.push_back({*this, *cpu});
        cpu->lane_ = &lanes_.back();
        queue_.push_back(cpu->lane_);
    }
    for (Timer* timer : part.timers()) {
        timer->scheduler_ = this;
        timers_.add(*timer);
    }
}

void Scheduler::entrust_timers(const Part& part, const Cpu& cpu) {
    if (cpus_.size() > 1 && cpu.keeps_own_timers()) {
        for (Timer* timer : part.timers()) {
            timers_.remove(*timer);
            timer->lane_ = cpu.lane_;
            cpu.lane_->timers.add(*timer);
        }
    }
}

inline Cycle Scheduler::first_cycle_from(const Cpu& cpu, Moment moment) {
    const bool wins_a_tie = cpu.rank() < moment.rank;
    return cpu.clock().first_cycle_from(wins_a_tie ? moment.time + Time{1} : moment.time);
}

inline Moment Scheduler::next_stop() {
    const Timer* const timer = timers_.earliest();
    return timer != nullptr && timer->due_ < end_ ? moment_of(timer)
                                                  : Moment{end_, std::numeric_limits<int>::min()};
}

void Scheduler::fire(Timer& timer) {
    acting_rank_ = timer.owner_.rank();
    last_fired_ = timer.due_;
    timer.cancel();
    timer.action_(last_fired_);
}

void Scheduler::timer_changed(Timer& timer) {
    (timer.lane_ != nullptr ? timer.lane_->timers : timers_).note_change(timer);
    if (running_ != nullptr && timer.is_set()) {
        running_->stop_before(first_cycle_from(*running_, moment_of(&timer)));
    }
}

[[gnu::flatten]] void Scheduler::run_until(Time end) {
    end_ = end;
    last_fired_ = Time::min();
    has_overshot_ = false;
    line_up();
    for (;;) {
        const Moment stop = next_stop();
        if (!queue_.empty() && queue_.front()->position < stop) {
            run_hindmost(stop);
        } else if (stop.time < end_) {
            fire(*timers_.earliest());
        } else {
            break;
        }
    }
    bring_up_stragglers();
    acting_rank_.reset();
    now_ = std::max(now_, end_);
}

void Scheduler::stop_at(Time end) {
    if (running_ != nullptr && end < end_) {
        end_ = end;
        has_overshot_ = cpus_.size() > 1 || last_fired_ >= end;
        running_->stop_before(running_->clock().first_cycle_from(end));
    }
}

/// Anything may have been changed since the last run, so no promise of a CPU's still holds.
void Scheduler::line_up() {
    for (Lane& lane : lanes_) {
        lane.cpu.next_contact_ = 0;
        lane.position = std::min(Moment{lane.cpu.clock().time_of(lane.cpu.cycle()), lane.cpu.rank()},
                                 moment_of(lane.timers.earliest()));
    }
    std::ranges::sort(queue_,
                      [](const Lane* one, const Lane* other) { return one->position < other->position; });
}

inline void Scheduler::run_cpu(Cpu& cpu, Moment limit, Moment horizon) {
    const Cycle last = first_cycle_from(cpu, limit);
    running_ = &cpu;
    acting_rank_ = cpu.rank();
    cpu.run({.limit = last,
             .horizon = horizon < limit ? first_cycle_from(cpu, horizon) : last,
             .every_cycle = schedule_ == Schedule::lockstep,
             .is_for_a_timer = limit.time < end_});
    running_ = nullptr;
}

inline void Scheduler::requeue_hindmost() {
    Lane& lane = *queue_.front();
    const Cpu& cpu = lane.cpu;
    const Time contact =
        cpu.is_asleep() ? never : cpu.clock().time_of(std::max(cpu.cycle(), cpu.next_contact_));
    lane.position = std::min(Moment{contact, cpu.rank()}, moment_of(lane.timers.earliest()));
    auto place = queue_.begin();
    for (; place + 1 != queue_.end() && place[1]->position < lane.position; ++place) {
        place[0] = place[1];
    }
    *place = &lane;
}

inline void Scheduler::run_hindmost(Moment stop) {
    Lane& lane = *queue_.front();
    const Moment horizon = queue_.size() > 1 ? std::min(queue_[1]->position, stop) : stop;
    const Moment limit = schedule_ == Schedule::lockstep ? horizon : stop;
    Timer* const timer = lane.timers.earliest();
    const Moment alarm = moment_of(timer);
    if (alarm < limit && (lane.cpu.is_asleep() || lane.cpu.cycle() >= first_cycle_from(lane.cpu, alarm))) {
        fire(*timer);
    } else {
        run_cpu(lane.cpu, std::min(limit, alarm), horizon);
    }
    requeue_hindmost();
}

Cycle Scheduler::wake(Lane& lane, Time now) {
    const Cpu& cpu = lane.cpu;
    if (!acting_rank_) {
        return cpu.cycle();
    }
    const Cycle cycle = std::max(cpu.cycle(), first_cycle_from(cpu, {now, *acting_rank_}));
    lane.position = std::min(lane.position, Moment{cpu.clock().time_of(cycle), cpu.rank()});
    // A CPU that is running keeps the head of the queue until it has finished.
    const auto head = queue_.begin() + (running_ != nullptr ? 1 : 0);
    auto place = std::ranges::find(queue_, &lane);
    for (; place > head && lane.position < place[-1]->position; --place) {
        place[0] = place[-1];
    }
    *place = &lane;
    if (running_ != nullptr) {
        running_->give_way_from(first_cycle_from(*running_, lane.position));
    }
    return cycle;
}

/// A CPU that was to keep to itself until after the end may not have got there.
void Scheduler::bring_up_stragglers() {
    const Moment end = next_stop();
    for (Cpu* cpu : cpus_) {
        if (cpu->next_contact_ != 0) {
            run_cpu(*cpu, end, end);
        }
    }
}

}  // namespace sprocket
