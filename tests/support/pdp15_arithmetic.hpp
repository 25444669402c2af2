#pragma once

#include <random>

#include "core/system.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

/// Two words of the PDP-15, with the first in the upper half of 36 bits.
using WordPair = std::uint64_t;
inline constexpr WordPair word_pair_mask = (WordPair{1} << 36) - 1;

constexpr std::int64_t signed_long(WordPair words) {
    constexpr std::int64_t sign = std::int64_t{1} << 35;
    return (static_cast<std::int64_t>(words) ^ sign) - sign;
}

/// DEC's two-word REAL, from its description.
namespace dec_real {

inline constexpr int bits = 26;
inline constexpr long double least = 0x1p-257L;
inline constexpr long double most = 0x1p255L - 0x1p229L;

/// To 26 bits, and the even one of two as near. The exponent is not limited.
long double rounded(long double value);
/// Of the nearest REAL. It throws if that is out of range.
WordPair words_of(long double value);
/// It throws if the words are not normal.
long double value_of(WordPair words);
long double last_place_of(long double value);

}  // namespace dec_real

/// The seeded numbers of a test.
class ArithmeticDice {
public:
    /// A quick sample, unless SPROCKET_ARITHMETIC_CASES gives a count.
    static std::size_t cases();

    int between(int least, int most);
    /// Of 36 bits. Half have a random length, or long runs of zeros or ones.
    WordPair pattern();
    /// A positive REAL, with its exponent in this range.
    long double size(int least_exponent, int most_exponent);
    long double real(int least_exponent, int most_exponent);

private:
    std::mt19937_64 engine_{15};
};

/// What a routine of the C run-time is given, or leaves.
struct ArithmeticState {
    WordPair real = 0;
    WordPair whole = 0;
    /// Or the second argument of a C function.
    WordPair operand = 0;
    /// If there is none to give, the routine gets the operand's address.
    std::optional<Word> ac{};
    Word faults = 0;

    static constexpr Word invalid = 1;
    static constexpr Word divide_by_zero = 2;
    static constexpr Word overflow = 4;

    [[nodiscard]] int signed_ac() const { return static_cast<int>(*ac ^ 0400000) - 0400000; }
};

/// The arithmetic of the C run-time on a bare PDP-15, under a driver that works through a table of states.
class ArithmeticBench {
public:
    ArithmeticBench();

    /// Calls `routine` in each state, and gives the states that it leaves.
    std::vector<ArithmeticState> run(std::string_view routine, const std::vector<ArithmeticState>& states);
    ArithmeticState call(std::string_view routine, const ArithmeticState& state);
    /// Of a call in the last run, with its JMS.
    [[nodiscard]] double mean_microseconds() const { return mean_microseconds_; }

    [[nodiscard]] Address address_of(std::string_view symbol) const { return program_.address_of(symbol); }
    [[nodiscard]] Word word_at(std::string_view symbol) const { return memory_.peek(address_of(symbol)); }

private:
    Cycle run_table(std::span<ArithmeticState> states, Address operand);

    assembler::Program program_;
    System system_;
    Cpu& cpu_;
    AddressSpace& memory_;
    Cycle driver_cycles_ = 0;
    double mean_microseconds_ = 0;
};

/// Arguments for a routine of one or two REALs.
struct RealArguments {
    long double x = 0;
    long double y = 0;
};

/// A routine, and the truth that it is held to.
struct RealTrial {
    std::string routine;
    std::function<RealArguments(ArithmeticDice&)> choose;
    std::function<long double(long double, long double)> exact;
    /// In units of the last place.
    double bound = 0;
    /// A smaller result is judged by the last place of this.
    long double absolute_below = 0;
};

/// Checks the results and the faults of seeded cases, and prints the worst error and the mean time.
void expect_within_bound(const RealTrial& trial);

/// A result, and the faults that were raised.
using RealOutcome = std::pair<long double, Word>;
RealOutcome outcome_of(ArithmeticBench& bench, std::string_view routine, long double x, long double y = 0);

}  // namespace sprocket::test
