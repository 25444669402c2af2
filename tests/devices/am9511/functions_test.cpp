#include <numbers>

#include "tests/devices/am9511/bench.hpp"

namespace sprocket::test::apu {
namespace {

constexpr long double exact_pi = std::numbers::pi_v<long double>;
constexpr long double exact_e = std::numbers::e_v<long double>;
constexpr long double largest_float = 0x1p63L - 0x1p39L;
constexpr long double smallest_float = 0x1p-65L;

struct Promise {
    const char* name;
    Code code;
    long double (*exact)(long double);
    long double least;
    long double most;
    long double bound;
    /// The bound is absolute where the result is smaller than this.
    long double absolute_below = 0;
};

/// Spread evenly, spread over the exponents, and crowded round the places where the algorithms change.
std::vector<Word> arguments_for(const Promise& promise) {
    Dice dice;
    std::vector<Word> words{0};
    for (int turn = 0; turn < 20'000; ++turn) {
        words.push_back(word_of(dice.real(promise.least, promise.most)));
        words.push_back(dice.number());
        words.push_back(dice.number(-3, 4));
    }
    std::vector<long double> edges{
        promise.least, promise.most, smallest_float, 0x1p-12L, 0.1L, 0.5L, 1, 2, 10,
        exact_e,       1 / exact_e,  std::sqrt(0.5L)};
    for (int step = 1; step <= 8; ++step) {
        edges.push_back(step * exact_pi / 4);
        edges.push_back(step * std::numbers::ln2_v<long double>);
    }
    for (const long double edge : edges) {
        for (int step = -100; step <= 100; ++step) {
            words.push_back(word_of(edge * (1 + step * 0x1p-24L)));
            words.push_back(word_of(-edge * (1 + step * 0x1p-24L)));
        }
    }
    std::erase_if(words,
                  [&](Word word) { return value_of(word) < promise.least || value_of(word) > promise.most; });
    return words;
}

struct Am9511Function : testing::TestWithParam<Promise> {};

Word errors_of(const Answer& answer) {
    return answer.status & errors;
}

}  // namespace

TEST_P(Am9511Function, MeetsTheMakersErrorBound) {
    const Promise& promise = GetParam();
    for (const Word word : arguments_for(promise)) {
        const Answer answer = run(promise.code, word);
        const long double exact = promise.exact(value_of(word));
        ASSERT_LE(std::abs(value_of(answer.value) - exact),
                  promise.bound * std::max(std::abs(exact), promise.absolute_below))
            << std::hex << word;
        if (promise.code != tan || std::abs(exact) < 1e6) {
            ASSERT_EQ(answer.status, exact == 0 ? zero : Word{exact < 0 ? negative : Word{0}})
                << std::hex << word;
        }
    }
}

// The data sheet gives SQRT no bound; the manual's graph of its error stays below this one.
INSTANTIATE_TEST_SUITE_P(Each, Am9511Function,
                         testing::Values(Promise{"SQRT", sqrt, sqrtl, 0, largest_float, 2e-7L},
                                         Promise{"SIN", sin, sinl, -2 * exact_pi, 2 * exact_pi, 5e-7L},
                                         Promise{"COS", cos, cosl, -2 * exact_pi, 2 * exact_pi, 5e-7L},
                                         Promise{"TAN", tan, tanl, -2 * exact_pi, 2 * exact_pi, 5e-7L},
                                         Promise{"ASIN", asin, asinl, -1, 1, 4e-7L},
                                         Promise{"ACOS", acos, acosl, -1, 1, 2e-7L},
                                         Promise{"ATAN", atan, atanl, -largest_float, largest_float, 3e-7L},
                                         Promise{"LOG", log, log10l, smallest_float, largest_float, 2e-7L, 1},
                                         Promise{"LN", ln, logl, smallest_float, largest_float, 2e-7L, 1},
                                         Promise{"EXP", exp, expl, -32, 32, 5e-7L}),
                         [](const auto& each) { return each.param.name; });

TEST(Am9511Functions, APowerIsAsGoodAsItsLogarithmAndExponential) {
    Dice dice;
    for (int turn = 0; turn < 40'000; ++turn) {
        const Word base = (turn % 2 == 0 ? dice.number() : dice.number(-2, 4)) & 0x7FFF'FFFF;
        const long double logarithm = std::log(value_of(base));
        const Word power = word_of(dice.real(-31.9L, 31.9L) / std::max(std::abs(logarithm), 1e-3L));
        const long double exact = std::pow(value_of(base), value_of(power));
        const long double size = std::abs(value_of(power));
        ASSERT_LE(std::abs(value_of(run(pwr, base, power).value) / exact - 1),
                  size < 50 ? 7e-7L : 5e-7L + size * 2e-7L)
            << std::hex << base << " to the " << power;
    }
}

TEST(Am9511Functions, PlainArgumentsGiveExactResults) {
    EXPECT_EQ(run(cos, 0).value, word_of(1));
    EXPECT_EQ(run(exp, 0).value, word_of(1));
    EXPECT_EQ(run(ln, word_of(1)).value, 0);
    EXPECT_EQ(run(acos, word_of(1)).value, 0);
    EXPECT_EQ(run(sqrt, word_of(4)).value, word_of(2));
    EXPECT_EQ(run(log, word_of(1000)).value, word_of(3));
    EXPECT_EQ(run(pupi, 0).value, word_of(exact_pi));
}

TEST(Am9511Functions, AnyAngleIsReduced) {
    Dice dice;
    for (int turn = 0; turn < 10'000; ++turn) {
        const Word word = dice.number(3, 63);
        const long double angle = value_of(word);
        const long double tolerance = 5e-7L + std::abs(angle) * 0x1p-59L;
        for (const auto& [code, exact] : {std::pair{sin, std::sin(angle)}, {cos, std::cos(angle)}}) {
            const long double value = value_of(run(code, word).value);
            ASSERT_LE(std::abs(value - exact), tolerance) << std::hex << word;
            ASSERT_LE(std::abs(value), 1) << std::hex << word;
        }
    }
}

TEST(Am9511Functions, TangentOverflowsBesideAnOddMultipleOfARightAngle) {
    for (const int multiple : {-3, -1, 1, 3}) {
        const Word below = word_of(multiple * exact_pi / 2);
        EXPECT_EQ(errors_of(run(tan, below)), overflow);
        EXPECT_EQ(errors_of(run(tan, below + 1)), overflow);
        EXPECT_EQ(errors_of(run(tan, below + 2)), 0);
    }
    EXPECT_EQ(errors_of(run(tan, word_of(exact_pi))), 0);
}

TEST(Am9511Functions, ArgumentsOutOfRangeAreReported) {
    const Word just_over_one = word_of(1) + 1;
    const Word just_over_32 = word_of(32) + 1;
    for (const Word sign : {0U, 0x8000'0000U}) {
        EXPECT_EQ(errors_of(run(asin, sign | just_over_one)), too_large);
        EXPECT_EQ(errors_of(run(acos, sign | just_over_one)), too_large);
        EXPECT_EQ(errors_of(run(exp, sign | just_over_32)), too_large);
        EXPECT_EQ(errors_of(run(pwr, word_of(10), sign | word_of(14))), too_large);
    }
    for (const Word word : {word_of(0), word_of(-2)}) {
        EXPECT_EQ(errors_of(run(ln, word)), bad_sign);
        EXPECT_EQ(errors_of(run(log, word)), bad_sign);
        EXPECT_EQ(errors_of(run(pwr, word, word_of(2))), bad_sign);
    }
    EXPECT_EQ(errors_of(run(sqrt, word_of(-2))), bad_sign);
}

}  // namespace sprocket::test::apu
