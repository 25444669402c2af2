#pragma once

#include <optional>

#include "core/step_attempt.hpp"
#include "cpu/z80/phases.hpp"
#include "cpu/z80/z80.hpp"

namespace sprocket::z80 {

/// The Z80's tracing loop. A part is told of a transfer in T3, when the strobe ends.
class ExactBus : public StepAttempt {
public:
    using Step = Z80::Step;

    /// `registers` is a copy of the CPU's.
    ExactBus(Z80& cpu, Registers& registers) : StepAttempt(cpu), cpu_(cpu), registers_(registers) {}

    /// Runs the CPU's present step. Gives the step that follows, or nothing if it paused.
    std::optional<Step> run_step();

    // What `Execution` needs.
    [[nodiscard]] unsigned pc_step() const { return is_supplied_ ? 0 : 1; }
    void stretch(unsigned cycles);
    void idle(unsigned cycles);
    unsigned fetch(Word16 address);
    unsigned read(Word16 address);
    unsigned read_operand(Word16 address);
    void write(Word16 address, Byte value);
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second);
    unsigned input(Word16 port);
    void output(Word16 port, Byte value);
    void defer_interrupt() { heeded_ &= ~int_request; }
    void halt() { halts_ = true; }
    static bool admits_rare_instruction() { return true; }
    void show_reti();

private:
    enum Request : unsigned { bus_request = 1, nmi_request = 2, int_request = 4 };

    void run_instruction();
    void respond_to_nmi();
    void respond_to_int();
    std::optional<Step> stay_in_reset();
    [[nodiscard]] Step step_after(unsigned requests) const;

    void begin_machine_cycle(const Phase& phase, Word value = 0);
    void end_machine_cycle();
    unsigned sample_requests();
    /// From T1 to the last wait.
    void approach(const MachineCycle& kind, const AddressSpace& space, Word16 address,
                  std::optional<Byte> written);
    void begin_m1();
    unsigned acknowledge(Word16 address);
    void refresh();
    Word read_latched(const AddressSpace& space);
    unsigned read_in(const MachineCycle& kind, const AddressSpace& space, Word16 address);
    void write_in(const MachineCycle& kind, const AddressSpace& space, Word16 address, Byte value);

    Z80& cpu_;
    Registers& registers_;
    unsigned heeded_ = nmi_request | int_request;
    unsigned requests_ = 0;
    Cycle sampled_at_ = -1;
    bool halts_ = false;
    /// In mode 0, the instruction comes from the device that interrupted.
    bool is_supplied_ = false;
};

}  // namespace sprocket::z80
