#pragma once

#include "cpu/i8085/fast_touches.hpp"

namespace sprocket::i8085 {

/// Once inlined, what it takes from the cycles left is a constant.
class FastLoop::Bus : public QuickAccesses<Byte> {
public:
    /// The opcode has been fetched.
    Bus(FastLoop& loop, const I8085& cpu, const std::byte* operands, Cycle left)
        : QuickAccesses(cpu.quick_memory_, operands), loop_(loop), left_(left - short_fetch_length) {}

    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Cycle left() const { return left_; }
    static constexpr unsigned pc_step() { return 1; }

    void lengthen_fetch() { left_ -= 2; }
    void idle() { left_ -= 3; }

    unsigned read_operand(Word16 /*address*/) {
        idle();
        return next_of_instruction();
    }
    unsigned read(std::size_t address) {
        idle();
        return load(address);
    }
    void write(Word16 address, Byte value) {
        idle();
        store(address, value);
    }
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
        idle();
        idle();
        store_two(first_address, first, second_address, second);
    }

    unsigned input(Byte port) {
        idle();
        return take(loop_.touch_port<false>(port, 0, last_cycle()));
    }
    void output(Byte port, Byte value) {
        idle();
        take(loop_.touch_port<true>(port, value, last_cycle()));
    }

    void halt() { abandoned_ = true; }
    void note_enabling() { disturbed_ = true; }
    unsigned read_rim_pins() { return take(loop_.read_rim_pins(last_cycle())); }
    void apply_sim(unsigned accumulator) { take(loop_.apply_sim(accumulator, last_cycle())); }

private:
    [[nodiscard]] Cycle last_cycle() const { return loop_.budget_end_ - left_ - 2; }

    unsigned take(Touch touch) {
        abandoned_ = touch.effect == Touch::Effect::refused;
        disturbed_ = touch.effect == Touch::Effect::disturbing;
        left_ -= touch.waits;
        return touch.value;
    }

    FastLoop& loop_;
    Cycle left_;
    bool disturbed_ = false;
};

}  // namespace sprocket::i8085
