#pragma once

#include "frontends/debugger/lookout.hpp"
#include "frontends/debugger/profile.hpp"
#include "frontends/debugger/run.hpp"

namespace sprocket::debugger {

/// Profiles the current CPU after the fact, by replaying the past up to the present instant.
class ProfileRun final : public Run {
public:
    struct Result {
        Time start;
        Time end;
        /// The costliest first.
        std::vector<Profile::Routine> routines;
        Cycle busy_cycles;
        Cycle idle_cycles;
    };
    struct Options {
        /// Otherwise only the costliest are listed.
        bool lists_every_routine = false;
        /// Its lines that never ran are listed in full, and nothing else.
        const SourceFile* file = nullptr;
        /// Takes the result, in place of a report.
        std::function<void(Result)> receive{};
    };

    /// `start` is in the past.
    ProfileRun(Debugger& debugger, Time start, Options options);

    std::optional<Stop> advance(Time end) override;
    Stop interrupt() override;
    [[nodiscard]] std::optional<double> share_done() const override {
        return Seconds(timeline_.now() - start_) / Seconds(end_ - start_);
    }

private:
    class Eyes final : public Lookout::Client {
    public:
        explicit Eyes(Debugger& debugger) : lookout(debugger, *this, {}), subject(debugger.current()) {}

        [[nodiscard]] Traps traps_for(const Processor& processor) const override {
            return {.every_step = &processor == &subject};
        }
        void step_begins(Processor& processor, const Progress& progress) override {
            if (&processor == &subject) {
                profile->step_begins(progress);
            }
        }

        Lookout lookout;
        const Processor& subject;
        std::optional<Profile> profile;
    };

    [[nodiscard]] Result result();
    [[nodiscard]] std::string routine_table();
    [[nodiscard]] std::string lines_never_run() const;

    Timeline& timeline_;
    Eyes eyes_;
    Time start_;
    Time end_;
    Options options_;
};

}  // namespace sprocket::debugger
