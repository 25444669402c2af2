// The C run-time's operations on REALs, against the host's long double.

#include "tests/support/pdp15_arithmetic.hpp"

#include <cmath>

namespace sprocket::test {
namespace {

/// Rounding to nearest, on a result that is first worked out to a few bits more.
constexpr double operation_bound = 0.55;

/// Mostly of like size, so that their bits overlap, and at times almost or wholly cancelling.
RealArguments terms(ArithmeticDice& dice) {
    switch (dice.between(0, 9)) {
        case 0: return {dice.real(-256, 255), dice.real(-256, 255)};
        case 1: return {dice.real(250, 255), dice.real(250, 255)};
        case 2: return {dice.real(-256, -250), dice.real(-256, -250)};
        case 3: {
            const long double x = dice.real(-20, 20);
            return {
                x, (dice.between(0, 1) == 0 ? x : -x) + dice.between(-600, 600) * dec_real::last_place_of(x)};
        }
        case 4:
        case 5: return {dice.real(-18, 18), dice.real(-18, 18)};
        default: return {dice.real(-3, 3), dice.real(-3, 3)};
    }
}

RealArguments factors(ArithmeticDice& dice) {
    const int most = dice.between(0, 4) == 0 ? 255 : 20;
    return {dice.real(-most - 1, most), dice.real(-most - 1, most)};
}

struct Pdp15Reals : testing::Test {
    RealOutcome outcome(std::string_view routine, long double x, long double y = 0) {
        return outcome_of(bench, routine, x, y);
    }

    ArithmeticBench bench;
    ArithmeticDice dice;
};

TEST(Pdp15RealAccuracy, Add) {
    expect_within_bound({"real.add", terms, std::plus(), operation_bound});
}

TEST(Pdp15RealAccuracy, Subtract) {
    expect_within_bound({"real.subtract", terms, std::minus(), operation_bound});
    expect_within_bound({"real.subtract_from", terms, [](auto x, auto y) { return y - x; }, operation_bound});
}

TEST(Pdp15RealAccuracy, Multiply) {
    expect_within_bound({"real.multiply", factors, std::multiplies(), operation_bound});
}

TEST(Pdp15RealAccuracy, Divide) {
    expect_within_bound({"real.divide", factors, std::divides(), operation_bound});
    expect_within_bound({"real.divide_into", factors, [](auto x, auto y) { return y / x; }, operation_bound});
}

TEST_F(Pdp15Reals, EncodesAsDecsFortranDoes) {
    const auto quotient = [this](long double x, long double y) {
        return bench.call("real.divide", {.real = dec_real::words_of(x), .operand = dec_real::words_of(y)})
            .real;
    };
    EXPECT_EQ(bench.call("real.from_int", {.ac = 1}).real, 0'000001'200000U);
    EXPECT_EQ(quotient(1, 10), 0'463775'314631U);
    EXPECT_EQ(quotient(31'415'927, 1e7L), 0'553002'311037U);
    EXPECT_EQ(quotient(0.5L, 1e10L), 0'773736'333715U);
}

TEST_F(Pdp15Reals, LoadsAndStores) {
    constexpr WordPair number = 0'553002'711037;
    EXPECT_EQ(bench.call("real.load", {.operand = number}).real, number);
    const ArithmeticState after = bench.call("real.store", {.real = number});
    EXPECT_EQ(after.operand, number);
    EXPECT_EQ(after.real, number);
}

TEST_F(Pdp15Reals, TiesGoToEven) {
    constexpr long double big = 0x1p25L;
    EXPECT_EQ(outcome("real.add", big, 0.5L).first, big);
    EXPECT_EQ(outcome("real.add", big + 1, 0.5L).first, big + 2);
    EXPECT_EQ(outcome("real.subtract", 0.5L, big + 3).first, -big - 2);
    EXPECT_EQ(outcome("real.add", 2 * big - 1, 0.5L).first, 2 * big);
    EXPECT_EQ(outcome("real.multiply", big + 1, 1.5L).first, 1.5L * big + 2);
    EXPECT_EQ(outcome("real.multiply", big + 3, 1.5L).first, 1.5L * big + 4);
}

TEST_F(Pdp15Reals, ZeroHasNoSignAndNoExponent) {
    for (const long double x : {0.0L, 1.0L, -3.0L, dec_real::least, -dec_real::most}) {
        EXPECT_EQ(outcome("real.add", x, 0), RealOutcome(x, 0));
        EXPECT_EQ(outcome("real.add", 0, x), RealOutcome(x, 0));
        EXPECT_EQ(outcome("real.subtract", x, 0), RealOutcome(x, 0));
        EXPECT_EQ(outcome("real.subtract", 0, x), RealOutcome(-x, 0));
        EXPECT_EQ(outcome("real.subtract", x, x), RealOutcome(0, 0));
        EXPECT_EQ(outcome("real.multiply", x, 0), RealOutcome(0, 0));
        EXPECT_EQ(outcome("real.multiply", 0, x), RealOutcome(0, 0));
        EXPECT_EQ(outcome("real.negate", x), RealOutcome(-x, 0));
    }
    EXPECT_EQ(outcome("real.divide", 0, -dec_real::least), RealOutcome(0, 0));
}

TEST_F(Pdp15Reals, FaultsGiveTheLargestNumberOrZero) {
    using dec_real::least;
    using dec_real::most;
    EXPECT_EQ(outcome("real.add", most, 0x1p227L), RealOutcome(most, 0));
    EXPECT_EQ(outcome("real.add", most, 0x1p228L), RealOutcome(most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("real.multiply", most, -most), RealOutcome(-most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("real.divide", most, least), RealOutcome(most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("real.divide", -2, 0), RealOutcome(-most, ArithmeticState::divide_by_zero));
    EXPECT_EQ(outcome("real.divide_into", 0, 2), RealOutcome(most, ArithmeticState::divide_by_zero));
    EXPECT_EQ(outcome("real.divide", 0, 0), RealOutcome(0, ArithmeticState::invalid));
    EXPECT_EQ(outcome("real.multiply", least, 1), RealOutcome(least, 0));
    EXPECT_EQ(outcome("real.multiply", least, -0.75L), RealOutcome(0, 0));
    EXPECT_EQ(outcome("real.divide", least, most), RealOutcome(0, 0));
}

TEST_F(Pdp15Reals, FaultsStayRaisedUntilCleared) {
    EXPECT_EQ(bench.call("real.divide", {.faults = 5}).faults, 5U);
    EXPECT_EQ(bench.call("real.divide", {.faults = 2}).faults, 3U);
    EXPECT_EQ(bench.call("_fetestexcept", {.ac = 6, .faults = 5}).ac, 4U);
    const ArithmeticState after = bench.call("_feclearexcept", {.ac = 6, .faults = 5});
    EXPECT_EQ(after.faults, 1U);
    EXPECT_EQ(after.ac, 0U);
}

TEST_F(Pdp15Reals, ComparesAndTests) {
    std::vector<ArithmeticState> states(ArithmeticDice::cases());
    for (ArithmeticState& state : states) {
        const auto [x, y] = terms(dice);
        state.real = dice.between(0, 20) == 0 ? 0 : dec_real::words_of(x);
        state.operand = dice.between(0, 20) == 0 ? 0 : dec_real::words_of(y);
    }
    for (const std::string_view routine : {"real.compare", "real.test"}) {
        const std::vector<ArithmeticState> after = bench.run(routine, states);
        for (std::size_t index = 0; index < states.size(); ++index) {
            const long double x = dec_real::value_of(states[index].real);
            const long double y = routine == "real.test" ? 0 : dec_real::value_of(states[index].operand);
            ASSERT_TRUE((after[index].signed_ac() <=> 0) == (x <=> y)) << routine << " " << x << " " << y;
            ASSERT_EQ(after[index].real, states[index].real);
        }
        fmt::print("{}: mean time {:.0f} us\n", routine, bench.mean_microseconds());
    }
}

TEST_F(Pdp15Reals, ComesFromIntsAndLongsRoundedToNearest) {
    std::vector<ArithmeticState> states(ArithmeticDice::cases());
    for (ArithmeticState& state : states) {
        state = {.whole = dice.pattern(), .ac = static_cast<Word>(dice.pattern() >> 18)};
    }
    const auto expect = [&](std::string_view routine, const auto& exact) {
        const std::vector<ArithmeticState> after = bench.run(routine, states);
        for (std::size_t index = 0; index < states.size(); ++index) {
            const auto value = static_cast<long double>(exact(states[index]));
            ASSERT_EQ(after[index].real, dec_real::words_of(value)) << routine << " " << value;
            ASSERT_EQ(after[index].whole, states[index].whole);
        }
        fmt::print("{}: mean time {:.0f} us\n", routine, bench.mean_microseconds());
    };
    expect("real.from_int", [](const ArithmeticState& state) { return state.signed_ac(); });
    expect("real.from_long", [](const ArithmeticState& state) { return signed_long(state.whole); });
    expect("real.from_unsigned_long", [](const ArithmeticState& state) { return state.whole; });
}

TEST_F(Pdp15Reals, GoesToIntsAndLongsCutTowardsZero) {
    std::vector<ArithmeticState> states(ArithmeticDice::cases());
    for (ArithmeticState& state : states) {
        state = {.real = dec_real::words_of(dice.real(-3, 36)), .whole = dice.pattern()};
    }
    const std::vector<ArithmeticState> ints = bench.run("real.to_int", states);
    fmt::print("real.to_int: mean time {:.0f} us\n", bench.mean_microseconds());
    const std::vector<ArithmeticState> longs = bench.run("real.to_long", states);
    for (std::size_t index = 0; index < states.size(); ++index) {
        const auto whole = static_cast<std::int64_t>(dec_real::value_of(states[index].real));
        ASSERT_EQ(*ints[index].ac, whole & 0777777) << whole;
        ASSERT_EQ(ints[index].whole, states[index].whole);
        ASSERT_EQ(longs[index].whole, whole & word_pair_mask) << whole;
        ASSERT_EQ(longs[index].faults, 0U);
    }
}

TEST_F(Pdp15Reals, AWholePartBeyondALongIsInvalid) {
    for (const long double x : {0.0L, -dec_real::least, 0x1p36L, -dec_real::most}) {
        const ArithmeticState after = bench.call("real.to_long", {.real = dec_real::words_of(x), .whole = 1});
        EXPECT_EQ(after.whole, 0U);
        EXPECT_EQ(after.faults, std::abs(x) > 1 ? ArithmeticState::invalid : 0);
    }
}

}  // namespace
}  // namespace sprocket::test
