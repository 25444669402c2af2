#pragma once

#include <utility>

#include "cpu/z80/alu.hpp"

namespace sprocket::z80 {

inline constexpr unsigned bits_prefix = 0xCB;
inline constexpr unsigned ix_prefix = 0xDD;
inline constexpr unsigned extended_prefix = 0xED;
inline constexpr unsigned iy_prefix = 0xFD;

constexpr bool is_index_prefix(unsigned opcode) {
    return opcode == ix_prefix || opcode == iy_prefix;
}

/// The register field that means (HL).
inline constexpr unsigned memory_operand = 6;

/// What all instructions are made of: the PC, the registers, and machine cycles on a `Bus`, which may be a
/// reference.
///
/// Each call on the bus takes its own T-states, so no instruction's time is written down. `stretch` lengthens
/// the last machine cycle, and `idle` is one that leaves the bus alone.
///
/// A bus may abandon an instruction, and then nothing may have changed. So every instruction makes all its
/// accesses before it sets a register, and the setters do nothing once it is abandoned.
template <typename Bus>
class Sequencer {
public:
    /// `pc` is past what has been fetched.
    Sequencer(Registers& registers, Bus bus, unsigned pc) : registers_(registers), bus_(bus), pc_(pc) {}

    [[nodiscard]] unsigned pc() const { return pc_; }
    [[nodiscard]] const Bus& bus() const { return bus_; }
    unsigned fetch_opcode() { return bus_.fetch(next_address()); }

    /// Call last, unless the instruction was abandoned.
    void finish() { registers_.trail = trail_; }

    void call(unsigned target) {
        push(pc_);
        jump(target);
    }

    void push(unsigned value) {
        const unsigned top = pair(place::sp);
        bus_.write_two(cut(top - 1), high(value), cut(top - 2), low(value));
        set_pair(place::sp, top - 2);
    }

    /// Most jumps pass through WZ.
    void jump(unsigned target) {
        set_pair(place::wz, target);
        pc_ = target;
    }

    unsigned read_pair(unsigned address) {
        const unsigned low_byte = bus_.read(cut(address));
        return low_byte | bus_.read(cut(address + 1)) << 8;
    }

protected:
    static constexpr Word16 cut(unsigned value) { return static_cast<Word16>(value); }
    static constexpr Byte low(unsigned value) { return static_cast<Byte>(value); }
    static constexpr Byte high(unsigned value) { return static_cast<Byte>(value >> 8); }
    static constexpr unsigned displaced(unsigned base, unsigned displacement) {
        return cut(base + static_cast<std::int8_t>(displacement));
    }

    /// Of B, C, D, E, H, L or A, by its field. `hl` is the pair that stands for HL.
    static constexpr unsigned place_of(unsigned field, unsigned hl = place::hl) {
        if (field >= memory_operand) {
            return place::a;
        }
        return field < 4 ? field ^ 1 : hl + 5 - field;
    }
    /// Of BC, DE, HL or SP.
    static constexpr unsigned place_of_pair(unsigned field, unsigned hl = place::hl) {
        if (field == 2) {
            return hl;
        }
        return field == 3 ? place::sp : 2 * field;
    }

    [[nodiscard]] unsigned byte(unsigned place) const { return registers_.bytes[place]; }
    [[nodiscard]] unsigned pair(unsigned place) const { return registers_.pair(place); }
    [[nodiscard]] unsigned a() const { return byte(place::a); }
    [[nodiscard]] unsigned f() const { return byte(place::f); }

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
    void set_flags(unsigned flags) {
        set_byte(place::f, flags);
        trail_ = low(flags);
    }
    void set_result(unsigned place, alu::Result result) {
        set_byte(place, result.value);
        set_flags(result.flags);
    }

    unsigned fetch_byte() { return bus_.read_operand(next_address()); }
    unsigned fetch_pair() {
        const unsigned low_byte = fetch_byte();
        return low_byte | fetch_byte() << 8;
    }

    unsigned pop() {
        const unsigned top = pair(place::sp);
        const unsigned value = read_pair(top);
        set_pair(place::sp, top + 2);
        return value;
    }

    /// LD rr,(nn) or LD (nn),rr.
    void transfer_pair(bool loads, unsigned place) {
        const unsigned address = fetch_pair();
        if (loads) {
            set_pair(place, read_pair(address));
        } else {
            bus_.write_two(cut(address), low(pair(place)), cut(address + 1), high(pair(place)));
        }
        set_pair(place::wz, address + 1);
    }

    /// The adder takes a machine cycle for each byte.
    void add_to_pair(unsigned place, alu::Result sum) {
        bus_.idle(4);
        bus_.idle(3);
        set_pair(place::wz, pair(place) + 1);
        set_pair(place, sum.value);
        set_flags(sum.flags);
    }

    Registers& registers_;
    Bus bus_;
    unsigned pc_;  // It may have run past FFFF.
    Word16 trail_ = 0;

private:
    /// The PC stands still while an interrupting device supplies the instruction.
    Word16 next_address() {
        const Word16 address = cut(pc_);
        pc_ += bus_.pc_step();
        return address;
    }
};

}  // namespace sprocket::z80
