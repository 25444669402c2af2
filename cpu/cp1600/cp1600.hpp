#pragma once

#include <deque>

#include "core/polling_loop.hpp"
#include "core/settings.hpp"
#include "core/stepped_cpu.hpp"
#include "cpu/cp1600/fast_loop.hpp"
#include "cpu/cp1600/registers.hpp"

namespace sprocket::cp1600 {

/// General Instrument's CP1600. A cycle is a microcycle: two periods of the clock.
/// A step is an instruction, an interrupt entry, or one cycle spent off the bus.
class Cp1600 final : public SteppedCpu {
public:
    explicit Cp1600(Settings& settings);

    void run_whole_instructions(Cycle cycles) override;
    [[nodiscard]] std::vector<AddressSpace*> spaces() override { return {&memory_}; }
    [[nodiscard]] std::vector<Register> registers() const override;
    void set_register(std::size_t index, Word value) override;
    [[nodiscard]] bool is_halted() const override;
    [[nodiscard]] bool accepts_interrupts() const override { return registers_.interrupts_enabled; }
    [[nodiscard]] Progress progress() const override;
    [[nodiscard]] Links links(std::size_t cells) const override;
    [[nodiscard]] std::int64_t stack_depth() const override { return registers_.r[stack_pointer]; }
    [[nodiscard]] StatusLines status_lines() const override;

    void power_on() override;
    void serialize(Archive& archive) override;

private:
    friend class ExactBus;

    enum class Step : std::uint8_t { instruction, intr, intrm, bus_granted, halted, held_in_reset, starting };

    void run_allowance() override;
    void mark_trap(Address address, bool is_set) override;
    /// Tells any watcher of the step that is about to begin. False if the CPU must not go on.
    bool passes_traps();
    [[nodiscard]] bool can_use_fast_loop() const;
    void run_fast(Cycle budget);
    /// False if it paused.
    bool run_exact_step();
    void skip_idle_cycles(Step finished);
    void begin_step(Step step);

    // The logic that answers IAB.
    Word16 reset_vector_;
    Word16 intr_vector_;
    Word16 intrm_vector_;
    bool late_halt_;
    AddressSpace memory_{"memory", 16, 16};

    Registers registers_;
    Step step_ = Step::instruction;
    bool stop_requested_ = false;

    Input intr_{*this, "intr"};
    Input intrm_{*this, "intrm"};
    Input busrq_{*this, "busrq"};
    Input wait_{*this, "wait"};  // BDRDY pulled low.
    Input stpst_;
    Input msync_;
    std::deque<Input> external_conditions_;  // The inputs of the multiplexer between EBCA and EBCI.
    Output tci_{*this, "tci"};
    Output pcit_{*this, "pcit"};
    Output intak_{*this, "intak"};
    Output busak_{*this, "busak"};
    Output halt_{*this, "halt"};
    Timer pulse_end_;

    PollingLoop<Registers> polling_loop_;
    FastLoop fast_loop_{memory_, external_conditions_};
};

}  // namespace sprocket::cp1600
