#pragma once

#include <cmath>
#include <random>

#include "devices/am9511/commands.hpp"
#include "tests/support/helpers.hpp"

/// The data sheet's codes and formats, written out apart from the emulator's.
namespace sprocket::test::apu {

// clang-format off
enum Code : std::uint8_t {  // NOLINT(readability-enum-initial-value): the codes come in runs.
    nop = 0x00, sqrt, sin, cos, tan, asin, acos, atan, log, ln, exp, pwr,
    fadd = 0x10, fsub, fmul, fdiv, chsf = 0x15, ptof = 0x17, popf, xchf, pupi, fltd = 0x1C, flts, fixd, fixs,
    dadd = 0x2C, dsub, dmul, ddiv, chsd = 0x34, dmuu = 0x36, ptod, popd, xchd,
    sadd = 0x6C, ssub, smul, sdiv, chss = 0x74, smuu = 0x76, ptos, pops, xchs,
};

enum Status : Word {
    carry = 0x01, overflow = 0x02, underflow = 0x04, bad_sign = 0x08, by_zero = 0x10, too_large = 0x18,
    errors = 0x1E, zero = 0x20, negative = 0x40, busy = 0x80,
};
// clang-format on

inline long double value_of(Word word) {
    const auto field = static_cast<int>(word >> 24 & 0x7F);
    const long double magnitude =
        std::ldexp(static_cast<long double>(word & 0xFF'FFFF), (field ^ 64) - 64 - 24);
    return word >> 31 != 0 ? -magnitude : magnitude;
}

/// Cuts towards zero, and wraps the exponent.
inline Word word_of(long double value) {
    int exponent = 0;
    const auto fraction = static_cast<Word>(std::ldexp(std::frexp(std::abs(value), &exponent), 24));
    return (value < 0 ? 0x8000'0000 : 0) | static_cast<Word>(exponent & 0x7F) << 24 | fraction;
}

struct Answer {
    Word value;
    Word status;
    int clocks;
};

/// Runs a command on B and A. The widths are in bytes.
inline Answer run(Code code, Word b, Word a, unsigned width = 4, unsigned result_width = 0) {
    am9511::Stack stack;
    stack.push(b, width);
    stack.push(a, width);
    const am9511::Effect effect = am9511::execute(code, stack);
    return {effect.stack.number(result_width != 0 ? result_width : width), effect.status, effect.clocks};
}

inline Answer run(Code code, Word a) {
    return run(code, 0, a);
}

/// Seeded operands, the same with every standard library.
class Dice {
public:
    Word word() { return static_cast<Word>(engine_()); }
    int between(int least, int most) { return least + static_cast<int>(word() % (most - least + 1)); }
    long double real(long double least, long double most) {
        return least + (most - least) * word() / 0x1p32L;
    }

    /// Of any length and either sign, and often at an end of the range.
    Word integer(unsigned bits) {
        const Word magnitude = word() % 8 == 0 ? (Word{1} << (bits - 1)) - word() % 3
                                               : (word() & low_bits(bits)) >> word() % bits;
        return (word() % 2 == 0 ? magnitude : -magnitude) & low_bits(bits);
    }

    /// Of either sign, and often with a long run of ones or zeros in its fraction.
    Word number(int least_exponent = -64, int most_exponent = 63) {
        const Word bits = word() % 2 == 0 ? word() : integer(24);
        const Word sign = word() & 0x8000'0000;
        return sign | static_cast<Word>(between(least_exponent, most_exponent) & 0x7F) << 24 | 0x80'0000 |
               (bits & 0x7F'FFFF);
    }

private:
    std::mt19937 engine_{9511};
};

}  // namespace sprocket::test::apu
