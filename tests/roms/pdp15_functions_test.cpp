// The functions of the PDP-15's <math.h>, against the host's of a long double.

#include <cmath>
#include <numbers>

#include "tests/support/pdp15_arithmetic.hpp"

namespace sprocket::test {
namespace {

constexpr double function_bound = 4;
constexpr long double half_turn = std::numbers::pi_v<long double>;
/// Below this, a sine or a cosine near a multiple of pi/2 is held to an absolute bound.
constexpr long double near_a_zero = 1.0L / 64;

/// One in five from the whole range, and the rest with an exponent between these.
std::function<RealArguments(ArithmeticDice&)> mostly_between(int least, int most) {
    return [=](ArithmeticDice& dice) -> RealArguments {
        if (dice.between(0, 4) == 0) {
            return {dice.real(-256, 255), dice.real(-256, 255)};
        }
        return {dice.real(least, most), dice.real(least, most)};
    };
}

RealArguments positive_number(ArithmeticDice& dice) {
    switch (dice.between(0, 4)) {
        case 0: return {dice.size(-256, 255)};
        case 1: return {1 + dice.real(-26, -1)};
        default: return {dice.size(-4, 6)};
    }
}

RealArguments angle_in_radians(ArithmeticDice& dice) {
    if (dice.between(0, 9) == 0) {
        return {dice.between(-1000, 1000) * half_turn / 2 + dice.real(-30, -2)};
    }
    return mostly_between(-3, 8)(dice);
}

/// The result's logarithm is spread up to the range's ends and beyond, where the base's must be the most
/// exact.
RealArguments base_and_exponent(ArithmeticDice& dice) {
    const long double base = dec_real::rounded(positive_number(dice).x);
    return {base,
            base == 1 ? dice.real(-256, 255) : dice.real(dice.between(0, 1) * 12 - 5, 9) / std::log2(base)};
}

struct Pdp15Functions : testing::Test {
    RealOutcome outcome(std::string_view function, long double x, long double y = 0) {
        return outcome_of(bench, function, x, y);
    }

    ArithmeticBench bench;
    ArithmeticDice dice;
};

TEST(Pdp15FunctionAccuracy, SignsAreExact) {
    expect_within_bound({"_fabsf", mostly_between(-3, 3), [](auto x, auto) { return std::abs(x); }});
    expect_within_bound(
        {"_copysignf", mostly_between(-3, 3), [](auto x, auto y) { return std::copysign(x, y); }});
}

TEST(Pdp15FunctionAccuracy, WholePartsAreExact) {
    expect_within_bound({"_truncf", mostly_between(-2, 38), [](auto x, auto) { return std::trunc(x); }});
    expect_within_bound({"_floorf", mostly_between(-2, 38), [](auto x, auto) { return std::floor(x); }});
    expect_within_bound({"_ceilf", mostly_between(-2, 38), [](auto x, auto) { return std::ceil(x); }});
}

TEST(Pdp15FunctionAccuracy, RemaindersAreExact) {
    expect_within_bound({"_fmodf", mostly_between(-8, 8), [](auto x, auto y) { return std::fmod(x, y); }});
}

TEST(Pdp15FunctionAccuracy, SquareRoot) {
    expect_within_bound(
        {"_sqrtf", positive_number, [](auto x, auto) { return std::sqrt(x); }, function_bound});
}

TEST(Pdp15FunctionAccuracy, Sine) {
    const auto sine = [](auto x, auto) { return std::sin(x); };
    expect_within_bound({"_sinf", angle_in_radians, sine, function_bound, near_a_zero});
    expect_within_bound(
        {"_sinf", [](auto& dice) { return RealArguments{dice.real(dice.between(0, 1) * 250 - 256, 1)}; },
         sine, function_bound});
}

TEST(Pdp15FunctionAccuracy, Cosine) {
    expect_within_bound(
        {"_cosf", angle_in_radians, [](auto x, auto) { return std::cos(x); }, function_bound, near_a_zero});
}

TEST(Pdp15FunctionAccuracy, Exponential) {
    // The limit keeps the model's own result finite.
    const auto exponential = [](auto x, auto) { return std::exp(std::min(x, 500.0L)); };
    expect_within_bound({"_expf", mostly_between(-4, 8), exponential, function_bound});
}

TEST(Pdp15FunctionAccuracy, Logarithm) {
    expect_within_bound({"_logf", positive_number, [](auto x, auto) { return std::log(x); }, function_bound});
}

TEST(Pdp15FunctionAccuracy, Arctangent) {
    expect_within_bound(
        {"_atanf", mostly_between(-5, 5), [](auto x, auto) { return std::atan(x); }, function_bound});
    expect_within_bound(
        {"_atan2f", mostly_between(-3, 3), [](auto y, auto x) { return std::atan2(y, x); }, function_bound});
}

TEST(Pdp15FunctionAccuracy, HyperbolicTangent) {
    expect_within_bound(
        {"_tanhf", mostly_between(-5, 4), [](auto x, auto) { return std::tanh(x); }, function_bound});
}

TEST(Pdp15FunctionAccuracy, Power) {
    expect_within_bound(
        {"_powf", base_and_exponent, [](auto x, auto y) { return std::pow(x, y); }, function_bound});
}

TEST(Pdp15FunctionAccuracy, WholePowerOfEitherSign) {
    const auto choose = [](ArithmeticDice& dice) {
        return RealArguments{dice.real(-14, 14), static_cast<long double>(dice.between(-20, 20))};
    };
    expect_within_bound({"_powf", choose, [](auto x, auto y) { return std::pow(x, y); }, function_bound});
}

TEST_F(Pdp15Functions, GivesExactResultsWhereTheyAreFamiliar) {
    struct Case {
        const char* function;
        long double x, y, result;
    };
    for (const auto& [function, x, y, result] :
         std::vector<Case>{{"_fabsf", 0, 0, 0},
                           {"_copysignf", 0, -1, 0},
                           {"_copysignf", -2, 0, 2},
                           {"_truncf", 0, 0, 0},
                           {"_floorf", 0, 0, 0},
                           {"_ceilf", -0.5L, 0, 0},
                           {"_fmodf", 0, 0.125L, 0},
                           {"_fmodf", -6, 3, 0},
                           {"_sqrtf", 0, 0, 0},
                           {"_sqrtf", 8191 * 8191, 0, 8191},
                           {"_sinf", 0, 0, 0},
                           {"_sinf", half_turn / 2, 0, 1},
                           {"_cosf", 0, 0, 1},
                           {"_cosf", half_turn, 0, -1},
                           {"_expf", 0, 0, 1},
                           {"_expf", -dec_real::least, 0, 1},
                           {"_expf", -dec_real::most, 0, 0},
                           {"_logf", 1, 0, 0},
                           {"_atanf", 0, 0, 0},
                           {"_atanf", -1, 0, -half_turn / 4},
                           {"_atan2f", 0, 0, 0},
                           {"_atan2f", 0, 3, 0},
                           {"_atan2f", 0, -3, half_turn},
                           {"_atan2f", -3, 0, -half_turn / 2},
                           {"_tanhf", 0, 0, 0},
                           {"_tanhf", -dec_real::most, 0, -1},
                           {"_powf", 0, 0, 1},
                           {"_powf", 0, 0.5L, 0},
                           {"_powf", -3, 15, -14'348'907},
                           {"_powf", 3, 16, 43'046'721},
                           {"_powf", 2, -200, 0x1p-200L},
                           {"_powf", 81, 0.25L, 3},
                           {"_powf", 10, -2, 0.01L},
                           {"_powf", -1, 0x1p26L - 1, -1},
                           {"_powf", -1, dec_real::most, 1},
                           {"_powf", 0.5L, dec_real::most, 0},
                           {"_powf", dec_real::most, dec_real::least, 1}}) {
        EXPECT_EQ(outcome(function, x, y), RealOutcome(dec_real::rounded(result), 0))
            << function << " " << x << " " << y;
    }
}

TEST_F(Pdp15Functions, ADomainErrorGivesZero) {
    const RealOutcome invalid{0, ArithmeticState::invalid};
    EXPECT_EQ(outcome("_sqrtf", -dec_real::least), invalid);
    EXPECT_EQ(outcome("_logf", -1), invalid);
    EXPECT_EQ(outcome("_fmodf", 1, 0), invalid);
    for (const long double exponent : {0.5L, -2.5L, 0x1p25L - 0.5L, dec_real::least}) {
        EXPECT_EQ(outcome("_powf", -2, exponent), invalid) << exponent;
    }
}

TEST_F(Pdp15Functions, APoleOrAnOverflowGivesTheLargestNumber) {
    using dec_real::most;
    EXPECT_EQ(outcome("_logf", 0), RealOutcome(-most, ArithmeticState::divide_by_zero));
    EXPECT_EQ(outcome("_powf", 0, -1), RealOutcome(most, ArithmeticState::divide_by_zero));
    EXPECT_EQ(outcome("_expf", most), RealOutcome(most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("_powf", most, most), RealOutcome(most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("_powf", -most, 15), RealOutcome(-most, ArithmeticState::overflow));
    EXPECT_EQ(outcome("_powf", -2, 255), RealOutcome(-most, ArithmeticState::overflow));
}

TEST_F(Pdp15Functions, ScalesByAnyPowerOfTwo) {
    const auto scaled = [this](long double x, int exponent) {
        const ArithmeticState after = bench.call(
            "_ldexpf",
            {.real = dec_real::words_of(x), .operand = static_cast<WordPair>(exponent & 0777777) << 18});
        return RealOutcome(dec_real::value_of(after.real), after.faults);
    };
    for (int count = 0; count < 200; ++count) {
        const long double x = dice.real(-100, 100);
        const int exponent = dice.between(-150, 150);
        EXPECT_EQ(scaled(x, exponent), RealOutcome(std::ldexp(x, exponent), 0));
    }
    EXPECT_EQ(scaled(dec_real::least, 511), RealOutcome(0x1p254L, 0));
    for (const int far : {512, 1023, 1024, 0377777}) {
        EXPECT_EQ(scaled(-dec_real::least, far), RealOutcome(-dec_real::most, ArithmeticState::overflow));
        EXPECT_EQ(scaled(dec_real::most, -far - 1), RealOutcome(0, 0));
        EXPECT_EQ(scaled(0, far), RealOutcome(0, 0));
    }
}

TEST_F(Pdp15Functions, SplitsOffTheExponent) {
    const WordPair pointer = WordPair{bench.address_of("operand")} << 18;
    for (int count = 0; count < 200; ++count) {
        const long double x = count == 0 ? 0 : dice.real(-256, 255);
        int exponent = 0;
        const long double fraction = std::frexp(x, &exponent);
        EXPECT_EQ(bench.call("_frexpf", {.real = dec_real::words_of(x), .operand = pointer}).real,
                  dec_real::words_of(fraction));
        EXPECT_EQ(bench.word_at("operand"), static_cast<Word>(exponent & 0777777));
    }
}

}  // namespace
}  // namespace sprocket::test
