#pragma once

#include <optional>

#include "core/step_attempt.hpp"
#include "cpu/i8085/i8085.hpp"
#include "cpu/i8085/phases.hpp"

namespace sprocket::i8085 {

/// The 8085's tracing loop. A part is selected in T2, and told of the transfer in T3, when the strobe ends.
class ExactBus : public StepAttempt {
public:
    /// `registers` is a copy of the CPU's.
    ExactBus(I8085& cpu, Registers& registers)
        : StepAttempt(cpu), cpu_(cpu), pins_(cpu.pins_), registers_(registers) {}

    /// Runs the CPU's present step. Gives the step that follows, or nothing if it paused.
    std::optional<Step> run_step();

    // What `Execution` needs.
    [[nodiscard]] unsigned pc_step() const { return cpu_.step_ == Step::intr ? 0 : 1; }
    void lengthen_fetch();
    void idle();
    unsigned read(Word16 address);
    unsigned read_operand(Word16 address);
    void write(Word16 address, Byte value);
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second);
    unsigned input(Byte port);
    void output(Byte port, Byte value);
    void halt();
    static void note_enabling() {}
    unsigned read_rim_pins();
    void apply_sim(unsigned accumulator);

private:
    void run_instruction();
    void respond_with_restart();
    void stay_halted();
    std::optional<Step> stay_in_reset();

    void next_state(const Phase& phase, Word value = 0);
    void sample_requests();
    void sample_hold();
    void drive(Output& pin, bool level);
    void begin_machine_cycle(const Phase& phase, Word value = 0);
    void end_machine_cycle();
    void begin_decoding_state(unsigned index);

    /// From T1 to the start of T3. A cycle that addresses nothing has no `space`.
    void approach(const MachineCycle& kind, const AddressSpace* space, Word16 address,
                  std::optional<Byte> written = {});
    void await_ready(const MachineCycle& kind, const AddressSpace* space, std::optional<Byte> written);
    unsigned read_in(const MachineCycle& kind, const AddressSpace& space, Word16 address);
    void write_in(const MachineCycle& kind, const AddressSpace& space, Word16 address, Byte value);
    unsigned acknowledge(std::optional<Word> (Interrupter::*question)(Time), Word16 address);

    I8085& cpu_;
    Pins& pins_;
    Registers& registers_;
    const MachineCycle* first_cycle_ = nullptr;
    /// Of the step, not counting waits and holds. The length is zero until it is known.
    unsigned states_begun_ = 0;
    unsigned length_ = 0;
    unsigned sampled_ = request::trap;
    unsigned requests_ = 0;
    bool yields_bus_ = false;
    bool has_yielded_bus_ = false;
    bool halts_ = false;
};

}  // namespace sprocket::i8085
