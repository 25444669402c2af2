#pragma once

#include <array>
#include <bit>

#include "cpu/i8085/registers.hpp"

// Results and flags, with no bus and no registers.

namespace sprocket::i8085 {

namespace flag {
inline constexpr unsigned carry = 0x01;
/// V, which is undocumented.
inline constexpr unsigned overflow = 0x02;
inline constexpr unsigned parity = 0x04;
/// It has no flip-flop, and reads as zero.
inline constexpr unsigned absent = 0x08;
inline constexpr unsigned auxiliary = 0x10;
/// Undocumented too: V XOR the sign, which is the true sign of a result. After INX or DCX, the pair's carry.
inline constexpr unsigned k = 0x20;
inline constexpr unsigned zero = 0x40;
inline constexpr unsigned sign = 0x80;
}  // namespace flag

namespace alu {

/// Bits of `value` above the register's width mean nothing.
struct Result {
    unsigned value;
    unsigned flags;
};

/// K is as it would be without an overflow.
inline constexpr auto result_flags = [] {
    std::array<Byte, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value) {
        table[value] =
            static_cast<Byte>((value >= 0x80 ? flag::sign | flag::k : 0) | (value == 0 ? flag::zero : 0) |
                              (std::popcount(value) % 2 == 0 ? flag::parity : 0));
    }
    return table;
}();

/// By the carries into bits 4 to 8, of which the last two differ in an overflow. To be XORed with the above.
inline constexpr auto carry_flags = [] {
    std::array<Byte, 32> table{};
    for (unsigned carries = 0; carries < table.size(); ++carries) {
        const bool overflows = (carries >> 4) != (carries >> 3 & 1);
        table[carries] = static_cast<Byte>((carries & 1) * flag::auxiliary | carries >> 4 |
                                           (overflows ? flag::overflow | flag::k : 0));
    }
    return table;
}();

constexpr Result logical(unsigned value) {
    return {value, result_flags[value]};
}

constexpr unsigned arithmetic_flags(unsigned left, unsigned right, unsigned result) {
    return result_flags[result & 0xFF] ^ carry_flags[(left ^ right ^ result) >> 4 & 0x1F];
}

constexpr Result add(unsigned left, unsigned right, unsigned carry) {
    const unsigned sum = left + right + carry;
    return {sum, arithmetic_flags(left, right, sum)};
}

/// The chip adds the complement. It inverts the last carry to make a borrow, but not the auxiliary one.
constexpr Result subtract(unsigned left, unsigned right, unsigned borrow) {
    const unsigned difference = left - right - borrow;
    return {difference, arithmetic_flags(left, right, difference) ^ flag::auxiliary};
}

/// ADD, ADC, SUB, SBB, ANA, XRA, ORA or CMP.
constexpr Result accumulate(unsigned operation, unsigned a, unsigned operand, unsigned flags) {
    switch (operation) {
        case 0: return add(a, operand, 0);
        case 1: return add(a, operand, flags & flag::carry);
        case 2: return subtract(a, operand, 0);
        case 3: return subtract(a, operand, flags & flag::carry);
        case 4: return {a & operand, logical(a & operand).flags | flag::auxiliary};
        case 5: return logical(a ^ operand);
        case 6: return logical(a | operand);
        default: return {a, subtract(a, operand, 0).flags};
    }
}

/// Of DCR and INR, by the old value and without the carry.
template <bool down>
inline constexpr auto count_flags = [] {
    std::array<Byte, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value) {
        table[value] =
            static_cast<Byte>((down ? subtract(value, 1, 0) : add(value, 1, 0)).flags & ~flag::carry);
    }
    return table;
}();

template <bool down>
constexpr Result count(unsigned value, unsigned flags) {
    return {down ? value - 1 : value + 1, count_flags<down>[value] | (flags & flag::carry)};
}

constexpr Result count_pair(bool down, unsigned value, unsigned flags) {
    const bool wraps = value == (down ? 0 : 0xFFFF);
    return {down ? value - 1 : value + 1, (flags & ~flag::k) | (wraps ? flag::k : 0)};
}

/// `carries` has the carry into each bit of a number of `bits`, and the carry out above them.
constexpr unsigned with_carry_and_overflow(unsigned flags, unsigned carries, unsigned bits) {
    const unsigned last_two = carries >> (bits - 1);
    // They give 0, V, V and CY, or CY.
    return (flags & ~(flag::carry | flag::overflow)) | (0b01'11'10'00U >> 2 * last_two & 3);
}

/// A shift to the left is the addition of a number to itself.
constexpr Result shift_left(unsigned value, unsigned bits, unsigned bit_in, unsigned flags) {
    return {value << 1 | bit_in, with_carry_and_overflow(flags, value << 1, bits)};
}

constexpr Result shift_right(unsigned a, unsigned bit_in, unsigned flags) {
    return {a >> 1 | bit_in << 7, (flags & ~(flag::carry | flag::overflow)) | (a & 1)};
}

constexpr Result decimal_adjust(unsigned a, unsigned flags) {
    const bool carries = (flags & flag::carry) != 0 || a > 0x99;
    const bool low_digit_carries = (flags & flag::auxiliary) != 0 || (a & 0x0F) > 9;
    const Result sum = add(a, (carries ? 0x60 : 0) | (low_digit_carries ? 0x06 : 0), 0);
    return {sum.value, sum.flags | (carries ? flag::carry : 0)};
}

/// RLC, RRC, RAL, RAR, DAA, CMA, STC or CMC.
constexpr Result adjust(unsigned operation, unsigned a, unsigned flags) {
    switch (operation) {
        case 0: return shift_left(a, 8, a >> 7, flags);
        case 1: return shift_right(a, a & 1, flags);
        case 2: return shift_left(a, 8, flags & flag::carry, flags);
        case 3: return shift_right(a, flags & flag::carry, flags);
        case 4: return decimal_adjust(a, flags);
        case 5: return {~a, flags};
        case 6: return {a, flags | flag::carry};
        default: return {a, flags ^ flag::carry};
    }
}

constexpr Result add_pairs(unsigned left, unsigned right, unsigned flags) {
    const unsigned sum = left + right;
    return {sum, with_carry_and_overflow(flags, left ^ right ^ sum, 16)};
}

/// The flags are the high byte's, except that Z covers both.
constexpr Result subtract_pairs(unsigned left, unsigned right) {
    const Result low = subtract(left & 0xFF, right & 0xFF, 0);
    const Result high = subtract(left >> 8, right >> 8, low.flags & flag::carry);
    return {left - right, high.flags & (low.flags | ~flag::zero)};
}

constexpr Result halve_pair(unsigned value, unsigned flags) {
    return {value >> 1 | (value & 0x8000), (flags & ~flag::carry) | (value & 1)};
}

}  // namespace alu
}  // namespace sprocket::i8085
