#pragma once

#include "core/word.hpp"
#include "cpu/cp1600/registers.hpp"

namespace sprocket::cp1600 {

inline constexpr unsigned opcode_count = 1024;  // Bits 15-10 are not decoded.
inline constexpr unsigned sdbd_opcode = 0x001;

enum class Group { control, one_register, status, shift, two_registers, branch, store, load };

[[nodiscard]] constexpr Group group_of(unsigned opcode) {
    if (opcode >= 0x200) {
        if (opcode < 0x240) {
            return Group::branch;
        }
        return opcode < 0x280 ? Group::store : Group::load;
    }
    if (opcode >= 0x040) {
        return opcode < 0x080 ? Group::shift : Group::two_registers;
    }
    if (opcode < 0x008) {
        return Group::control;
    }
    return opcode < 0x030 ? Group::one_register : Group::status;
}

enum class Pulse { tci, pcit, intak };

/// What every instruction does, cycle by cycle: the one description that both loops are made from.
///
/// Each call on the bus takes its own cycles, so no instruction's length is written down:
///   put_address BAR    await_ready NACT and any waits    follow_address ADAR
///   read DTB           write DW, DWS                     idle NACT
/// `put_pc` is `put_address` for a read of the instruction's next word.
/// The other calls act within the cycle last begun. An instruction that ends in `sample_requests` can be
/// interrupted. The fast loop's bus abandons an instruction that needs more than plain memory, so no register
/// changes before the check for that.
template <typename Bus>
class Execution {
public:
    Execution(Registers& registers, Bus& bus, Word16 pc, bool double_byte)
        : registers_(registers), bus_(bus), pc_(pc), double_byte_(double_byte) {}

    /// R7, which is kept out of `Registers` so that the fast loop can hold it in a host register.
    [[nodiscard]] Word16 pc() const { return pc_; }

    /// Gives the whole word, of which the opcode is the low ten bits.
    Word16 fetch() {
        const Word16 word = read_next();
        bus_.idle(1);
        return word;
    }

    template <Group group>
    void execute(unsigned opcode) {
        const unsigned operation = opcode >> 6 & 7;
        const unsigned middle = opcode >> 3 & 7;
        const unsigned low = opcode & 7;
        if constexpr (group == Group::control) {
            control(low);
        } else if constexpr (group == Group::one_register) {
            one_register(middle, low);
        } else if constexpr (group == Group::status) {
            status(opcode);
        } else if constexpr (group == Group::shift) {
            shift(middle, low & 3, low >= 4 ? 2 : 1);
        } else if constexpr (group == Group::two_registers) {
            combine(operation, get(middle), low);
            finish_register_operation(low);
        } else if constexpr (group == Group::branch) {
            branch(opcode);
        } else if constexpr (group == Group::store) {
            store(middle, low);
        } else {
            load(operation, middle, low);
        }
    }

    void execute(unsigned opcode) {
        switch (group_of(opcode)) {
            case Group::control: return execute<Group::control>(opcode);
            case Group::one_register: return execute<Group::one_register>(opcode);
            case Group::status: return execute<Group::status>(opcode);
            case Group::shift: return execute<Group::shift>(opcode);
            case Group::two_registers: return execute<Group::two_registers>(opcode);
            case Group::branch: return execute<Group::branch>(opcode);
            case Group::store: return execute<Group::store>(opcode);
            case Group::load: return execute<Group::load>(opcode);
        }
    }

private:
    enum Control : unsigned { hlt, sdbd, eis, dis, jump, tci, clrc, setc };
    enum OneRegister : unsigned { incr = 1, decr, comr, negr, adcr };
    enum Shift : unsigned { swap, sll, rlc, sllc, slr, sar, rrc, sarc };
    enum Operation : unsigned { move = 2, add, subtract, compare, bit_and, bit_xor };
    static constexpr unsigned direct_mode = 0;
    static constexpr unsigned first_stepping_register = 4;

    // Registers and arithmetic

    [[nodiscard]] Word16 get(unsigned number) const {
        return number == program_counter ? pc_ : registers_.r[number];
    }

    void set(unsigned number, unsigned value) {
        (number == program_counter ? pc_ : registers_.r[number]) = static_cast<Word16>(value);
    }

    Word16 tested(unsigned result) {
        registers_.sign_and_zero = static_cast<std::int16_t>(result);
        return static_cast<Word16>(result);
    }

    Word16 sum(Word16 left, Word16 right) {
        Word16 result = 0;
        std::int16_t signed_result = 0;
        registers_.carry = __builtin_add_overflow(left, right, &result);
        registers_.overflow = __builtin_add_overflow(static_cast<std::int16_t>(left),
                                                     static_cast<std::int16_t>(right), &signed_result);
        return tested(result);
    }

    /// The chip adds the complement and one, so carry means no borrow.
    Word16 difference(Word16 left, Word16 right) {
        std::int16_t result = 0;
        registers_.carry = left >= right;
        registers_.overflow = __builtin_sub_overflow(static_cast<std::int16_t>(left),
                                                     static_cast<std::int16_t>(right), &result);
        return tested(static_cast<Word16>(result));
    }

    void combine(unsigned operation, Word16 operand, unsigned destination) {
        const Word16 old = get(destination);
        switch (operation) {
            case move: return set(destination, tested(operand));
            case add: return set(destination, sum(old, operand));
            case subtract: return set(destination, difference(old, operand));
            case bit_and: return set(destination, tested(old & operand));
            case bit_xor: return set(destination, tested(old ^ operand));
            default: difference(old, operand);
        }
    }

    // Bus sequences

    void select(Word16 address) {
        bus_.put_address(address);
        bus_.await_ready();
    }

    /// The word after the opcode goes from memory straight into the address latches.
    void select_direct() {
        bus_.put_pc(pc_++);
        bus_.await_ready();
        bus_.follow_address();
        bus_.await_ready();
    }

    /// For a read through the register `number`, whose value is `address`.
    void select_through(unsigned number, Word16 address) {
        number == program_counter ? bus_.put_pc(address) : bus_.put_address(address);
        bus_.await_ready();
    }

    Word16 read_next() {
        select_through(program_counter, pc_++);
        return bus_.read();
    }

    // Instructions

    void control(unsigned which) {
        switch (which) {
            case hlt: return bus_.halt();
            case sdbd: registers_.double_byte = true; return;
            case eis: return enable_interrupts();
            case dis: registers_.interrupts_enabled = false; return;
            case jump: return jump_or_call();
            case tci: return bus_.pulse(Pulse::tci);
            default: registers_.carry = which == setc;
        }
    }

    void enable_interrupts() {
        bus_.unmask_interrupts();
        if (!bus_.abandoned()) {
            registers_.interrupts_enabled = true;
        }
    }

    void jump_or_call() {
        const unsigned options = read_next();
        bus_.idle(1);
        const unsigned low_target = read_next();
        bus_.idle(1);
        const unsigned interrupt_option = options & 3;  // 3 is undefined; here it keeps I.
        if (interrupt_option == 1) {
            enable_interrupts();
        }
        if (bus_.abandoned()) {
            return;
        }
        if (interrupt_option == 2) {
            registers_.interrupts_enabled = false;
        }
        if (const unsigned link = 4 + (options >> 8 & 3); link != program_counter) {
            registers_.r[link] = pc_;
        }
        pc_ = static_cast<Word16>((options & 0xFC) << 8 | (low_target & 0x3FF));
        bus_.sample_requests();
    }

    void finish_register_operation(unsigned destination) {
        bus_.idle(destination >= stack_pointer ? 3 : 2);
        bus_.sample_requests();
    }

    void one_register(unsigned operation, unsigned number) {
        const Word16 old = get(number);
        switch (operation) {
            case incr: set(number, tested(old + 1U)); break;
            case decr: set(number, tested(old - 1U)); break;
            case comr: set(number, tested(old ^ 0xFFFFU)); break;
            case negr: set(number, difference(0, old)); break;
            default: set(number, sum(old, registers_.carry ? 1 : 0));
        }
        finish_register_operation(number);
    }

    /// GSWD, NOP, SIN and RSWD.
    void status(unsigned opcode) {
        bus_.idle(2);
        if (opcode < 0x034) {
            const unsigned flags = as_bit(registers_.sign()) << 3 | as_bit(registers_.zero()) << 2 |
                                   as_bit(registers_.overflow) << 1 | as_bit(registers_.carry);
            set(opcode & 3, flags << 12 | flags << 4);
        } else if (opcode >= 0x038) {
            const unsigned flags = get(opcode & 7);
            registers_.set_sign_and_zero((flags & 0x80) != 0, (flags & 0x40) != 0);
            registers_.overflow = (flags & 0x20) != 0;
            registers_.carry = (flags & 0x10) != 0;
        } else if (opcode >= 0x036) {
            bus_.pulse(Pulse::pcit);
        }
        bus_.sample_requests();
    }

    [[nodiscard]] unsigned shifted(unsigned kind, unsigned old, unsigned places) const {
        const unsigned carry = as_bit(registers_.carry);
        const unsigned overflow = as_bit(registers_.overflow);
        switch (kind) {
            case swap: return old << 8 | (places == 1 ? old >> 8 : old & 0xFF);
            case rlc: return old << places | (places == 1 ? carry : carry << 1 | overflow);
            case slr: return old >> places;
            case rrc: return (overflow << 17 | carry << 16 | old) >> places;
            case sar:
            case sarc: return static_cast<unsigned>(static_cast<std::int16_t>(old) >> places);
            default: return old << places;
        }
    }

    void shift(unsigned kind, unsigned number, unsigned places) {
        const unsigned old = get(number);
        const auto result = static_cast<Word16>(shifted(kind, old, places));
        const bool left = kind >= sll && kind <= sllc;
        if (kind == rlc || kind == sllc || kind == rrc || kind == sarc) {
            registers_.carry = (old & (left ? 0x8000 : 1)) != 0;
            if (places == 2) {
                registers_.overflow = (old & (left ? 0x4000 : 2)) != 0;
            }
        }
        if (left) {
            tested(result);
        } else {  // S comes from bit 7.
            registers_.sign_and_zero = static_cast<std::int32_t>(unsigned{result} << 24 | result);
        }
        set(number, result);
        bus_.idle(2 * places);
    }

    [[nodiscard]] bool holds(unsigned condition) const {
        switch (condition) {
            case 0: return true;
            case 1: return registers_.carry;
            case 2: return registers_.overflow;
            case 3: return !registers_.sign();
            case 4: return registers_.zero();
            case 5: return registers_.sign() != registers_.overflow;
            case 6: return registers_.zero() || registers_.sign() != registers_.overflow;
            default: return registers_.sign() != registers_.carry;
        }
    }

    void branch(unsigned opcode) {
        const bool backward = (opcode & 0x20) != 0;
        const bool external = (opcode & 0x10) != 0;
        const bool opposite = (opcode & 0x08) != 0;
        bus_.put_pc(pc_++);
        const bool taken = external ? bus_.external_condition(opcode & 15) : holds(opcode & 7) != opposite;
        bus_.await_ready();
        const Word16 displacement = bus_.read();
        if (taken) {
            pc_ = static_cast<Word16>(pc_ + (backward ? ~displacement : displacement));
            bus_.idle(2);
        }
        bus_.sample_requests();
    }

    void store(unsigned mode, unsigned source) {
        if (mode == direct_mode) {
            select_direct();
        } else {
            select(get(mode));
        }
        bus_.write(get(source));
        bus_.idle(1);
        if (mode >= first_stepping_register && !bus_.abandoned()) {
            set(mode, get(mode) + 1U);
        }
    }

    /// Reads through `pointer` and steps it. GI does not support SDBD in direct or stack mode; here the
    /// prefix is ignored.
    Word16 read_operand(unsigned mode, Word16& pointer) {
        const unsigned stride = mode >= first_stepping_register ? 1 : 0;
        if (mode == direct_mode) {
            select_direct();
        } else if (mode == stack_pointer) {
            bus_.idle(3);
            select(--pointer);
        } else {
            select_through(mode, pointer);
            pointer = static_cast<Word16>(pointer + stride);
            if (double_byte_) {
                const unsigned low = bus_.read();
                select_through(mode, pointer);
                const unsigned high = bus_.read();
                pointer = static_cast<Word16>(pointer + stride);
                return static_cast<Word16>(high << 8 | (low & 0xFF));
            }
        }
        const Word16 operand = bus_.read();
        bus_.idle(1);
        return operand;
    }

    void load(unsigned operation, unsigned mode, unsigned destination) {
        Word16 pointer = get(mode);
        const Word16 operand = read_operand(mode, pointer);
        if (bus_.abandoned()) {
            return;
        }
        if (mode >= first_stepping_register) {
            set(mode, pointer);
        }
        if (operation == move) {
            set(destination, operand);  // Unlike MOVR, MVI sets no flag.
        } else {
            combine(operation, operand, destination);
        }
        bus_.sample_requests();
    }

    Registers& registers_;
    Bus& bus_;
    Word16 pc_;
    bool double_byte_;
};

}  // namespace sprocket::cp1600
