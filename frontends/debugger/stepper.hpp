#pragma once

#include <set>

#include "frontends/debugger/backtrace.hpp"
#include "frontends/debugger/c_stepper.hpp"

namespace sprocket::debugger {

/// Steps by C's lines or instructions pass over all assembly.
enum class Unit { instruction, line, cycle, c_line, c_instruction };

/// Whether a step by `unit`, which is not a cycle, may end where `progress` is.
[[nodiscard]] bool begins(Unit unit, const Processor& processor, const Progress& progress);

/// The end of one call or interrupt, which a few traps can catch at full speed.
class Return {
public:
    /// To `caller`, from where the CPU stands.
    Return(const Processor& processor, const Frame& caller);

    [[nodiscard]] std::vector<Address> traps() const;
    /// Call at each instruction that has one of those.
    bool is_met();

private:
    const Processor& processor_;
    std::optional<Address> site_;
    /// The link, and the first instruction past any arguments that follow the call.
    std::set<Address> expected_;
    /// Where a routine that skips could come back. Only the stack tells these from a nested call's code.
    std::set<Address> nearby_;
    std::int64_t depth_;
    /// Of the outermost recursive call from the same site.
    std::optional<std::int64_t> recursion_depth_;
    /// For C on a CPU without a stack, the calls from the same site that have yet to return.
    std::optional<std::int64_t> calls_within_;
};

/// Counts one CPU's instructions or lines.
class Stepper {
public:
    enum class Calls { enter, pass };

    Stepper(Processor& processor, Unit unit, std::int64_t count, Calls calls);
    /// Goes on until the innermost routine has returned to `caller`.
    Stepper(Processor& processor, const Frame& caller);
    /// From a place in C.
    Stepper(Processor& processor, CStepper::Aim aim, std::int64_t count);

    [[nodiscard]] Processor& processor() const { return processor_; }
    /// Whether it must hear of every step, or only of `traps`.
    [[nodiscard]] bool needs_every_step() const { return in_c_ ? in_c_->needs_every_step() : !awaited_; }
    [[nodiscard]] std::vector<Address> traps() const;

    /// Whether the stepping ends at the step that is about to begin.
    bool ends_at(const Progress& progress);

private:
    [[nodiscard]] std::optional<Frame> entered_from(const Progress& progress) const;

    Processor& processor_;
    Unit unit_;
    std::int64_t remaining_;
    Calls calls_;
    Progress last_;
    std::optional<Return> awaited_;
    std::optional<CStepper> in_c_;
};

}  // namespace sprocket::debugger
