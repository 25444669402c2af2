#pragma once

#include "frontends/debugger/debugger.hpp"

namespace sprocket::debugger {

/// Runs the machine with traps set, and tells its client of each trapped step once, in time order, however
/// the run is sliced.
class Lookout final : public CpuWatcher {
public:
    class Client : public Interface {
    public:
        /// Any beyond the user's breakpoints.
        [[nodiscard]] virtual Traps traps_for(const Processor& processor) const = 0;
        virtual void step_begins(Processor& processor, const Progress& progress) = 0;
        virtual void accessed(Processor& /*processor*/, const Access& /*access*/) {}
    };
    struct Options {
        bool heeds_breakpoints = false;
        bool feeds_probe = false;
    };

    Lookout(Debugger& debugger, Client& client, Options options)
        : debugger_(debugger), client_(client), options_(options) {}
    Lookout(const Lookout&) = delete;
    Lookout& operator=(const Lookout&) = delete;
    ~Lookout() override { detach(); }

    /// Starts from the present instant. The client is told of steps that begin at it only by `look_now`.
    void attach();
    void look_now();
    void detach();
    /// Asks the client for a CPU's traps again.
    void update_traps(const Processor& processor);

    /// Runs a slice towards `end`. The client may stop it with `System::stop_at`.
    void advance(Time end);

private:
    void set_up();
    void look(bool is_again);
    [[nodiscard]] Processor& processor_of(const Cpu& cpu) const;
    void step_begins(Cpu& cpu) override;
    void accessed(Cpu& cpu, const Access& access) override { client_.accessed(processor_of(cpu), access); }

    Debugger& debugger_;
    Client& client_;
    Options options_;
    /// While attached, the schedule to go back to.
    std::optional<Schedule> usual_schedule_;
    /// For each CPU, the last cycle whose step has been announced.
    std::vector<Cycle> announced_;
};

}  // namespace sprocket::debugger
