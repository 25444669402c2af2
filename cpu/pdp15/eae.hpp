#pragma once

#include <bit>

#include "cpu/pdp15/registers.hpp"
#include "cpu/pdp15/timing.hpp"

namespace sprocket::pdp15 {

enum class EaeFunction : Word { set_up, multiply, none, divide, normalise, long_right, long_left, ac_left };

[[nodiscard]] constexpr EaeFunction eae_function_of(Word word) {
    return static_cast<EaeFunction>(word >> 6 & 7);
}

/// A multiply or a divide is followed by its operand.
[[nodiscard]] constexpr bool eae_has_operand(Word word) {
    return (word & 0500) == 0100;
}

/// One instruction of the extended arithmetic element. Its signed numbers are in one's complement.
template <typename Working>
class Eae {
public:
    using Function = EaeFunction;

    Eae(Working& registers, Word word) : r_(registers), word_(word) {}

    /// Gives the time of the whole instruction.
    Cycle run(Function function, Word operand) {
        prepare();
        switch (function) {
            case Function::set_up: set_up(); return timing::eae_setup;
            case Function::multiply: return multiply(operand);
            case Function::none: return timing::eae_setup;
            case Function::divide: return divide(operand);
            case Function::normalise: return normalise();
            case Function::long_right: set_pair(shifted_right()); break;
            case Function::long_left: set_pair(shifted_left(pair(), count())); break;
            case Function::ac_left:
                r_.ac = static_cast<Word>(
                    shifted_left(Pair{r_.ac} << word_bits | (fill() & word_mask), count()) >> word_bits);
        }
        r_.sc = 0;
        return timing::shift(count());
    }

private:
    /// AC and MQ.
    using Pair = std::uint64_t;
    static constexpr unsigned pair_bits = 2 * word_bits;
    static constexpr Pair pair_mask = (Pair{1} << pair_bits) - 1;
    static constexpr Word signed_bit = 04000;

    [[nodiscard]] bool has(Word bits) const { return (word_ & bits) != 0; }
    [[nodiscard]] unsigned count() const { return word_ & 077; }
    /// The counter is tested after each step, so zero goes all the way round.
    [[nodiscard]] unsigned steps() const { return count() != 0 ? count() : 64; }
    [[nodiscard]] Pair pair() const { return Pair{r_.ac} << word_bits | r_.mq; }
    [[nodiscard]] Pair fill() const { return 0 - Pair{r_.link}; }
    [[nodiscard]] bool result_is_negative() const {
        return has(signed_bit) && was_negative_ != (r_.link != 0);
    }

    void set_pair(Pair value) {
        r_.ac = static_cast<Word>(value >> word_bits) & word_mask;
        r_.mq = static_cast<Word>(value) & word_mask;
    }

    void prepare() {
        r_.link = has(020000) ? r_.ac >> 17 : r_.link;
        r_.mq = has(010000) ? 0 : r_.mq;
        if (!has(07000)) {
            return;
        }
        was_negative_ = has(signed_bit) && (r_.ac & sign_bit) != 0;
        if (has(02000)) {
            r_.mq |= r_.ac;
        } else if (was_negative_) {
            r_.ac ^= word_mask;
        }
        r_.ac = has(01000) ? 0 : r_.ac;
    }

    void set_up() {
        r_.mq ^= has(04) ? word_mask : 0;
        r_.ac |= (has(02) ? r_.mq : 0) | (has(01) ? r_.sc : 0);
    }

    Cycle multiply(Word multiplicand) {
        r_.mq ^= was_negative_ ? word_mask : 0;
        Pair product = Pair{r_.mq} * multiplicand + r_.ac;
        if (count() != word_bits) [[unlikely]] {
            product = pair();
            for (unsigned step = 0; step < steps(); ++step) {
                product = (product + (product & 1) * (Pair{multiplicand} << word_bits)) >> 1;
            }
        }
        set_pair(result_is_negative() ? ~product : product);
        r_.link = r_.sc = 0;
        return timing::multiply_or_divide(steps());
    }

    Cycle divide(Word divisor) {
        r_.mq ^= was_negative_ ? word_mask : 0;
        if (r_.ac >= divisor) {
            r_.ac -= divisor;
            r_.link = 1;
            return timing::multiply_or_divide(1);
        }
        if (count() == word_bits + 1) [[likely]] {
            set_pair(pair() % divisor << word_bits | pair() / divisor);
        } else {
            divide_step_by_step(divisor);
        }
        r_.ac ^= was_negative_ ? word_mask : 0;
        r_.mq ^= result_is_negative() ? word_mask : 0;
        r_.link = r_.sc = 0;
        return timing::multiply_or_divide(steps());
    }

    /// Each step gives a bit of the quotient. The remainder is not shifted after the last.
    void divide_step_by_step(Word divisor) {
        for (unsigned left = steps(); left > 0; --left) {
            const bool goes = r_.ac >= divisor;
            r_.ac -= goes ? divisor : 0;
            r_.ac = left > 1 ? r_.ac << 1 | r_.mq >> 17 : r_.ac;
            r_.mq = (r_.mq << 1 | as_bit(goes)) & word_mask;
        }
    }

    Cycle normalise() {
        const Pair all = pair() << (64 - pair_bits) | fill() >> pair_bits;
        const Pair changes = (all ^ all << 1) & ~Pair{1};
        const unsigned places = std::min(static_cast<unsigned>(std::countl_zero(changes)), steps());
        set_pair(shifted_left(pair(), places));
        r_.sc = (places - count()) & 077;
        return timing::normalise(places);
    }

    // Both fill from the link.
    [[nodiscard]] Pair shifted_left(Pair value, unsigned places) const {
        return (((value ^ fill()) << std::min(places, pair_bits)) ^ fill()) & pair_mask;
    }
    [[nodiscard]] Pair shifted_right() const { return ((pair() ^ fill()) & pair_mask) >> count() ^ fill(); }

    Working& r_;
    Word word_;
    bool was_negative_ = false;
};

}  // namespace sprocket::pdp15
