#pragma once

#include "cpu/i8085/fast_loop.hpp"

namespace sprocket::i8085 {

/// Once inlined, what it takes from the cycles left is a constant.
class FastLoop::Bus {
public:
    /// The opcode has been fetched.
    Bus(FastLoop& loop, I8085& cpu, const std::byte* const* read_pages, const std::byte* operands, Cycle left)
        : loop_(loop),
          cpu_(cpu),
          read_pages_(read_pages),
          operands_(operands),
          left_(left - short_fetch_length) {}

    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Cycle left() const { return left_; }
    static constexpr unsigned pc_step() { return 1; }

    void lengthen_fetch() { left_ -= 2; }
    void idle() { left_ -= 3; }

    unsigned read_operand(Word16 /*address*/) {
        idle();
        return static_cast<unsigned>(*operands_++);
    }

    unsigned read(std::size_t address) {
        idle();
        const std::byte* const page = read_pages_[address / AddressSpace::page_size];
        if (page == nullptr) [[unlikely]] {
            abandoned_ = true;
            return 0;
        }
        return static_cast<unsigned>(page[address % AddressSpace::page_size]);
    }

    void write(Word16 address, Byte value) {
        if (std::byte* const page = page_to_write(address); !abandoned_) [[likely]] {
            page[address % AddressSpace::page_size] = std::byte{value};
        }
    }
    /// Both or neither.
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
        std::byte* const first_page = page_to_write(first_address);
        if (std::byte* const second_page = page_to_write(second_address); !abandoned_) [[likely]] {
            first_page[first_address % AddressSpace::page_size] = std::byte{first};
            second_page[second_address % AddressSpace::page_size] = std::byte{second};
        }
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
    std::byte* page_to_write(std::size_t address) {
        idle();
        std::byte* const page = cpu_.memory_.write_pages()[address / AddressSpace::page_size];
        abandoned_ = abandoned_ || page == nullptr;
        return page;
    }

    [[nodiscard]] Cycle last_cycle() const { return loop_.budget_end_ - left_ - 2; }

    unsigned take(Touch touch) {
        abandoned_ = touch.effect == Touch::Effect::refused;
        disturbed_ = touch.effect == Touch::Effect::disturbing;
        left_ -= touch.waits;
        return touch.value;
    }

    FastLoop& loop_;
    I8085& cpu_;
    const std::byte* const* read_pages_;
    const std::byte* operands_;
    Cycle left_;
    bool abandoned_ = false;
    bool disturbed_ = false;
};

}  // namespace sprocket::i8085
