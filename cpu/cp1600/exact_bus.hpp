#pragma once

#include <optional>

#include "core/step_attempt.hpp"
#include "cpu/cp1600/cp1600.hpp"
#include "cpu/cp1600/execution.hpp"

namespace sprocket::cp1600 {

/// The CP1600's tracing loop.
class ExactBus : public StepAttempt {
public:
    using Step = Cp1600::Step;

    /// In the order of their codes on BDIR, BC2 and BC1.
    static constexpr std::array<std::string_view, 8> phase_names{"NACT", "ADAR", "IAB", "DTB",
                                                                 "BAR",  "DW",   "DWS", "INTAK"};

    explicit ExactBus(Cp1600& cpu) : StepAttempt(cpu), cpu_(cpu) {}

    /// Runs the CPU's present step on `registers`. Gives the step that follows, or nothing if it paused.
    std::optional<Step> run_step(Registers& registers);

    // What `Execution` needs.
    void idle(unsigned cycles);
    void put_address(Word16 address);
    void put_pc(Word16 address) { put_address(address); }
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
    void drive_status_pins();
    Word16 read_in(Phase phase);
    template <typename Action>
    Word16 access_memory(bool is_write, Action action);
    void note_reading(Time steady_until, bool shared);

    Cp1600& cpu_;
    unsigned requests_ = 0;
};

}  // namespace sprocket::cp1600
