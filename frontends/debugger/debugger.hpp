#pragma once

#include "frontends/debugger/breakpoints.hpp"
#include "frontends/debugger/probe.hpp"
#include "frontends/debugger/step_anchor.hpp"
#include "frontends/debugger/timeline.hpp"
#include "frontends/debugger/trace.hpp"

namespace sprocket::debugger {

/// What lasts from one command to the next. Nothing of it is attached to the machine except during a `Run`.
class Debugger {
public:
    /// The timeline must keep its history.
    explicit Debugger(Timeline& timeline);
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;
    ~Debugger() = default;

    [[nodiscard]] Timeline& timeline() const { return timeline_; }
    [[nodiscard]] Processors& processors() { return processors_; }
    [[nodiscard]] Processor& current() { return processors_[current_]; }
    void select(const Processor& processor) { current_ = processor.index; }
    [[nodiscard]] Scope scope() { return {timeline_.system(), processors_, current()}; }
    [[nodiscard]] Breakpoints& breakpoints() { return breakpoints_; }
    [[nodiscard]] StepAnchor& step_anchor() { return step_anchor_; }

    /// If the file is refused, nothing changes. If it replaces another, breakpoints follow their lines.
    void add_symbols(SymbolFile symbols);
    /// For these two, a refusal is only a notice. An image need not have symbols.
    void try_symbols(const SymbolFile& symbols);
    void add_symbols_of(const File& image, Processor& processor);
    /// Goes on with another installation. Breakpoints stay, and any probe ends.
    void replace(std::unique_ptr<Installation> installation);

    /// Null while there is none.
    [[nodiscard]] Trace* trace() const { return trace_.get(); }
    [[nodiscard]] Probe* probe() const { return probe_.get(); }
    /// These finish the file of the one before.
    void set_trace(std::unique_ptr<Trace> trace);
    void set_probe(std::unique_ptr<Probe> probe);

    [[nodiscard]] Time profile_start() const { return profile_start_; }
    void start_profile() { profile_start_ = timeline_.now(); }

    /// What the user should know, since this was last called.
    [[nodiscard]] std::vector<std::string> take_notices() { return std::exchange(notices_, {}); }

private:
    void bind();
    void move_breakpoint(int number, const std::vector<Address>& addresses, const Processor& processor);
    void read_condition_again(int number, Processor& processor);

    Timeline& timeline_;
    Processors processors_;
    std::size_t current_ = 0;
    Breakpoints breakpoints_{processors_};
    StepAnchor step_anchor_;
    std::unique_ptr<Trace> trace_;
    std::unique_ptr<Probe> probe_;
    Time profile_start_{};
    std::vector<std::string> notices_;
};

}  // namespace sprocket::debugger
