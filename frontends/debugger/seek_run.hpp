#pragma once

#include "frontends/debugger/run.hpp"

namespace sprocket::debugger {

/// Goes to an instant of the history. An old one can be far from any snapshot.
class SeekRun final : public Run {
public:
    SeekRun(Timeline& timeline, Time time) : timeline_(timeline), time_(time) {
        if (const Time snapshot = timeline.snapshot_by(time);
            time < timeline.now() || snapshot > timeline.now()) {
            timeline.go_to(snapshot);
        }
    }

    std::optional<Stop> advance(Time /*end*/) override {
        if (timeline_.now() < time_) {
            timeline_.advance(time_);
            static_cast<void>(timeline_.take_printed());
        }
        return timeline_.now() < time_ ? std::nullopt : std::optional(Stop{});
    }
    Stop interrupt() override { return {Stop::Reason::interrupted}; }

private:
    Timeline& timeline_;
    Time time_;
};

}  // namespace sprocket::debugger
