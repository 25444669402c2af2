#pragma once

#include "frontends/debugger/lookout.hpp"
#include "frontends/debugger/run.hpp"
#include "frontends/debugger/stepper.hpp"

namespace sprocket::debugger {

/// Goes back by replaying ever earlier stretches of the past, and noting what it seeks in each.
class BackwardRun final : public Run {
public:
    /// To the last breakpoint, or to the start of the last instruction that touched a watchpoint.
    explicit BackwardRun(Debugger& debugger);
    /// By the current CPU's instructions or lines, heeding no breakpoint.
    BackwardRun(Debugger& debugger, Unit unit, std::int64_t count);

    std::optional<Stop> advance(Time end) override;
    Stop interrupt() override;

private:
    struct Find {
        Time time;
        std::vector<Hit> hits;
    };

    class Eyes final : public Lookout::Client {
    public:
        Eyes(Debugger& debugger, std::optional<Unit> unit);

        [[nodiscard]] Traps traps_for(const Processor& processor) const override;
        void step_begins(Processor& processor, const Progress& progress) override;
        void accessed(Processor& processor, const Access& access) override;

        Lookout lookout;
        Time stretch_end{};
        std::int64_t steps = 0;
        /// Once the stretch's steps have been counted, the number of the one to find. Else it is the last.
        std::optional<std::int64_t> wanted;
        std::optional<Find> find;

    private:
        void note(Time time, const std::vector<Hit>& hits);

        Debugger& debugger_;
        std::optional<Unit> unit_;
    };

    void begin_stretch(Time start, Time end);
    void begin_earlier_stretch();
    std::optional<Stop> end_stretch();

    Timeline& timeline_;
    Eyes eyes_;
    Time origin_;
    Time stretch_start_;
    std::int64_t steps_left_ = 0;
    /// While stepping, the length of the next stretch.
    std::optional<Time> span_;
};

}  // namespace sprocket::debugger
