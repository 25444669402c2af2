#include "core/part.hpp"

#include "core/scheduler.hpp"

namespace sprocket {

Time Part::system_time() const {
    return scheduler_ != nullptr ? scheduler_->now() : Time{};
}

Timer::Timer(Part& owner, std::string name, Action action)
    : owner_(owner), name_(std::move(name)), action_(std::move(action)) {
    owner.timers_.push_back(this);
}

void Timer::set(Time due) {
    due_ = due;
    if (scheduler_ != nullptr) {
        scheduler_->timer_changed(*this);
    }
}

}  // namespace sprocket
