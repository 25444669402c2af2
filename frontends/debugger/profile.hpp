#pragma once

#include <unordered_map>

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// Follows one CPU's calls and returns, and charges its cycles to routines.
class Profile {
public:
    struct Routine {
        std::string name;
        Cycle own = 0;
        /// With all that it called, and with interrupts.
        Cycle inclusive = 0;
        std::int64_t calls = 0;
        int depth = 0;
        /// For a C function, where its body starts.
        std::optional<Address> body{};
    };

    /// Starts where the CPU stands.
    explicit Profile(const Processor& processor);

    /// Call at each step.
    void step_begins(const Progress& progress);
    /// Ends where the CPU stands. Gives the routines that took any cycles, the costliest first.
    [[nodiscard]] std::vector<Routine> finish();
    /// Spent halted or off the bus, and so charged to no routine.
    [[nodiscard]] Cycle idle_cycles() const { return idle_cycles_; }
    [[nodiscard]] bool has_run(Address address) const { return instructions_.contains(address); }

private:
    struct Instruction {
        Word first_word = 0;
        bool after_prefix = false;
        Flow flow;
    };
    struct Activation {
        Routine* routine;
        Cycle since;
        Address site = 0;
        /// It returns to somewhere from its link to a little past any arguments.
        Address link = 1;
        Address last_return = 0;
        /// Of the stack as it began, if that was seen.
        std::optional<std::int64_t> depth{};
        bool has_pushed_link = false;
    };

    void charge(Cycle now);
    [[nodiscard]] const Flow& flow_of(const Progress& progress);
    [[nodiscard]] Routine& routine_at(Address entry);
    void enter(Routine& routine, Address site, Address link, std::optional<std::int64_t> depth);
    void call(Address entry, Address site, Address link);
    void leave_abandoned(Address site);
    void leave_those_above(const Routine& caller);
    void leave_for(Address pc);
    void leave_from(std::size_t index);

    const Processor& processor_;
    std::map<std::string, Routine> routines_;
    std::unordered_map<Address, Routine*> entries_;
    std::unordered_map<Address, Instruction> instructions_;
    std::vector<Activation> stack_;
    Progress last_;
    Cycle charged_until_;
    Cycle idle_cycles_ = 0;
};

}  // namespace sprocket::debugger
