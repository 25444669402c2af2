#pragma once

#include <array>
#include <bit>

#include "cpu/z80/registers.hpp"

// Results and flags, with no bus and no registers.

namespace sprocket::z80 {

namespace flag {
inline constexpr unsigned carry = 0x01;
inline constexpr unsigned subtract = 0x02;
inline constexpr unsigned parity = 0x04;  // Also overflow.
inline constexpr unsigned half = 0x10;
inline constexpr unsigned zero = 0x40;
inline constexpr unsigned sign = 0x80;
/// Bits 5 and 3 are undocumented. They mostly copy those of the result.
inline constexpr unsigned copied = 0x28;
/// What 16-bit addition and the accumulator's rotations leave alone.
inline constexpr unsigned szp = sign | zero | parity;
}  // namespace flag

namespace alu {

/// Bits of `value` above the register's width mean nothing.
struct Result {
    unsigned value;
    unsigned flags;
};

inline constexpr auto result_flags = [] {
    std::array<Byte, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value) {
        table[value] =
            static_cast<Byte>((value & (flag::sign | flag::copied)) | (value == 0 ? flag::zero : 0));
    }
    return table;
}();

inline constexpr auto logic_flags = [] {
    std::array<Byte, 256> table = result_flags;
    for (unsigned value = 0; value < table.size(); ++value) {
        table[value] |= static_cast<Byte>(std::popcount(value) % 2 == 0 ? flag::parity : 0);
    }
    return table;
}();

/// By the carries into bits 4 to 8: half carry, carry, and overflow where the last two differ.
inline constexpr auto carry_flags = [] {
    std::array<Byte, 32> table{};
    for (unsigned carries = 0; carries < table.size(); ++carries) {
        const bool overflows = (carries >> 4) != (carries >> 3 & 1);
        table[carries] =
            static_cast<Byte>((carries & 1) * flag::half | carries >> 4 | (overflows ? flag::parity : 0));
    }
    return table;
}();

constexpr unsigned flags_of(unsigned value) {
    return result_flags[value & 0xFF];
}

constexpr unsigned flags_with_parity(unsigned value) {
    return logic_flags[value & 0xFF];
}

constexpr unsigned carries_of(unsigned left, unsigned right, unsigned result) {
    return carry_flags[(left ^ right ^ result) >> 4 & 0x1F];
}

constexpr Result add(unsigned left, unsigned right, unsigned carry) {
    const unsigned sum = left + right + carry;
    return {sum, flags_of(sum) | carries_of(left, right, sum)};
}

constexpr Result subtract(unsigned left, unsigned right, unsigned borrow) {
    const unsigned difference = left - right - borrow;
    return {difference, flags_of(difference) | carries_of(left, right, difference) | flag::subtract};
}

/// ADD, ADC, SUB, SBC, AND, XOR, OR or CP.
constexpr Result accumulate(unsigned operation, unsigned a, unsigned operand, unsigned flags) {
    switch (operation) {
        case 0: return add(a, operand, 0);
        case 1: return add(a, operand, flags & flag::carry);
        case 2: return subtract(a, operand, 0);
        case 3: return subtract(a, operand, flags & flag::carry);
        case 4: return {a & operand, flags_with_parity(a & operand) | flag::half};
        case 5: return {a ^ operand, flags_with_parity(a ^ operand)};
        case 6: return {a | operand, flags_with_parity(a | operand)};
        default: return {a, (subtract(a, operand, 0).flags & ~flag::copied) | (operand & flag::copied)};
    }
}

/// For INC and then DEC, by the operand.
inline constexpr auto counting_flags = [] {
    std::array<std::array<Byte, 256>, 2> table{};
    for (unsigned value = 0; value < 256; ++value) {
        table[0][value] = static_cast<Byte>(add(value, 1, 0).flags & ~flag::carry);
        table[1][value] = static_cast<Byte>(subtract(value, 1, 0).flags & ~flag::carry);
    }
    return table;
}();

constexpr Result count(bool down, unsigned value, unsigned flags) {
    return {down ? value - 1 : value + 1, counting_flags[down ? 1 : 0][value] | (flags & flag::carry)};
}

/// RLC, RRC, RL, RR, SLA, SRA, SLL or SRL. The only flag given is the carry.
constexpr Result shift(unsigned operation, unsigned value, unsigned flags) {
    const bool is_right = operation % 2 != 0;
    const unsigned out = is_right ? value & 1 : value >> 7;
    unsigned in = operation == 6 ? 1 : 0;
    if (operation < 4) {
        in = operation < 2 ? out : flags & flag::carry;
    } else if (operation == 5) {
        in = value >> 7;
    }
    return {is_right ? value >> 1 | in << 7 : value << 1 | in, out};
}

constexpr Result decimal_adjust(unsigned a, unsigned flags) {
    const bool carries = (flags & flag::carry) != 0 || a > 0x99;
    const unsigned correction =
        ((flags & flag::half) != 0 || (a & 0xF) > 9 ? 0x06 : 0) | (carries ? 0x60 : 0);
    const unsigned result = (flags & flag::subtract) != 0 ? a - correction : a + correction;
    return {result, flags_with_parity(result) | ((a ^ result) & flag::half) | (flags & flag::subtract) |
                        (carries ? flag::carry : 0)};
}

/// RLCA, RRCA, RLA, RRA, DAA, CPL, SCF or CCF.
constexpr Result adjust(unsigned operation, unsigned a, unsigned flags, unsigned q) {
    const unsigned kept = flags & flag::szp;
    const unsigned carry = flags & flag::carry;
    const unsigned leaked = ((q ^ flags) | a) & flag::copied;
    switch (operation) {
        case 4: return decimal_adjust(a, flags);
        case 5: return {~a, kept | carry | (~a & flag::copied) | flag::half | flag::subtract};
        case 6: return {a, kept | leaked | flag::carry};
        case 7: return {a, kept | leaked | (carry != 0 ? flag::half : flag::carry)};
        default:
            const Result rotated = shift(operation, a, flags);
            return {rotated.value, kept | (rotated.value & flag::copied) | rotated.flags};
    }
}

/// `source` is where bits 5 and 3 come from.
constexpr unsigned test_bit(unsigned bit, unsigned value, unsigned source, unsigned flags) {
    return (flags_with_parity(value & 1U << bit) & ~flag::copied) | (source & flag::copied) | flag::half |
           (flags & flag::carry);
}

constexpr Result add_pairs(unsigned left, unsigned right, unsigned flags) {
    const unsigned sum = left + right;
    return {sum, (flags & flag::szp) | (sum >> 8 & flag::copied) | ((left ^ right ^ sum) >> 8 & flag::half) |
                     sum >> 16};
}

/// ADC or SBC of 16 bits.
constexpr Result carry_pairs(bool subtracts, unsigned left, unsigned right, unsigned flags) {
    const unsigned carry = flags & flag::carry;
    const unsigned result = subtracts ? left - right - carry : left + right + carry;
    return {result, (result >> 8 & (flag::sign | flag::copied)) | ((result & 0xFFFF) == 0 ? flag::zero : 0) |
                        carries_of(left >> 8, right >> 8, result >> 8) | (subtracts ? flag::subtract : 0)};
}

/// LDI and CPI take bits 5 and 3 from bits 1 and 3 of a value on the way.
constexpr unsigned block_copied_flags(unsigned value) {
    return (value & 0x08) | (value << 4 & 0x20);
}

/// Of INI and OUTI, which add `addend` to the byte moved only for its flags.
constexpr unsigned block_port_flags(unsigned data, unsigned addend, unsigned b) {
    const unsigned sum = data + (addend & 0xFF);
    return flags_of(b) | (data >> 6 & flag::subtract) | (sum > 0xFF ? flag::half | flag::carry : 0) |
           (flags_with_parity((sum & 7) ^ b) & flag::parity);
}

/// When INIR or OTIR repeats, B passes through the adder once more, with the carry just made.
constexpr unsigned repeated_port_flags(unsigned flags, unsigned b) {
    const unsigned carry = flags & flag::carry;
    const unsigned again = (flags & flag::subtract) != 0 ? b - carry : b + carry;
    return ((flags & ~flag::half) | ((again ^ b) & flag::half)) ^
           (~flags_with_parity(again & 7) & flag::parity);
}

}  // namespace alu
}  // namespace sprocket::z80
