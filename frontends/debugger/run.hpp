#pragma once

#include "frontends/debugger/debugger.hpp"

namespace sprocket::debugger {

/// Why a run ended. Every CPU then stands at the same instant.
struct Stop {
    enum class Reason { arrived, hit, halted, waiting, out_of_time, start_of_history, interrupted };

    Reason reason = Reason::arrived;
    std::vector<Hit> hits{};
    /// What the run has to report besides.
    std::string report{};
};

/// A command that takes time. Its caller drives it a slice at a time, and so stays free to draw, to read keys
/// and to break in.
class Run : public Interface {
public:
    /// Does a little, and gives the stop if that was the end. A live run passes `end` only to finish at a
    /// halt.
    virtual std::optional<Stop> advance(Time end) = 0;
    virtual Stop interrupt() = 0;
    /// Whether the user sees the machine at work, at its set speed, and may type. Otherwise the run is a
    /// search of the past.
    [[nodiscard]] virtual bool is_live() const { return false; }
    /// Calls `look`, with no traps set. It may change breakpoints, and replay the past if it comes back. A
    /// search of the past cannot, and gives false.
    virtual bool stand_aside(const std::function<void()>& /*look*/) { return false; }
    /// How much is done, from 0 to 1, if that is known.
    [[nodiscard]] virtual std::optional<double> share_done() const { return {}; }
    /// What the console has printed since this was last called.
    [[nodiscard]] virtual std::string take_printed() { return {}; }
};

}  // namespace sprocket::debugger
