#pragma once

#include <span>

#include "core/state.hpp"
#include "devices/preps/cycle_timing.hpp"

namespace sprocket::preps {

/// A logic analyser on the PREPS backplane. It keeps the events of the last whole cycle.
class CycleLog {
public:
    enum class Event : std::uint8_t {
        /// A slave goes to work, at the cycle signal or after waiting for the task.
        works,
        waits,
        /// It latches the task's result.
        posts,
        sends,
        has_sent,
    };

    void begin(Time now);
    /// `slave` counts from 0. Outside a cycle nothing is kept.
    void add(Event event, unsigned slave, unsigned task, Time now);
    void end(Time now);
    void clear();

    [[nodiscard]] bool has_cycle() const { return cycles_ > 0; }
    /// A task beyond `task_names` goes by its number.
    [[nodiscard]] CycleTiming timing(std::size_t slaves, std::span<const std::string> task_names) const;
    void serialize(Archive archive);

private:
    Time start_ = never;
    Time length_{};
    std::int64_t cycles_ = 0;
    Bytes events_;
    Bytes last_events_;
};

}  // namespace sprocket::preps
