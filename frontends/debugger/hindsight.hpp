#pragma once

#include "frontends/debugger/debugger.hpp"

// What has just happened, found by running it again. Nothing is recorded beforehand, so a run pays nothing.
// Each function leaves the machine as it found it, and no run may be attached meanwhile.

namespace sprocket::debugger {

struct Waveforms {
    struct Bus {
        const Processor* processor;
        std::vector<BusCycle> cycles{};
    };
    struct Wire {
        Pin* pin;
        Word first_value;
        /// The value changes at each, to the one of the same index.
        std::vector<Time> edges{};
        std::vector<Word> values{};

        /// What it carried once `count` edges had passed.
        [[nodiscard]] Word value_after(std::size_t count) const {
            return count == 0 ? first_value : values[count - 1];
        }
    };

    Time start{};
    Time end{};
    std::vector<Bus> buses{};
    std::vector<Wire> wires{};
};

/// The span is cut to the history before the present instant.
[[nodiscard]] Waveforms recall_waveforms(Debugger& debugger, const Signals& signals, Time start, Time end);

/// The latest change of any of the wires, from `earliest` to just before `end`.
[[nodiscard]] std::optional<Time> recall_last_edge(Debugger& debugger, Signals signals, Time earliest,
                                                   Time end);

struct PastWrite {
    /// When the instruction began.
    Time time;
    const Processor* processor;
    Address pc;
    Word old_value;
};

/// The last write that the space's own CPU made to each of its cells from `first` to `last`, since `start`.
[[nodiscard]] std::map<Address, PastWrite> recall_writes(Debugger& debugger, const Space& space,
                                                         Address first, Address last, Time start);

}  // namespace sprocket::debugger
