#pragma once

#include "cpu/dispatch.hpp"
#include "cpu/i8085/alu.hpp"

namespace sprocket::i8085 {

/// Every instruction, as machine cycles on a `Bus`, which may be a reference. An opcode is a quadrant of two
/// bits, a row of three and a column of three.
///
/// Each call on the bus takes its own T-states, so no instruction's time is written down. `lengthen_fetch`
/// makes six states of four, and `idle` is a machine cycle that leaves the bus alone.
///
/// A bus may abandon an instruction, and then nothing may have changed. So every instruction makes all its
/// accesses before it sets a register, and the setters do nothing once it is abandoned.
template <typename Bus>
class Execution {
public:
    /// `pc` is past the opcode.
    Execution(Registers& registers, Bus bus, unsigned pc) : registers_(registers), bus_(bus), pc_(pc) {}

    [[nodiscard]] unsigned pc() const { return pc_; }
    [[nodiscard]] const Bus& bus() const { return bus_; }

    /// The opcode has been fetched.
    template <unsigned opcode>
    void execute() {
        constexpr unsigned row = opcode >> 3 & 7;
        constexpr unsigned column = opcode & 7;
        if constexpr (opcode < 0x40) {
            execute_first_quadrant<row, column>();
        } else if constexpr (opcode == 0x76) {
            bus_.halt();
        } else if constexpr (opcode < 0x80) {
            store<row>(load<column>());
        } else if constexpr (opcode < 0xC0) {
            set_result(place::a, alu::accumulate(row, a(), load<column>(), f()));
        } else {
            execute_last_quadrant<row, column>();
        }
    }

    void execute(unsigned opcode) {
        static constexpr auto table = table_of<256>(
            []<unsigned each>() { return +[](Execution& chosen) { chosen.template execute<each>(); }; });
        table[opcode % table.size()](*this);
    }

    /// The rest of an RST, or of the response to TRAP or RST n.5, after four T-states.
    void restart(unsigned target) {
        bus_.lengthen_fetch();
        push(pc_);
        pc_ = target;
    }

private:
    /// The register field that means M.
    static constexpr unsigned memory_operand = 6;
    static constexpr unsigned overflow_entry = 0x40;

    template <unsigned row, unsigned column>
    void execute_first_quadrant() {
        constexpr bool is_odd = row % 2 != 0;
        constexpr unsigned named_pair = row / 2 == 3 ? place::sp : row / 2 * 2;
        if constexpr (column == 0) {
            execute_8085_addition<row>();
        } else if constexpr (column == 1 && is_odd) {
            set_pair_in_two_cycles(place::hl, alu::add_pairs(pair(place::hl), pair(named_pair), f()));
        } else if constexpr (column == 1) {
            set_pair(named_pair, fetch_pair());
        } else if constexpr (column == 2 && row / 2 == 2) {
            transfer_hl(is_odd, fetch_pair());
        } else if constexpr (column == 2) {
            transfer_a(is_odd, row < 4 ? pair(named_pair) : fetch_pair());
        } else if constexpr (column == 3) {
            bus_.lengthen_fetch();
            set_pair_result(named_pair, alu::count_pair(is_odd, pair(named_pair), f()));
        } else if constexpr (column < 6) {
            const alu::Result result = alu::count<column == 5>(load<row>(), f());
            store<row>(result.value);
            set_byte(place::f, result.flags);
        } else if constexpr (column == 6) {
            store<row>(fetch_byte());
        } else {
            set_result(place::a, alu::adjust(row, a(), f()));
        }
    }

    /// NOP, DSUB, ARHL, RDEL, RIM, LDHI, SIM or LDSI. The 8080 does nothing for any of them.
    template <unsigned row>
    void execute_8085_addition() {
        if constexpr (row == 1) {
            set_pair_in_two_cycles(place::hl, alu::subtract_pairs(pair(place::hl), pair(place::bc)));
        } else if constexpr (row == 2) {
            bus_.idle();
            set_pair_result(place::hl, alu::halve_pair(pair(place::hl), f()));
        } else if constexpr (row == 3) {
            set_pair_in_two_cycles(place::de, alu::shift_left(pair(place::de), 16, f() & flag::carry, f()));
        } else if constexpr (row == 4) {
            read_interrupt_masks();
        } else if constexpr (row == 6) {
            set_interrupt_masks();
        } else if constexpr (row != 0) {
            const unsigned offset = fetch_byte();
            bus_.idle();
            set_pair(place::de, pair(row == 5 ? place::hl : place::sp) + offset);
        }
    }

    template <unsigned row, unsigned column>
    void execute_last_quadrant() {
        constexpr bool is_odd = row % 2 != 0;
        constexpr unsigned stacked_pair = row / 2 * 2;
        if constexpr (column == 0) {
            bus_.lengthen_fetch();
            pc_ = holds(row) ? pop() : pc_;
        } else if constexpr (column == 1 && is_odd) {
            execute_with_hl(row / 2);
        } else if constexpr (column == 1) {
            set_pair(stacked_pair, pop() & ~(stacked_pair == place::psw ? flag::absent : 0));
        } else if constexpr (column == 2) {
            jump_if(holds(row));
        } else if constexpr (column == 3) {
            execute_assorted<row>();
        } else if constexpr (column == 4 || (column == 5 && row == 1)) {
            call_if(column == 5 || holds(row));
        } else if constexpr (column == 5 && row == 5) {
            transfer_hl(true, pair(place::de));  // LHLX
        } else if constexpr (column == 5 && is_odd) {
            jump_if(is_set(flag::k) == (row == 7));
        } else if constexpr (column == 5) {
            bus_.lengthen_fetch();
            push(pair(stacked_pair));
        } else if constexpr (column == 6) {
            set_result(place::a, alu::accumulate(row, a(), fetch_byte(), f()));
        } else {
            restart(8 * row);
        }
    }

    /// RET, SHLX, PCHL or SPHL.
    void execute_with_hl(unsigned which) {
        switch (which) {
            case 0: pc_ = pop(); break;
            case 1: transfer_hl(false, pair(place::de)); break;
            case 2:
                bus_.lengthen_fetch();
                pc_ = pair(place::hl);
                break;
            default: bus_.lengthen_fetch(); set_pair(place::sp, pair(place::hl));
        }
    }

    /// JMP, RSTV, OUT, IN, XTHL, XCHG, DI or EI.
    template <unsigned row>
    void execute_assorted() {
        if constexpr (row == 0) {
            jump_if(true);
        } else if constexpr (row == 1) {
            is_set(flag::overflow) ? restart(overflow_entry) : bus_.lengthen_fetch();
        } else if constexpr (row == 2) {
            bus_.output(low(fetch_byte()), low(a()));
        } else if constexpr (row == 3) {
            set_byte(place::a, bus_.input(low(fetch_byte())));
        } else if constexpr (row == 4) {
            exchange_with_stack();
        } else if constexpr (row == 5) {
            const unsigned de = pair(place::de);
            set_pair(place::de, pair(place::hl));
            set_pair(place::hl, de);
        } else {
            enable_interrupts(row == 7);
        }
    }

    // Data

    /// Of B, C, D, E, H, L, M or A.
    template <unsigned field>
    unsigned load() {
        return field == memory_operand ? bus_.read(pair(place::hl)) : byte(place_of(field));
    }

    template <unsigned field>
    void store(unsigned value) {
        field == memory_operand ? bus_.write(pair(place::hl), low(value)) : set_byte(place_of(field), value);
    }

    void transfer_a(bool loads, unsigned address) {
        loads ? set_byte(place::a, bus_.read(cut(address))) : bus_.write(cut(address), low(a()));
    }

    void transfer_hl(bool loads, unsigned address) {
        if (loads) {
            set_pair(place::hl, read_pair(address));
        } else {
            bus_.write_two(cut(address), low(byte(place::l)), cut(address + 1), low(byte(place::h)));
        }
    }

    void exchange_with_stack() {
        const unsigned top = pair(place::sp);
        const unsigned value = read_pair(top);
        bus_.write_two(cut(top + 1), low(byte(place::h)), cut(top), low(byte(place::l)));
        set_pair(place::hl, value);
    }

    /// The adder takes a machine cycle for each byte.
    void set_pair_in_two_cycles(unsigned place, alu::Result result) {
        bus_.idle();
        bus_.idle();
        set_pair_result(place, result);
    }

    // Control

    /// NZ, Z, NC, C, PO, PE, P or M.
    [[nodiscard]] bool holds(unsigned condition) const {
        constexpr std::array tested{flag::zero, flag::carry, flag::parity, flag::sign};
        return is_set(tested[condition / 2]) == (condition % 2 != 0);
    }

    /// The condition is settled while the second byte is read, so the third need not be.
    void pass_over_target() {
        fetch_byte();
        next_address();
    }

    void jump_if(bool is_taken) {
        if (is_taken) {
            pc_ = fetch_pair();
        } else {
            pass_over_target();
        }
    }

    void call_if(bool is_taken) {
        bus_.lengthen_fetch();
        if (is_taken) {
            const unsigned target = fetch_pair();
            push(pc_);
            pc_ = target;
        } else {
            pass_over_target();
        }
    }

    // Interrupts

    void enable_interrupts(bool enables) {
        if (enables) {
            bus_.note_enabling();
        }
        if (!bus_.abandoned()) {
            registers_.interrupts_enabled = enables;
        }
    }

    void read_interrupt_masks() {
        const unsigned pins = bus_.read_rim_pins();
        if (!bus_.abandoned()) {
            const bool is_enabled =
                registers_.has_trapped ? registers_.enabled_before_trap : registers_.interrupts_enabled;
            registers_.bytes[place::a] = low(pins << 4 | (is_enabled ? 0x08 : 0) | registers_.masks);
            registers_.has_trapped = registers_.enabled_before_trap = false;
        }
    }

    void set_interrupt_masks() {
        bus_.apply_sim(a());
        if (!bus_.abandoned() && (a() & sim::sets_masks) != 0) {
            registers_.masks = a() & request::restarts;
        }
    }

    // The PC and the stack

    /// The PC stands still while an interrupting device supplies the instruction.
    Word16 next_address() {
        const Word16 address = cut(pc_);
        pc_ += bus_.pc_step();
        return address;
    }

    unsigned fetch_byte() { return bus_.read_operand(next_address()); }
    unsigned fetch_pair() {
        const unsigned low_byte = fetch_byte();
        return low_byte | fetch_byte() << 8;
    }

    unsigned read_pair(unsigned address) {
        const unsigned low_byte = bus_.read(cut(address));
        return low_byte | bus_.read(cut(address + 1)) << 8;
    }

    void push(unsigned value) {
        const unsigned top = pair(place::sp);
        bus_.write_two(cut(top - 1), low(value >> 8), cut(top - 2), low(value));
        set_pair(place::sp, top - 2);
    }

    unsigned pop() {
        const unsigned top = pair(place::sp);
        const unsigned value = read_pair(top);
        set_pair(place::sp, top + 2);
        return value;
    }

    // Registers

    static constexpr Word16 cut(unsigned value) { return static_cast<Word16>(value); }
    static constexpr Byte low(unsigned value) { return static_cast<Byte>(value); }
    static constexpr unsigned place_of(unsigned field) {
        return field < memory_operand ? field ^ 1 : place::a;
    }

    [[nodiscard]] unsigned byte(unsigned place) const { return registers_.bytes[place]; }
    [[nodiscard]] Word16 pair(unsigned place) const { return registers_.pair(place); }
    [[nodiscard]] unsigned a() const { return byte(place::a); }
    [[nodiscard]] unsigned f() const { return byte(place::f); }
    [[nodiscard]] bool is_set(unsigned flag) const { return (f() & flag) != 0; }

    void set_byte(unsigned place, unsigned value) {
        if (!bus_.abandoned()) {
            registers_.bytes[place] = low(value);
        }
    }
    void set_pair(unsigned place, unsigned value) {
        if (!bus_.abandoned()) {
            registers_.set_pair(place, value);
        }
    }
    void set_result(unsigned place, alu::Result result) {
        set_byte(place, result.value);
        set_byte(place::f, result.flags);
    }
    void set_pair_result(unsigned place, alu::Result result) {
        set_pair(place, result.value);
        set_byte(place::f, result.flags);
    }

    Registers& registers_;
    Bus bus_;
    unsigned pc_;  // It may have run past FFFF.
};

}  // namespace sprocket::i8085
