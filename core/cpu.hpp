#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include "core/inspection.hpp"
#include "core/part.hpp"

namespace sprocket {

/// How far the scheduler lets a CPU go. Each bound is the first cycle that is out of reach.
struct Allowance {
    /// The next timer, or the end of the slice.
    Cycle limit = 0;
    /// Where the hindmost of the other CPUs stands. From here on, only private things may be touched.
    Cycle horizon = 0;
    /// Run each cycle in turn, with no fast loop and no skipping.
    bool every_cycle = false;
    /// The limit is a timer, and the CPU will be run again. It may stop short with `keep_to_itself_until`.
    bool is_for_a_timer = false;
};

class Cpu : public Part {
public:
    [[nodiscard]] const Clock& clock() const { return clock_; }
    /// The first cycle that has not been completed.
    [[nodiscard]] Cycle cycle() const { return cycle_; }

    /// Runs to the limit exactly, in mid-instruction if need be, or pauses just before touching something
    /// shared at or past the horizon.
    void run(const Allowance& allowance) {
        allowance_ = allowance;
        next_contact_ = 0;
        run_allowance();
    }
    /// Brings the limit of the present `run` nearer. The cycle under way is finished.
    void stop_before(Cycle cycle) { allowance_.limit = std::min(allowance_.limit, cycle); }
    /// Another CPU has woken, and stands at `cycle`.
    virtual void give_way_from(Cycle cycle) { stop_before(cycle); }
    /// Whether the timers of parts that only this CPU can touch may fire as it reaches them, ahead of other
    /// CPUs. None of its inputs may then drive an output at once.
    [[nodiscard]] virtual bool keeps_own_timers() const { return false; }
    /// Runs whole instructions until at least `cycles` have passed, heeding no timer and no other CPU. It
    /// takes the fast loop wherever `run` would. For test benches.
    virtual void run_whole_instructions(Cycle cycles) = 0;

    /// The first is the one that programs are loaded into.
    [[nodiscard]] virtual std::vector<AddressSpace*> spaces() = 0;

    /// In mid-instruction, the values from before it began. One is named "PC".
    [[nodiscard]] virtual std::vector<Register> registers() const = 0;
    /// An instruction under way starts again.
    virtual void set_register(std::size_t index, Word value) = 0;
    /// In any case. Nothing if there is no such register.
    [[nodiscard]] std::optional<std::size_t> find_register(std::string_view name) const;
    [[nodiscard]] Word register_named(std::string_view name) const;
    void set_register_named(std::string_view name, Word value);

    /// It has stopped, and is not waiting for an interrupt that it has enabled.
    [[nodiscard]] virtual bool is_halted() const = 0;
    /// It has stopped, but a wired pin could start it.
    [[nodiscard]] virtual bool may_wake() const { return false; }
    [[nodiscard]] virtual bool accepts_interrupts() const = 0;
    /// Whether the program does nothing but wait for `port`, by polling or for its interrupt. Nothing if the
    /// CPU cannot tell, and it must be judged from outside.
    [[nodiscard]] virtual std::optional<bool> only_awaits(const Addressable& /*port*/) const {
        return std::nullopt;
    }
    /// Cycles since power-on, without those spent halted.
    [[nodiscard]] virtual Cycle cycles_run() const = 0;

    [[nodiscard]] virtual Progress progress() const = 0;
    /// Zero, or one more than the index of the instruction set's other mode in which it reads programs now.
    [[nodiscard]] virtual std::size_t table_in_use() const { return 0; }
    virtual void use_table(std::size_t /*mode*/) {}
    /// Gives at most `cells` of the stack.
    [[nodiscard]] virtual Links links(std::size_t cells) const = 0;
    /// Goes up by one for each cell that is pushed.
    [[nodiscard]] virtual std::int64_t stack_depth() const = 0;
    [[nodiscard]] virtual StatusLines status_lines() const = 0;

    /// A watcher may call this too.
    void set_traps(Traps traps);
    [[nodiscard]] const Traps& traps() const { return traps_; }

    [[nodiscard]] BusObserver* observer() const { return observer_; }
    /// Shows every cycle to `observer`, or to nobody. While there is one, the fast loop is not used.
    void set_observer(BusObserver* observer) { observer_ = observer; }

protected:
    explicit Cpu(Clock clock) : clock_(clock) {}
    virtual void run_allowance() = 0;
    /// Called for each of `Traps::addresses` as it comes and goes.
    virtual void mark_trap(Address address, bool is_set) = 0;

    /// Call as a run ends early: the CPU will touch nothing shared before `cycle`, so others need not wait.
    void keep_to_itself_until(Cycle cycle) { next_contact_ = cycle; }
    /// The same, until an input's listener calls `wake`.
    void sleep() { next_contact_ = asleep; }
    [[nodiscard]] bool is_asleep() const { return next_contact_ == asleep; }
    /// Gives the first cycle that can see a change made at `now`. The CPU must go there at once.
    [[nodiscard]] Cycle wake(Time now);

    Cycle cycle_ = 0;
    Allowance allowance_;
    BusObserver* observer_ = nullptr;
    Traps traps_;

private:
    friend class Scheduler;

    static constexpr Cycle asleep = std::numeric_limits<Cycle>::max();

    [[nodiscard]] std::size_t register_index(std::string_view name) const;

    Clock clock_;
    Cycle next_contact_ = 0;  // It lasts for one run of the scheduler, so it is no part of the state.
    Lane* lane_ = nullptr;
};

}  // namespace sprocket
