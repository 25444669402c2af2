#pragma once

#include <optional>

#include "cpu/cp1600/cp1600.hpp"
#include "cpu/cp1600/execution.hpp"

namespace sprocket::cp1600 {

/// The bus for one attempt at one step, a cycle at a time: the tracing loop.
///
/// It starts from the step's first cycle and answers from the journal until that runs out. When it reaches
/// the limit, or something shared past the horizon, it pauses: every later call does nothing.
class ExactBus {
public:
    using Step = Cp1600::Step;

    /// In the order of their codes on BDIR, BC2 and BC1.
    static constexpr std::array<std::string_view, 8> phase_names{"NACT", "ADAR", "IAB", "DTB",
                                                                 "BAR",  "DW",   "DWS", "INTAK"};

    explicit ExactBus(Cp1600& cpu) : cpu_(cpu), cycle_(cpu.step_start_ - 1) {}

    /// Runs the CPU's present step on `registers`. Gives the step that follows, or nothing if it paused.
    std::optional<Step> run_step(Registers& registers);

    // What `Execution` needs.
    [[nodiscard]] bool abandoned() const { return paused_; }
    void idle(unsigned cycles);
    void put_address(Word16 address);
    void await_ready();
    void follow_address();
    Word16 read();
    void write(Word16 value);
    bool external_condition(unsigned number);
    void pulse(Pulse which);
    void halt();
    void sample_requests();
    void unmask_interrupts() {}

private:
    enum class Phase { nact, adar, iab, dtb, bar, dw, dws, intak };
    enum Request : unsigned { bus_request = 1, stop_request = 2, intr_request = 4, intrm_request = 8 };

    void run_instruction(Registers& registers);
    void enter_interrupt(Registers& registers, Word16 vector);
    void take_vector(Registers& registers, Word16 vector);
    [[nodiscard]] Step step_after_requests(const Registers& registers) const;

    void begin_cycle(Phase phase, Word16 value = 0);
    void end_cycle();
    void drive_status_pins();
    void latch(Word16 address);
    Word16 read_in(Phase phase);
    [[nodiscard]] Time now() const { return cpu_.clock().time_of(cycle_); }
    /// Pauses, and says no, if another CPU has yet to reach this cycle and `shared` makes that matter.
    bool may_touch(bool shared);
    /// Calls `action` and journals its result, unless an earlier attempt at this step did.
    template <typename Action>
    unsigned once(bool shared, Action action);
    /// Makes the present cycle's access, and reports it if it is watched.
    template <typename Action>
    Word16 access(bool is_write, Action action);
    void note_reading(Time steady_until, bool shared);

    Cp1600& cpu_;
    Cycle cycle_;  // The one last begun.
    Phase phase_ = Phase::nact;
    Word16 value_ = 0;
    Word16 address_ = 0;
    const Mapping* mapping_ = nullptr;
    unsigned next_entry_ = 0;
    unsigned requests_ = 0;
    bool paused_ = false;
};

}  // namespace sprocket::cp1600
