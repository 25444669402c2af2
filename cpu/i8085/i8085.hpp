#pragma once

#include "core/settings.hpp"
#include "core/stepped_cpu.hpp"
#include "cpu/i8085/outline.hpp"
#include "cpu/i8085/pins.hpp"
#include "cpu/i8085/quick_port.hpp"
#include "cpu/i8085/step.hpp"
#include "cpu/quick_memory.hpp"

namespace sprocket::i8085 {

/// Intel's 8085. A cycle is a T-state, so the clock is half the crystal's frequency.
class I8085 final : public SteppedCpu {
public:
    explicit I8085(Settings& settings);

    void give_way_from(Cycle cycle) override;
    [[nodiscard]] bool keeps_own_timers() const override { return true; }
    void run_whole_instructions(Cycle cycles) override;
    [[nodiscard]] std::vector<AddressSpace*> spaces() override { return {&memory_, &io_}; }
    [[nodiscard]] std::vector<Register> registers() const override;
    void set_register(std::size_t index, Word value) override;
    [[nodiscard]] bool is_halted() const override;
    [[nodiscard]] bool may_wake() const override;
    [[nodiscard]] bool accepts_interrupts() const override { return registers_.interrupts_enabled; }
    [[nodiscard]] Progress progress() const override;
    [[nodiscard]] Links links(std::size_t cells) const override;
    [[nodiscard]] std::int64_t stack_depth() const override;
    [[nodiscard]] StatusLines status_lines() const override;

    void power_on() override;
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    friend class ExactBus;
    friend class FastLoop;

    void run_allowance() override;
    void mark_trap(Address address, bool is_set) override;
    bool passes_traps();
    [[nodiscard]] bool can_use_fast_loop() const;
    /// False if it paused.
    bool run_exact_step();
    void begin_step(Step step) {
        step_ = step;
        start_step_here();
    }
    /// What accepting any interrupt does to IE.
    static void disable_for(Step response, Registers& registers);

    void reset_after(Time now);
    void hear_rise(Time now);
    void stay_halted_until(Cycle cycle);
    /// Passes the T-states of a halt in which no request can come. False if it must wait for other CPUs.
    bool rest();

    Registers registers_;
    Step step_ = Step::instruction;

    AddressSpace memory_{"memory", 16, 8, 0xFF};
    AddressSpace io_{"io", 8, 8, 0xFF};
    Pins pins_;

    // None of these is machine state.
    QuickPorts ports_{};
    const std::array<Outline, 256>& outlines_ = outlines();
    /// Another CPU can stop its bus, so it must look in every machine cycle.
    bool bus_is_shared_ = false;
    /// An input has risen, or the horizon has come nearer. The fast loop clears it.
    bool is_disturbed_ = false;
    QuickMemory quick_memory_{memory_, halt_opcode};
};

}  // namespace sprocket::i8085
