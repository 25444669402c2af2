#pragma once

#include "frontends/debugger/lookout.hpp"
#include "frontends/debugger/run.hpp"
#include "frontends/debugger/stepper.hpp"

namespace sprocket::debugger {

/// What ends a forward run, besides breakpoints and watchpoints.
struct Goal {
    Time deadline = never;
    Stop::Reason at_deadline = Stop::Reason::arrived;
    bool ends_at_halt = true;
    /// When the guest waits, and nothing is left to type.
    bool ends_when_idle = false;
    /// A run leaves the breakpoint that it stands on, unless this lets it stop there and none has yet been
    /// hit.
    bool may_stop_at_power_on = false;
    std::optional<Stepper> stepper{};
    /// Given all that the console prints. True ends the run.
    std::function<bool(std::string_view)> reads_console{};
};

/// A breakpoint stops the run before its instruction, and a watchpoint after the one that made the access.
/// One on a C variable lets the run-time return to the C that called it.
class ForwardRun final : public Run {
public:
    ForwardRun(Debugger& debugger, Goal goal);
    ForwardRun(const ForwardRun&) = delete;
    ForwardRun& operator=(const ForwardRun&) = delete;
    ~ForwardRun() override;

    std::optional<Stop> advance(Time end) override;
    /// Lets the current CPU finish its instruction, if that is quick.
    Stop interrupt() override;
    [[nodiscard]] bool is_live() const override { return true; }
    bool stand_aside(const std::function<void()>& look) override;
    [[nodiscard]] std::string take_printed() override { return std::exchange(printed_, {}); }

private:
    class Eyes final : public Lookout::Client {
    public:
        Eyes(Debugger& debugger, std::optional<Stepper> stepper);

        [[nodiscard]] Traps traps_for(const Processor& processor) const override;
        void step_begins(Processor& processor, const Progress& progress) override;
        void accessed(Processor& processor, const Access& access) override;

        void stop_at_next_step(const Processor& processor);

        Lookout lookout;
        std::vector<Hit> hits;
        bool has_stopped = false;

    private:
        [[nodiscard]] bool must_stop(const Processor& processor) const;
        bool is_on_way_back_to_c(const Processor& processor);
        bool ends_stepping(const Processor& processor, const Progress& progress);

        Debugger& debugger_;
        std::optional<Stepper> stepper_;
        const Processor* stopping_ = nullptr;
        int steps_past_hit_ = 0;
    };

    [[nodiscard]] bool may_end_here() const;
    void run_slice(Time end);
    [[nodiscard]] std::optional<Stop::Reason> reason_to_stop() const;
    Stop stop(Stop::Reason reason);

    Debugger& debugger_;
    Goal goal_;
    Time start_;
    bool began_halted_ = debugger_.timeline().installation().is_halted();
    Eyes eyes_;
    std::string printed_;
    std::string unread_;
    bool has_read_enough_ = false;
};

}  // namespace sprocket::debugger
