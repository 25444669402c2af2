#pragma once

#include "cpu/z80/prefixed.hpp"

namespace sprocket::z80 {

/// The main table of instructions. An opcode is a quadrant of two bits, a row of three and a column of three.
template <typename Bus>
class Execution : public PrefixedExecution<Bus> {
public:
    using PrefixedExecution<Bus>::PrefixedExecution;

    /// After DD or FD, IX or IY stands for HL.
    void take_index_prefix(unsigned prefix) {
        is_indexed_ = true;
        hl_ = prefix == ix_prefix ? place::ix : place::iy;
    }

    /// The opcode has been fetched, and is not DD or FD.
    template <unsigned opcode>
    void execute() {
        constexpr unsigned row = opcode >> 3 & 7;
        constexpr unsigned column = opcode & 7;
        if constexpr (opcode < 0x40) {
            execute_first_quadrant<row, column>();
        } else if constexpr (opcode == 0x76) {
            bus_.halt();
        } else if constexpr (opcode < 0x80) {
            load(row, column);
        } else if constexpr (opcode < 0xC0) {
            accumulate_from(row, column);
        } else {
            execute_last_quadrant<row, column>();
        }
    }

private:
    using Base = Sequencer<Bus>;
    using Base::a, Base::f, Base::byte, Base::pair, Base::cut, Base::low, Base::high;
    using Base::bus_, Base::registers_, Base::pc_, Base::trail_;
    using Base::fetch_byte, Base::fetch_pair, Base::jump, Base::place_of;
    using Base::set_byte, Base::set_pair, Base::set_flags, Base::set_result;

    template <unsigned row, unsigned column>
    void execute_first_quadrant() {
        constexpr bool is_odd = row % 2 != 0;
        const unsigned named_pair = Base::place_of_pair(row / 2, hl_);
        if constexpr (column == 0) {
            execute_relative(row);
        } else if constexpr (column == 1 && is_odd) {
            this->add_to_pair(hl_, alu::add_pairs(pair(hl_), pair(named_pair), f()));
        } else if constexpr (column == 1) {
            set_pair(named_pair, fetch_pair());
        } else if constexpr (column == 2 && row / 2 == 2) {
            this->transfer_pair(is_odd, hl_);
        } else if constexpr (column == 2) {
            transfer_a(is_odd, row < 4 ? pair(named_pair) : fetch_pair());
        } else if constexpr (column == 3) {
            bus_.stretch(2);
            set_pair(named_pair, pair(named_pair) + (is_odd ? -1 : 1));
        } else if constexpr (column < 6) {
            count(row, column == 5);
        } else if constexpr (column == 6) {
            load_immediate(row);
        } else {
            set_result(place::a, alu::adjust(row, a(), f(), low(registers_.trail)));
        }
    }

    template <unsigned row, unsigned column>
    void execute_last_quadrant() {
        constexpr bool is_odd = row % 2 != 0;
        const unsigned stacked_pair = row / 2 == 3 ? place::af : Base::place_of_pair(row / 2, hl_);
        if constexpr (column == 0) {
            return_if(holds(row));
        } else if constexpr (column == 1 && is_odd) {
            execute_with_hl(row / 2);
        } else if constexpr (column == 1) {
            set_pair(stacked_pair, this->pop());
        } else if constexpr (column == 2) {
            jump_if(holds(row));
        } else if constexpr (column == 3) {
            execute_assorted<row>();
        } else if constexpr (column == 4 || (column == 5 && row == 1)) {
            call_if(column == 5 || holds(row));
        } else if constexpr (column == 5 && is_odd) {
            this->execute_extended(this->fetch_opcode());  // It takes no notice of DD or FD.
        } else if constexpr (column == 5) {
            bus_.stretch(1);
            this->push(pair(stacked_pair));
        } else if constexpr (column == 6) {
            set_result(place::a, alu::accumulate(row, a(), fetch_byte(), f()));
        } else {
            bus_.stretch(1);
            this->call(8 * row);
        }
    }

    template <unsigned row>
    void execute_assorted() {
        if constexpr (row == 0) {
            jump_if(true);
        } else if constexpr (row == 1) {
            is_indexed_ ? this->execute_indexed_bits(hl_) : this->execute_bits(this->fetch_opcode());
        } else if constexpr (row < 4) {
            transfer_with_port(row == 3);
        } else if constexpr (row == 4) {
            exchange_with_stack();
        } else if constexpr (row == 5) {
            exchange(place::de, place::hl);
        } else {
            set_interrupts(row == 7);
        }
    }

    // Bytes

    /// Of (HL), or of (IX+d), which takes a machine cycle to add.
    Word16 operand_address() {
        if (!is_indexed_) {
            return cut(pair(hl_));
        }
        const unsigned address = Base::displaced(pair(hl_), fetch_byte());
        bus_.idle(5);
        return cut(address);
    }

    void note_operand_address(unsigned address) {
        if (is_indexed_) {
            set_pair(place::wz, address);
        }
    }

    unsigned read_operand() {
        const Word16 address = operand_address();
        const unsigned value = bus_.read(address);
        note_operand_address(address);
        return value;
    }

    /// Beside (IX+d), H and L are themselves.
    void load(unsigned to, unsigned from) {
        if (from == memory_operand) {
            set_byte(place_of(to), read_operand());
        } else if (to == memory_operand) {
            const Word16 address = operand_address();
            bus_.write(address, low(byte(place_of(from))));
            note_operand_address(address);
        } else {
            set_byte(place_of(to, hl_), byte(place_of(from, hl_)));
        }
    }

    /// The displacement is added while the value is fetched.
    void load_immediate(unsigned to) {
        if (to != memory_operand) {
            set_byte(place_of(to, hl_), fetch_byte());
            return;
        }
        const unsigned address = is_indexed_ ? Base::displaced(pair(hl_), fetch_byte()) : pair(hl_);
        const unsigned value = fetch_byte();
        bus_.stretch(is_indexed_ ? 2 : 0);
        bus_.write(cut(address), low(value));
        note_operand_address(address);
    }

    void accumulate_from(unsigned operation, unsigned from) {
        const unsigned operand = from == memory_operand ? read_operand() : byte(place_of(from, hl_));
        set_result(place::a, alu::accumulate(operation, a(), operand, f()));
    }

    void count(unsigned field, bool down) {
        if (field != memory_operand) {
            set_result(place_of(field, hl_), alu::count(down, byte(place_of(field, hl_)), f()));
            return;
        }
        const Word16 address = operand_address();
        const alu::Result result = alu::count(down, bus_.read(address), f());
        bus_.stretch(1);
        bus_.write(address, low(result.value));
        note_operand_address(address);
        set_flags(result.flags);
    }

    /// A store leaves A in the high byte of WZ.
    void transfer_a(bool loads, unsigned address) {
        if (loads) {
            set_byte(place::a, bus_.read(cut(address)));
        } else {
            bus_.write(cut(address), low(a()));
        }
        set_pair(place::wz, loads ? address + 1 : a() << 8 | low(address + 1));
    }

    void transfer_with_port(bool inputs) {
        const unsigned port = a() << 8 | fetch_byte();
        if (inputs) {
            set_byte(place::a, bus_.input(cut(port)));
        } else {
            bus_.output(cut(port), low(a()));
        }
        set_pair(place::wz, inputs ? port + 1 : a() << 8 | low(port + 1));
    }

    // Pairs

    void exchange(unsigned one, unsigned other) {
        const unsigned value = pair(one);
        set_pair(one, pair(other));
        set_pair(other, value);
    }

    void exchange_with_stack() {
        const unsigned top = pair(place::sp);
        const unsigned value = this->read_pair(top);
        bus_.stretch(1);
        bus_.write_two(cut(top + 1), high(pair(hl_)), cut(top), low(pair(hl_)));
        bus_.stretch(2);
        set_pair(hl_, value);
        set_pair(place::wz, value);
    }

    /// RET, EXX, JP (HL) or LD SP,HL.
    void execute_with_hl(unsigned which) {
        switch (which) {
            case 0: jump(this->pop()); break;
            case 1:
                exchange(place::bc, place::alternate + place::bc);
                exchange(place::de, place::alternate + place::de);
                exchange(place::hl, place::alternate + place::hl);
                break;
            case 2: pc_ = pair(hl_); break;
            default: bus_.stretch(2); set_pair(place::sp, pair(hl_));
        }
    }

    // Control

    /// NZ, Z, NC, C, PO, PE, P or M.
    [[nodiscard]] bool holds(unsigned condition) const {
        constexpr std::array tested{flag::zero, flag::carry, flag::parity, flag::sign};
        return ((f() & tested[condition / 2]) != 0) == (condition % 2 != 0);
    }

    /// NOP, EX AF,AF', DJNZ and JR.
    void execute_relative(unsigned row) {
        if (row == 1) {
            exchange(place::af, place::alternate + place::af);
        } else if (row == 2) {
            bus_.stretch(1);
            const Byte left = low(byte(place::b) - 1);
            branch_if(left != 0);
            set_byte(place::b, left);
        } else if (row != 0) {
            branch_if(row == 3 || holds(row - 4));
        }
    }

    void branch_if(bool is_taken) {
        const unsigned displacement = fetch_byte();
        if (is_taken) {
            bus_.idle(5);
            jump(Base::displaced(pc_, displacement));
        }
    }

    void jump_if(bool is_taken) {
        const unsigned target = fetch_pair();
        set_pair(place::wz, target);
        pc_ = is_taken ? target : pc_;
    }

    void call_if(bool is_taken) {
        const unsigned target = fetch_pair();
        if (is_taken) {
            bus_.stretch(1);
            this->call(target);
        } else {
            set_pair(place::wz, target);
        }
    }

    void return_if(bool is_taken) {
        bus_.stretch(1);
        if (is_taken) {
            jump(this->pop());
        }
    }

    void set_interrupts(bool enables) {
        if (enables) {
            bus_.defer_interrupt();
            trail_ = Registers::after_ei;
        }
        if (!bus_.abandoned()) {
            registers_.iff1 = registers_.iff2 = enables;
        }
    }

    bool is_indexed_ = false;
    unsigned hl_ = place::hl;
};

}  // namespace sprocket::z80
