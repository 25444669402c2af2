#pragma once

#include "core/interrupter.hpp"
#include "core/settings.hpp"
#include "core/stepped_cpu.hpp"
#include "cpu/quick_memory.hpp"
#include "cpu/z80/fast_loop.hpp"
#include "cpu/z80/registers.hpp"

namespace sprocket::z80 {

/// Zilog's NMOS Z80. A cycle is a T-state. A step is an instruction with its prefix, a response to an
/// interrupt, one fetch while halted, or a reset.
class Z80 final : public SteppedCpu {
public:
    static constexpr Word16 mode_1_entry = 0x38;
    static constexpr Word16 nmi_entry = 0x66;

    explicit Z80(Settings& settings);

    void run_whole_instructions(Cycle cycles) override;
    [[nodiscard]] std::vector<AddressSpace*> spaces() override { return {&memory_, &io_}; }
    [[nodiscard]] std::vector<Register> registers() const override;
    void set_register(std::size_t index, Word value) override;
    [[nodiscard]] bool is_halted() const override;
    [[nodiscard]] bool may_wake() const override;
    [[nodiscard]] bool accepts_interrupts() const override { return registers_.iff1; }
    [[nodiscard]] Progress progress() const override;
    [[nodiscard]] Links links(std::size_t cells) const override;
    [[nodiscard]] std::int64_t stack_depth() const override;
    [[nodiscard]] StatusLines status_lines() const override;

    /// All of them at once, for test benches.
    [[nodiscard]] const Registers& register_file() const { return registers_; }
    void set_register_file(const Registers& registers);

    void power_on() override;
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    friend class ExactBus;
    friend class FastLoop;

    static constexpr Word halt_opcode = 0x76;

    enum class Step : std::uint8_t { instruction, nmi, interrupt, halted, held_in_reset };

    /// What the fast loop knows of a port.
    struct Port {
        Addressable* part = nullptr;
        Address offset = 0;
        bool is_slow = false;
        bool is_shared = false;
    };
    struct QuickAccess {
        enum class Outcome : std::uint8_t { quiet, disturbing, refused };
        Outcome outcome;
        Byte value = 0;
    };

    void run_allowance() override;
    void mark_trap(Address address, bool is_set) override;
    bool passes_traps();
    [[nodiscard]] bool pins_are_quiet() const;
    [[nodiscard]] bool can_use_fast_loop() const;
    void run_fast(Cycle budget);
    /// False if it paused.
    bool run_exact_step();
    void skip_halted_fetches();
    void begin_step(Step step);

    QuickAccess input_quickly(Word16 address, Cycle cycle);
    QuickAccess output_quickly(Word16 address, Byte value, Cycle cycle);
    template <typename Transfer>
    QuickAccess access_quickly(Word16 address, bool is_write, Cycle cycle, Transfer transfer);

    /// The first answer.
    [[nodiscard]] std::optional<Word> ask_interrupters(std::optional<Word> (Interrupter::*question)(Time),
                                                       Time now) const;

    Registers registers_;
    Step step_ = Step::instruction;
    bool nmi_is_latched_ = false;

    AddressSpace memory_{"memory", 16, 8, 0xFF};
    AddressSpace io_;

    Input int_{*this, "int"};
    Input nmi_;
    Input wait_{*this, "wait"};
    Input busrq_{*this, "busrq"};
    Input reset_;
    Output m1_{*this, "m1"};
    Output halt_{*this, "halt"};
    Output busak_{*this, "busak"};
    /// A pulse for the rest of the board, which shares the reset button.
    Output resetting_{*this, "resetting"};

    std::vector<Interrupter*> interrupters_;
    std::vector<Port> ports_;
    Cycle fast_loop_end_ = 0;
    bool shares_only_int_ = false;
    /// With interrupts disabled nothing else can disturb it, so the fast loop may pass the horizon.
    bool runs_ahead_ = false;
    /// The cycle of a shared port's access, for which that loop has stopped; or zero.
    Cycle contact_ = 0;
    QuickMemory quick_memory_{memory_, halt_opcode};
};

}  // namespace sprocket::z80
