#include <numeric>

#include "frontends/debugger/real_formats.hpp"
#include "tests/devices/am9511/bench.hpp"

namespace sprocket::test::apu {
namespace {

constexpr int arithmetic_cases = 20'000;

using ValueAndStatus = std::pair<Word, Word>;

ValueAndStatus seen(const Answer& answer) {
    return {answer.value, answer.status};
}

template <typename Integer>
ValueAndStatus integer_result(Integer value, Word flags) {
    return {static_cast<std::make_unsigned_t<Integer>>(value),
            flags | (value < 0 ? negative : Word{0}) | (value == 0 ? zero : Word{0})};
}

Word flag_if(bool condition, Status flag) {
    return condition ? flag : Word{0};
}

/// The data sheet's rules, in the host's own integers.
template <typename Integer>
struct IntegerModel {
    using Unsigned = std::make_unsigned_t<Integer>;
    static constexpr Integer least = std::numeric_limits<Integer>::min();
    static constexpr unsigned bits = 8 * sizeof(Integer);

    [[nodiscard]] ValueAndStatus sum() const {
        Integer result = 0;
        const bool overflows = __builtin_add_overflow(b, a, &result);
        return integer_result(result,
                              flag_if(overflows, overflow) | flag_if(Unsigned(result) < Unsigned(a), carry));
    }

    [[nodiscard]] ValueAndStatus difference() const {
        Integer result = 0;
        const bool overflows = __builtin_sub_overflow(b, a, &result) || a == least;
        return integer_result(result,
                              flag_if(overflows, overflow) | flag_if(Unsigned(a) > Unsigned(b), carry));
    }

    [[nodiscard]] ValueAndStatus product(bool upper) const {
        if (a == least || b == least) {
            return integer_result(least, overflow);
        }
        const long double exact = static_cast<long double>(a) * b;
        const long double halves = std::ldexp(exact, -static_cast<int>(bits));
        return upper ? integer_result(static_cast<Integer>(std::floor(halves)), 0)
                     : integer_result(static_cast<Integer>(static_cast<std::int64_t>(exact)),
                                      flag_if(std::abs(halves) >= 1, overflow));
    }

    [[nodiscard]] ValueAndStatus quotient() const {
        if (a == 0) {
            return integer_result(b, by_zero);
        }
        if (bits == 32 ? a == least || b == least : a == -1 && b == least) {
            return integer_result(least, overflow);
        }
        return integer_result(static_cast<Integer>(b / a), 0);
    }

    [[nodiscard]] ValueAndStatus negation() const {
        return a == least ? integer_result(a, overflow) : integer_result(static_cast<Integer>(-a), 0);
    }

    Integer b;
    Integer a;
};

template <typename Integer>
void check_integers(const std::array<Code, 6>& codes) {
    Dice dice;
    for (int turn = 0; turn < arithmetic_cases; ++turn) {
        const Word b = dice.integer(8 * sizeof(Integer));
        const Word a = dice.integer(8 * sizeof(Integer));
        const IntegerModel<Integer> model{static_cast<Integer>(b), static_cast<Integer>(a)};
        const std::array expected{model.sum(),         model.difference(), model.product(false),
                                  model.product(true), model.quotient(),   model.negation()};
        for (std::size_t index = 0; index < codes.size(); ++index) {
            ASSERT_EQ(seen(run(codes[index], b, a, sizeof(Integer))), expected[index])
                << std::hex << +codes[index] << " on " << b << ", " << a;
        }
    }
}

int exponent_of(long double value) {
    return std::ilogb(value) + 1;
}

/// Towards zero, to a multiple of two to the `power`.
long double cut(long double value, int power) {
    return std::ldexp(std::trunc(std::ldexp(value, -power)), power);
}

/// The chip's sum, product and quotient in the host's long double, which holds each exactly enough.
long double model_sum(long double b, long double a) {
    const int last_place = std::max(exponent_of(a), exponent_of(b)) - 24;
    return cut(b, last_place) + cut(a, last_place);
}

long double model_product(long double b, long double a) {
    return cut(b * a, exponent_of(b) + exponent_of(a) - 24);
}

long double model_quotient(long double b, long double a) {
    return cut(b / a, exponent_of(b) - exponent_of(a) - 23);
}

ValueAndStatus float_result(long double value) {
    if (value == 0) {
        return {0, zero};
    }
    return {word_of(value), flag_if(value < 0, negative) | flag_if(std::abs(value) >= 0x1p63L, overflow) |
                                flag_if(std::abs(value) < 0x1p-65L, underflow)};
}

/// Lets a test write a program's arithmetic as the program does.
struct Chip {
    static Chip of(int integer) { return {run(fltd, static_cast<Word>(integer)).value}; }
    Chip operator+(Chip a) const { return {run(fadd, word, a.word).value}; }
    Chip operator*(Chip a) const { return {run(fmul, word, a.word).value}; }
    Chip operator/(Chip a) const { return {run(fdiv, word, a.word).value}; }

    Word word = 0;
};

}  // namespace

TEST(Am9511Arithmetic, ShortIntegersFollowTheDataSheet) {
    check_integers<std::int16_t>({sadd, ssub, smul, smuu, sdiv, chss});
}

TEST(Am9511Arithmetic, LongIntegersFollowTheDataSheet) {
    check_integers<std::int32_t>({dadd, dsub, dmul, dmuu, ddiv, chsd});
}

TEST(Am9511Arithmetic, FloatsAreCutAndHaveNoGuardBit) {
    Dice dice;
    for (int turn = 0; turn < arithmetic_cases; ++turn) {
        const Word b = dice.number();
        const long double y = value_of(b);
        const int spread = std::array{0, 1, 26, 128}[turn % 4];
        const Word a =
            dice.number(std::max(exponent_of(y) - spread, -64), std::min(exponent_of(y) + spread, 63));
        const long double x = value_of(a);
        ASSERT_EQ(seen(run(fadd, b, a)), float_result(model_sum(y, x))) << std::hex << b << " + " << a;
        ASSERT_EQ(seen(run(fsub, b, a)), float_result(model_sum(y, -x))) << std::hex << b << " - " << a;
        ASSERT_EQ(seen(run(fmul, b, a)), float_result(model_product(y, x))) << std::hex << b << " * " << a;
        ASSERT_EQ(seen(run(fdiv, b, a)), float_result(model_quotient(y, x))) << std::hex << b << " / " << a;
        ASSERT_EQ(seen(run(chsf, a)), float_result(-x));
    }
}

TEST(Am9511Arithmetic, AnExponentOutOfRangeIsWrongBy128) {
    EXPECT_EQ(seen(run(fadd, 0x3FC0'0000, 0x3FC0'0000)), ValueAndStatus(0x40C0'0000, overflow));
    EXPECT_EQ(seen(run(fdiv, 0xC0C0'0000, word_of(2))), ValueAndStatus(0xBFC0'0000, negative | underflow));
}

TEST(Am9511Arithmetic, AFractionWithoutItsFirstBitIsZero) {
    const Word five = 0x03A0'0000;
    for (const Word nothing : {0U, 0x8000'0000U, 0x0540'0001U}) {
        EXPECT_EQ(seen(run(fadd, five, nothing)), ValueAndStatus(five, 0));
        EXPECT_EQ(seen(run(fsub, nothing, five)), ValueAndStatus(0x83A0'0000, negative));
        EXPECT_EQ(seen(run(fmul, five, nothing)), ValueAndStatus(0, zero));
        EXPECT_EQ(seen(run(fdiv, nothing, five)), ValueAndStatus(0, zero));
        EXPECT_EQ(seen(run(fdiv, five, nothing)), ValueAndStatus(five, by_zero));
        EXPECT_EQ(run(chsf, nothing).value, nothing);
    }
}

TEST(Am9511Arithmetic, ConversionsCutTowardsZero) {
    Dice dice;
    for (int turn = 0; turn < arithmetic_cases; ++turn) {
        const Word integer = dice.integer(32);
        const Word small = dice.integer(16);
        ASSERT_EQ(seen(run(fltd, integer)), float_result(static_cast<std::int32_t>(integer)));
        ASSERT_EQ(seen(run(flts, 0, small, 2, 4)), float_result(static_cast<std::int16_t>(small)));
        const Word number = dice.number(-3, 31);
        const Word modest = dice.number(-3, 15);
        ASSERT_EQ(seen(run(fixd, number)), integer_result(static_cast<std::int32_t>(value_of(number)), 0));
        ASSERT_EQ(seen(run(fixs, 0, modest, 4, 2)),
                  integer_result(static_cast<std::int16_t>(value_of(modest)), 0));
    }
}

TEST(Am9511Arithmetic, ANumberTooLargeToFixIsLeftAsItWas) {
    EXPECT_EQ(seen(run(fixs, word_of(32768))), ValueAndStatus(word_of(32768), overflow));
    EXPECT_EQ(seen(run(fixs, word_of(-32768))), ValueAndStatus(word_of(-32768), negative | overflow));
    EXPECT_EQ(seen(run(fixd, word_of(0x1p31L))), ValueAndStatus(word_of(0x1p31L), overflow));
}

/// The spectral norm of a matrix of 100 rows is 1.27421999. z88dk's authors worked it out on a real chip, and
/// got 1.2742147. With guard bits and rounding, an adder gives 1.274219 or more.
TEST(Am9511Arithmetic, LosesAsMuchAsARealChipInALongSum) {
    constexpr int rows = 100;
    using Vector = std::array<Chip, rows>;
    std::vector<Vector> matrix(rows);
    for (int i = 0; i < rows; ++i) {
        for (int j = 0; j < rows; ++j) {
            const auto in_16_bits = static_cast<std::int16_t>((i + j) * (i + j + 1));
            matrix[i][j] = Chip::of(1) / Chip::of(in_16_bits / 2 + i + 1);
        }
    }
    const auto times = [&](const Vector& vector, bool is_transposed) {
        Vector product{};
        for (int cell = 0; cell < rows * rows; ++cell) {
            const auto [i, j] = std::div(cell, rows);
            product[i] = product[i] + (is_transposed ? matrix[j][i] : matrix[i][j]) * vector[j];
        }
        return product;
    };
    Vector u;
    Vector v;
    u.fill(Chip::of(1));
    for (int turn = 0; turn < 10; ++turn) {
        v = times(times(u, false), true);
        u = times(times(v, false), true);
    }
    const Chip ratio = std::inner_product(u.begin(), u.end(), v.begin(), Chip{}) /
                       std::inner_product(v.begin(), v.end(), v.begin(), Chip{});
    EXPECT_EQ(std::floor(value_of(run(sqrt, ratio.word).value) * 1e7L), 12'742'147);
}

/// z88dk prints a fraction by multiplying it by ten, and a real chip printed these digits. Had its products
/// been rounded, or cut after normalising, no number at all would give the second.
TEST(Am9511Arithmetic, ProductsLoseTheBitsThatARealChipsDid) {
    const auto digits_of = [](Chip fraction) {
        Word digits = 0;
        for (int place = 0; place < 9; ++place) {
            fraction = fraction * Chip::of(10);
            const Word digit = run(fixd, fraction.word).value;
            fraction = fraction + Chip::of(-static_cast<int>(digit));
            digits = digits * 10 + digit;
        }
        return digits;
    };
    for (const Word printed : {169'075'155, 169'080'514}) {
        const Word near = word_of(printed / 1e9L);
        EXPECT_THAT((std::array{digits_of({near}), digits_of({near + 1}), digits_of({near + 2})}),
                    testing::Contains(printed));
    }
}

TEST(Am9511Arithmetic, TheDebuggerReadsAndWritesItsFloats) {
    const auto& format =
        *std::ranges::find(debugger::real_formats(), "Am9511 float", &debugger::RealFormat::name);
    EXPECT_EQ(format.value_of(std::vector<Word>{0x00, 0x80, 0xA9, 0x8A}), -678);
    EXPECT_EQ(format.value_of(std::vector<Word>{0x00, 0x00, 0x80, 0x7F}), 0.25);
    EXPECT_THAT(format.cells_of(-678), ElementsAre(0x00, 0x80, 0xA9, 0x8A));
    EXPECT_THAT(format.cells_of(0.999999999), ElementsAre(0x00, 0x00, 0x80, 0x01));
    EXPECT_THAT(format.cells_of(-1e-30), ElementsAre(0, 0, 0, 0));
    EXPECT_THAT(error_of([&] { format.cells_of(1e19); }), HasSubstr("too large for the Am9511"));
}

}  // namespace sprocket::test::apu
