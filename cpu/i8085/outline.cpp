#include "cpu/i8085/outline.hpp"

#include "cpu/i8085/execution.hpp"

namespace sprocket::i8085 {
namespace {

/// Only counts T-states.
struct DryBus {
    static bool abandoned() { return false; }
    static unsigned pc_step() { return 1; }

    void lengthen_fetch() { states += 2; }
    void idle() { states += 3; }
    unsigned read(Word16 /*address*/) {
        idle();
        return 0;
    }
    unsigned read_operand(Word16 address) { return read(address); }
    unsigned input(Byte port) { return read(port); }
    void write(Word16 /*address*/, Byte /*value*/) { idle(); }
    void write_two(Word16 /*first_address*/, Byte /*first*/, Word16 /*second_address*/, Byte /*second*/) {
        states += 6;
    }
    void output(Byte port, Byte value) { write(port, value); }
    void halt() { ++states; }
    void note_enabling() { is_enabling = true; }
    static unsigned read_rim_pins() { return 0; }
    void apply_sim(unsigned /*accumulator*/) { is_sim = true; }

    unsigned states = short_fetch_length;
    bool is_enabling = false;
    bool is_sim = false;
};

Outline outline_with_flags(unsigned opcode, unsigned flags) {
    Registers registers{.interrupts_enabled = true};
    registers.bytes[place::f] = static_cast<Byte>(flags);
    DryBus bus;
    Execution<DryBus&>(registers, bus, 0).execute(opcode);
    const auto length = static_cast<Byte>(bus.states);
    return {.length_if_clear = length,
            .length_if_set = length,
            .defers_interrupts = bus.is_enabling || !registers.interrupts_enabled,
            .may_unmask = bus.is_sim};
}

Outline outline_of(unsigned opcode) {
    Outline outline = outline_with_flags(opcode, 0);
    for (unsigned flag = 1; flag <= flag::sign; flag *= 2) {
        if (const Byte length = outline_with_flags(opcode, flag).length_if_set;
            length != outline.length_if_clear) {
            outline.tested = static_cast<Byte>(flag);
            outline.length_if_set = length;
        }
    }
    return outline;
}

}  // namespace

const std::array<Outline, 256>& outlines() {
    static const auto table = [] {
        std::array<Outline, 256> all{};
        for (unsigned opcode = 0; opcode < all.size(); ++opcode) {
            all[opcode] = outline_of(opcode);
        }
        return all;
    }();
    return table;
}

}  // namespace sprocket::i8085
