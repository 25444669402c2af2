#pragma once

#include "cpu/z80/sequencer.hpp"

namespace sprocket::z80 {

/// The instructions behind CB and ED. A fast loop calls these with a constant opcode.
template <typename Bus>
class PrefixedExecution : public Sequencer<Bus> {
public:
    using Sequencer<Bus>::Sequencer;

    /// After CB, once `opcode` has been fetched.
    void execute_bits(unsigned opcode) {
        if (opcode % 8 == memory_operand) {
            operate_on_bits_at(opcode, pair(place::hl), byte(place::wz + 1));
            return;
        }
        const unsigned place = Base::place_of(opcode % 8);
        const alu::Result result = bits_result(opcode, byte(place), byte(place));
        set_byte(place, result.value);
        set_bit_flags(opcode, result.flags);
    }

    /// After ED, likewise.
    void execute_extended(unsigned opcode) {
        const unsigned row = opcode >> 3 & 7;
        if ((opcode & 0xE4) == 0xA0) {
            execute_block(opcode % 4, row % 2 == 0 ? 1 : -1, row >= 6);
        } else if (opcode >> 6 == 1) {
            execute_assorted(row, opcode % 8);
        }  // The others do nothing.
    }

protected:
    using Base = Sequencer<Bus>;
    using Base::a, Base::f, Base::byte, Base::pair, Base::cut, Base::low, Base::high;
    using Base::bus_, Base::registers_, Base::pc_, Base::trail_;
    using Base::set_byte, Base::set_pair, Base::set_flags, Base::set_result;

    /// After DD CB or FD CB. The opcode comes last, as an operand, and its register gets a copy of the
    /// result.
    void execute_indexed_bits(unsigned index) {
        const unsigned address = Base::displaced(pair(index), this->fetch_byte());
        const unsigned opcode = this->fetch_byte();
        bus_.stretch(2);
        const unsigned value = operate_on_bits_at(opcode, address, high(address));
        if (opcode % 8 != memory_operand && !is_bit_test(opcode)) {
            set_byte(Base::place_of(opcode % 8), value);
        }
        set_pair(place::wz, address);
    }

private:
    static constexpr bool is_bit_test(unsigned opcode) { return opcode >> 6 == 1; }

    [[nodiscard]] alu::Result bits_result(unsigned opcode, unsigned value, unsigned copied_from) const {
        const unsigned row = opcode >> 3 & 7;
        switch (opcode >> 6) {
            case 0: {
                const alu::Result shifted = alu::shift(row, value, f());
                return {shifted.value, alu::flags_with_parity(shifted.value) | shifted.flags};
            }
            case 1: return {value, alu::test_bit(row, value, copied_from, f())};
            case 2: return {value & ~(1U << row), 0};
            default: return {value | 1U << row, 0};
        }
    }

    void set_bit_flags(unsigned opcode, unsigned flags) {
        if (opcode < 0x80) {  // Not RES or SET.
            set_flags(flags);
        }
    }

    unsigned operate_on_bits_at(unsigned opcode, unsigned address, unsigned copied_from) {
        const alu::Result result = bits_result(opcode, bus_.read(cut(address)), copied_from);
        bus_.stretch(1);
        if (!is_bit_test(opcode)) {
            bus_.write(cut(address), low(result.value));
        }
        set_bit_flags(opcode, result.flags);
        return result.value;
    }

    void execute_assorted(unsigned row, unsigned column) {
        const unsigned named_pair = Base::place_of_pair(row / 2);
        switch (column) {
            case 0: input_from_c(row); break;
            case 1:  // OUT (C),r. An NMOS part sends zero for the missing register.
                bus_.output(cut(pair(place::bc)), row == memory_operand ? 0 : low(byte(Base::place_of(row))));
                set_pair(place::wz, pair(place::bc) + 1);
                break;
            case 2:
                this->add_to_pair(place::hl,
                                  alu::carry_pairs(row % 2 == 0, pair(place::hl), pair(named_pair), f()));
                break;
            case 3: this->transfer_pair(row % 2 != 0, named_pair); break;
            case 4: set_result(place::a, alu::subtract(0, a(), 0)); break;
            case 5: return_from_interrupt(row == 1); break;
            case 6: set_mode(row % 4); break;
            default:
                if (row < 4) {
                    transfer_i_or_r(row >= 2, row % 2 == 0 ? place::i : place::r);
                } else if (row < 6) {
                    rotate_digits(row == 5);
                }
        }
    }

    void input_from_c(unsigned field) {
        const unsigned port = pair(place::bc);
        const unsigned value = bus_.input(cut(port));
        if (field != memory_operand) {
            set_byte(Base::place_of(field), value);
        }
        set_pair(place::wz, port + 1);
        set_flags(alu::flags_with_parity(value) | (f() & flag::carry));
    }

    /// To the CPU, RETI is only another RETN.
    void return_from_interrupt(bool is_reti) {
        if (!bus_.admits_rare_instruction()) {
            return;
        }
        if (is_reti) {
            bus_.show_reti();
        }
        this->jump(this->pop());
        if (std::exchange(registers_.iff1, registers_.iff2) != registers_.iff2) {
            bus_.defer_interrupt();
        }
    }

    void set_mode(unsigned field) {
        if (!bus_.abandoned()) {
            registers_.mode = low(field == 0 ? 0 : field - 1);
        }
    }

    void transfer_i_or_r(bool to_a, unsigned place) {
        if (!bus_.admits_rare_instruction()) {
            return;
        }
        bus_.stretch(1);
        if (to_a) {
            const unsigned flags = alu::flags_of(byte(place)) | (registers_.iff2 ? flag::parity : 0);
            set_result(place::a, {byte(place), flags | (f() & flag::carry)});
            trail_ |= Registers::after_ld_a_ir;
        } else {
            set_byte(place, a());
        }
    }

    /// RLD or RRD.
    void rotate_digits(bool leftward) {
        const unsigned address = pair(place::hl);
        const unsigned value = bus_.read(cut(address));
        bus_.idle(4);
        bus_.write(cut(address), low(leftward ? value << 4 | (a() & 0xF) : a() << 4 | value >> 4));
        const unsigned result = (a() & 0xF0) | (leftward ? value >> 4 : value & 0xF);
        set_result(place::a, {result, alu::flags_with_parity(result) | (f() & flag::carry)});
        set_pair(place::wz, address + 1);
    }

    // Blocks. One that repeats makes a single pass and leaves the PC on itself.

    void execute_block(unsigned kind, int step, bool may_repeat) {
        switch (kind) {
            case 0: copy_block(step, may_repeat); break;
            case 1: search_block(step, may_repeat); break;
            case 2: input_block(step, may_repeat); break;
            default: output_block(step, may_repeat);
        }
    }

    /// Winding the PC back puts its high byte where bits 5 and 3 come from.
    void end_pass(int step, bool repeats, unsigned flags) {
        set_pair(place::hl, pair(place::hl) + step);
        if (repeats) {
            bus_.idle(5);
            pc_ -= 2;
            set_pair(place::wz, pc_ + 1);
            flags = (flags & ~flag::copied) | (high(pc_) & flag::copied);
        }
        set_flags(flags);
    }

    void copy_block(int step, bool may_repeat) {
        const unsigned value = bus_.read(cut(pair(place::hl)));
        bus_.write(cut(pair(place::de)), low(value));
        bus_.stretch(2);
        const Word16 left = cut(pair(place::bc) - 1);
        set_pair(place::bc, left);
        set_pair(place::de, pair(place::de) + step);
        end_pass(step, may_repeat && left != 0,
                 (f() & (flag::sign | flag::zero | flag::carry)) | alu::block_copied_flags(value + a()) |
                     (left != 0 ? flag::parity : 0));
    }

    void search_block(int step, bool may_repeat) {
        const alu::Result compared = alu::subtract(a(), bus_.read(cut(pair(place::hl))), 0);
        bus_.idle(5);
        const Word16 left = cut(pair(place::bc) - 1);
        set_pair(place::bc, left);
        set_pair(place::wz, pair(place::wz) + step);
        const unsigned half_borrow = (compared.flags & flag::half) != 0 ? 1 : 0;
        end_pass(step, may_repeat && left != 0 && low(compared.value) != 0,
                 (compared.flags & (flag::sign | flag::zero | flag::half | flag::subtract)) |
                     (f() & flag::carry) | alu::block_copied_flags(compared.value - half_borrow) |
                     (left != 0 ? flag::parity : 0));
    }

    void input_block(int step, bool may_repeat) {
        if (!bus_.admits_rare_instruction()) {
            return;
        }
        bus_.stretch(1);
        const unsigned port = pair(place::bc);
        const unsigned value = bus_.input(cut(port));
        bus_.write(cut(pair(place::hl)), low(value));
        set_pair(place::wz, port + step);
        end_port_pass(step, may_repeat, value, port + step);
    }

    /// B has counted down by the time that it is on the address bus.
    void output_block(int step, bool may_repeat) {
        if (may_repeat && !bus_.admits_rare_instruction()) {
            return;
        }
        bus_.stretch(1);
        const unsigned value = bus_.read(cut(pair(place::hl)));
        const Word16 port = cut(pair(place::bc) - 0x100);
        bus_.output(port, low(value));
        set_pair(place::wz, port + step);
        end_port_pass(step, may_repeat, value, pair(place::hl) + step);
    }

    void end_port_pass(int step, bool may_repeat, unsigned value, unsigned addend) {
        const Byte left = low(byte(place::b) - 1);
        const bool repeats = may_repeat && left != 0;
        const unsigned flags = alu::block_port_flags(value, addend, left);
        set_byte(place::b, left);
        end_pass(step, repeats, repeats ? alu::repeated_port_flags(flags, left) : flags);
    }
};

}  // namespace sprocket::z80
