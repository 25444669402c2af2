#pragma once

#include "cpu/i8085/i8085.hpp"

namespace sprocket::i8085 {

/// Runs whole steps on plain memory and quick ports.
///
/// Most instructions run in passes, which sample no request: a pass begins only if none is waiting, and ends
/// when one may be. Near a bound, or with a request waiting, a pass is of one instruction.
class FastLoop {
public:
    enum class Outcome : std::uint8_t {
        advanced,
        /// The CPU is at its limit, or has told the scheduler when it is next to run.
        finished,
        /// The next step is for the tracing loop, and nothing of it has been done.
        refused,
    };

    /// Goes on until it has finished or refused. The CPU must be between steps.
    static Outcome run(I8085& cpu);
    /// One pass, if it can begin, which starts instructions while fewer than `budget` cycles have passed.
    static void run_for(I8085& cpu, Cycle budget);

private:
    class Bus;
    struct Chain;

    struct Touch {
        enum class Effect : std::uint8_t { quiet, disturbing, refused };
        Effect effect;
        Byte value = 0;
        std::uint32_t waits = 0;
    };

    explicit FastLoop(I8085& cpu) : cpu_(cpu), pins_(cpu.pins_) {}

    Outcome run_step();
    Outcome run_instructions();
    Outcome run_one_instruction();
    Outcome halt(Cycle halt_state);
    Outcome stay_halted();
    Outcome restart();
    /// False if an instruction was abandoned.
    bool run_pass(Cycle budget);
    Outcome after_refusal();

    [[nodiscard]] bool can_have_bus() const;
    [[nodiscard]] unsigned next_opcode() const;
    [[nodiscard]] Cycle bus_limit() const;
    [[nodiscard]] bool is_shared(unsigned requests) const {
        return (requests & pins_.shared_requests()) != 0;
    }

    // Each is given the instruction's last T-state, as it would be without waits.
    template <bool is_write>
    Touch touch_port(Byte number, Byte value, Cycle cycle);
    Touch read_rim_pins(Cycle cycle);
    Touch apply_sim(unsigned accumulator, Cycle cycle);
    /// For a touch of something shared at or past the horizon.
    Touch defer(Cycle cycle);
    [[nodiscard]] Touch::Effect effect_of_touch() const;

    I8085& cpu_;
    Pins& pins_;
    /// The cycle after the pass's budget, and the one before which a wait must be over.
    Cycle budget_end_ = 0;
    Cycle bound_ = 0;
    /// The CPU's as the pass began.
    Cycle limit_ = 0;
    /// What the pass's last instruction has sampled.
    unsigned requests_ = 0;
    /// If it was abandoned for being past the horizon, the first cycle in which it touches something shared.
    Cycle contact_ = 0;
};

}  // namespace sprocket::i8085
