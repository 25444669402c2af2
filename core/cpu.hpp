#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "core/address_space.hpp"
#include "core/interface.hpp"
#include "core/part.hpp"

namespace sprocket {

struct Register {
    std::string_view name;
    unsigned bits;
    Word value;

    bool operator==(const Register&) const = default;
};

/// One finished cycle of a CPU's bus.
struct BusCycle {
    Cycle cycle;
    /// The maker's name for the phase.
    std::string_view phase;
    /// The address last latched.
    Address address;
    /// What the bus carried; zero if nothing drove it.
    Word value;

    bool operator==(const BusCycle&) const = default;
};

class BusObserver : public Interface {
public:
    virtual void observe(const BusCycle& cycle) = 0;
};

/// How far the scheduler lets a CPU go. Each bound is the first cycle that is out of reach.
struct Allowance {
    /// The next timer, or the end of the slice.
    Cycle limit = 0;
    /// Where the hindmost of the other CPUs stands. From here on, only private things may be touched.
    Cycle horizon = 0;
    /// Run each cycle in turn, with no fast loop and no skipping.
    bool every_cycle = false;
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
        run_allowance();
    }
    /// Brings the limit of the present `run` nearer. The cycle under way is finished.
    void stop_before(Cycle cycle) { allowance_.limit = std::min(allowance_.limit, cycle); }
    /// Runs whole instructions until at least `cycles` have passed, heeding no timer and no other CPU. It
    /// takes the fast loop wherever `run` would. For test benches.
    virtual void run_whole_instructions(Cycle cycles) = 0;

    /// The first is the one that programs are loaded into.
    [[nodiscard]] virtual std::vector<AddressSpace*> spaces() = 0;

    /// In mid-instruction, the values from before it began. One is named "PC".
    [[nodiscard]] virtual std::vector<Register> registers() const = 0;
    /// An instruction under way starts again.
    virtual void set_register(std::size_t index, Word value) = 0;
    [[nodiscard]] Word register_named(std::string_view name) const;
    void set_register_named(std::string_view name, Word value);

    [[nodiscard]] virtual bool is_halted() const = 0;
    [[nodiscard]] virtual bool accepts_interrupts() const = 0;
    /// Cycles since power-on, without those spent halted.
    [[nodiscard]] virtual Cycle cycles_run() const = 0;

    /// Shows every cycle to `observer`, or to nobody. While there is one, the fast loop is not used.
    void set_observer(BusObserver* observer) { observer_ = observer; }

protected:
    explicit Cpu(Clock clock) : clock_(clock) {}
    virtual void run_allowance() = 0;

    Cycle cycle_ = 0;
    Allowance allowance_;
    BusObserver* observer_ = nullptr;

private:
    [[nodiscard]] std::size_t register_index(std::string_view name) const;

    Clock clock_;
};

}  // namespace sprocket
