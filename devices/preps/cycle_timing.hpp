#pragma once

#include <string>
#include <vector>

#include "core/time.hpp"

namespace sprocket::preps {

/// What the slaves and the system bus did in one cycle. Times count from the cycle signal.
struct CycleTiming {
    enum class Activity {
        computing,
        /// For an operand, or for its output latches to be emptied.
        waiting,
        /// Its latches drive the bus, while it goes on with its next task.
        sending,
    };
    struct Span {
        Activity activity = Activity::computing;
        Time from{};
        Time to{};
        /// What is computed, waited for or sent.
        std::string task;
    };

    std::int64_t step = 0;
    Time length{};
    /// For each slave, in the order in which they end.
    std::vector<std::vector<Span>> slaves;
};

}  // namespace sprocket::preps
