// The guest's floating point against exact arithmetic, bit for bit.

#include <cfenv>
#include <cmath>
#include <random>

#include "tests/support/cp1600_bench.hpp"
#include "tests/support/effort.hpp"
#include "tests/support/exact_real.hpp"

namespace sprocket::test {
namespace {

constexpr int random_cases = effort(100'000, 5'000);
constexpr Address text_address = 0x2000;

/// Calls the package's routines on a bare CPU.
class Package {
public:
    /// `options` are lines of source that come before the package.
    explicit Package(std::string_view options = {})
        : source_(fmt::format("{}\n HLT\n INCLUDE \"monitor/gimini.inc\"\n INCLUDE \"float/float.asm\"",
                              options)) {}

    /// Nothing if the routine sets the carry.
    std::optional<std::uint32_t> call(std::string_view routine, std::uint32_t a, std::uint32_t b = 0) {
        const std::array<Word, 8> registers{a >> 16,
                                            a & 0xFFFF,
                                            b >> 16,
                                            b & 0xFFFF,
                                            text_address,
                                            Cp1600Bench::origin,
                                            Cp1600Bench::stack,
                                            address_of(routine)};
        for (std::size_t index = 0; index < registers.size(); ++index) {
            bench_.cpu.set_register(index, registers[index]);
        }
        bench_.system.run_for(1s);
        const std::vector<Register> after = bench_.cpu.registers();
        if (!bench_.cpu.is_halted() || after[6].value != Cp1600Bench::stack) {
            throw Error("{} did not return cleanly", routine);
        }
        return after[11].value != 0 ? std::nullopt : std::optional(after[0].value << 16 | after[1].value);
    }

    std::optional<std::uint32_t> parse(std::string_view text) {
        for (Address offset = 0; offset <= text.size(); ++offset) {
            bench_.memory().deposit(text_address + offset, offset < text.size() ? text[offset] : 0);
        }
        return call("fp_parse", 0);
    }

    std::string format(Real value, std::string_view routine = "fp_format", std::uint32_t r2 = 0) {
        call(routine, value.words(), r2 << 16);
        std::string text;
        while (const Word character =
                   bench_.memory().peek(text_address + static_cast<Address>(text.size()))) {
            text += static_cast<char>(character);
        }
        return text;
    }

    int order(Real a, Real b) {
        call("fp_compare", a.words(), b.words());
        return static_cast<std::int16_t>(bench_["R0"]);
    }

private:
    Address address_of(std::string_view routine) {
        const auto known = addresses_.find(routine);
        return known != addresses_.end() ? known->second : addresses_[routine] = program_.address_of(routine);
    }

    const std::string source_;
    assembler::Program program_ = assemble(fmt::format(" ORG {}\n{}", Cp1600Bench::origin, source_));
    Cp1600Bench bench_{source_};
    std::map<std::string_view, Address> addresses_;
};

std::optional<std::uint32_t> expected(Real result) {
    return result.overflows() ? std::nullopt : std::optional(result.words());
}

std::vector<Real> edges() {
    std::vector<Real> values{Real{}};
    for (const int exponent : {-128, -127, -64, -31, -30, -29, -23, -22, -8, -1, 0,   1,
                               2,    9,    23,  24,  25,  30,  31,  32,  33, 64, 126, 127}) {
        for (const std::uint32_t fraction : {0x400000, 0x400001, 0x400100, 0x5A8279, 0x7FFF00, 0x7FFFFF}) {
            values.insert(values.end(), {{false, fraction, exponent}, {true, fraction, exponent}});
        }
    }
    return values;
}

struct Float : testing::Test {
    int between(int least, int most) {
        return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
    }

    /// Often with a run of zeros or ones at the end, where cutting matters.
    Real any(int least_exponent = -128, int most_exponent = 127) {
        auto fraction = static_cast<std::uint32_t>(between(0x400000, 0x7FFFFF));
        const std::uint32_t tail = (1U << between(0, 22)) - 1;
        fraction = std::array{fraction, fraction, fraction | tail, fraction & ~tail}[random() % 4];
        return {random() % 2 == 0, fraction, between(least_exponent, most_exponent)};
    }

    void check_operation(std::string_view routine, Real (*exact)(Real, Real)) {
        std::vector<std::pair<Real, Real>> cases;
        for (const Real a : edges()) {
            for (const Real b : edges()) {
                cases.emplace_back(a, b);
            }
        }
        for (int count = 0; count < random_cases; ++count) {
            const Real a = any();
            const int reach = std::array{1, 12, 34, 255}[count % 4];
            cases.emplace_back(a, any(std::max(a.exponent - reach, -128), std::min(a.exponent + reach, 127)));
        }
        for (const auto& [a, b] : cases) {
            const bool by_zero = routine == "fp_divide" && b.fraction == 0;
            ASSERT_EQ(package.call(routine, a.words(), b.words()),
                      by_zero ? std::nullopt : expected(exact(a, b)))
                << fmt::format("{:08X} {:08X}", a.words(), b.words());
        }
    }

    std::vector<Real> edges_and_random(int least_exponent, int most_exponent, int count = random_cases) {
        std::vector<Real> values = edges();
        std::generate_n(std::back_inserter(values), count,
                        [&] { return any(least_exponent, most_exponent); });
        return values;
    }

    Package package;
    std::mt19937 random{1981};
};

}  // namespace

TEST_F(Float, Adds) {
    check_operation("fp_add", [](Real a, Real b) { return a + b; });
}

TEST_F(Float, Subtracts) {
    check_operation("fp_subtract", [](Real a, Real b) { return a - b; });
}

TEST_F(Float, Multiplies) {
    check_operation("fp_multiply", [](Real a, Real b) { return a * b; });
}

TEST_F(Float, Divides) {
    check_operation("fp_divide", [](Real a, Real b) { return a / b; });
}

TEST_F(Float, TakesSquareRoots) {
    for (const Real value : edges_and_random(-128, 127)) {
        const Real size = value.negative ? -value : value;
        ASSERT_EQ(package.call("fp_square_root", size.words()), size.square_root().words()) << size.words();
    }
    EXPECT_EQ(package.call("fp_square_root", (-1.0_r).words()), std::nullopt);
}

TEST_F(Float, ReadsDecimals) {
    for (int count = 0; count < random_cases; ++count) {
        std::string text = std::array{"", "-", "+", "0"}[random() % 4];
        const int whole_digits = between(0, 6);
        const int digits = between(std::max(whole_digits, 1), 12);
        const int zeros = count % 4 == 0 ? between(0, digits) : 0;
        for (int place = 0; place < digits; ++place) {
            text += place == whole_digits ? "." : "";
            text += static_cast<char>('0' + (place < zeros ? 0 : between(0, 9)));
        }
        ASSERT_EQ(package.parse(text), Real::parse(text).words()) << text;
    }
}

TEST_F(Float, ReadsUpToTwelveDigitsAndTwoToThe23rd) {
    for (const char* text : {"0", "-0", "0.", ".0", "1.", "8388608", "-8388608.00000", "8388607.99999",
                             ".000000000001", "000.999999999999"}) {
        EXPECT_EQ(package.parse(text), Real::parse(text).words()) << text;
    }
    for (const char* text : {"", ".", "-", "--1", "1-", "1..2", "1E3", "1 2", "8388608.00001", "8388609",
                             "8388610", "999999999999", ".0000000000001", "1.000000000000"}) {
        EXPECT_EQ(package.parse(text), std::nullopt) << text;
    }
}

TEST_F(Float, WritesDecimals) {
    for (const Real value : edges_and_random(-32, 32)) {
        ASSERT_EQ(package.format(value), value.text()) << value.words();
    }
}

TEST_F(Float, WritesAsTheThesisShows) {
    EXPECT_EQ(package.format(.01_r), "0.009999999");
    EXPECT_EQ(package.format(0_r), "0.0");
    EXPECT_EQ(package.format(2.5_r), "2.5");
    EXPECT_EQ(package.format(-100_r), "-100.0");
    EXPECT_EQ(package.format(999999872_r), "999999872.0");
    EXPECT_EQ(package.format(1000000000_r), "**********");
}

TEST_F(Float, Compares) {
    for (const Real a : edges()) {
        for (const Real b : edges()) {
            ASSERT_EQ(package.order(a, b), (a > b ? 1 : 0) - (a < b ? 1 : 0))
                << a.words() << ' ' << b.words();
        }
    }
}

TEST_F(Float, TakesIntegerParts) {
    for (const Real value : edges_and_random(-2, 26, 5000)) {
        const double whole = std::trunc(value.to_double());
        ASSERT_EQ(Real::from_words(package.call("fp_truncate", value.words()).value_or(1)).to_double(),
                  whole);
        const std::optional<std::uint32_t> integer = package.call("fp_to_integer", value.words());
        ASSERT_EQ(integer ? static_cast<std::int16_t>(*integer >> 16) : 1e6,
                  std::abs(whole) < 32768 ? whole : 1e6);
    }
}

TEST_F(Float, ConvertsEveryInteger) {
    for (int integer = -32768; integer <= 32767; ++integer) {
        ASSERT_EQ(package.call("fp_from_integer", static_cast<std::uint32_t>(integer) << 16),
                  Real::parse(std::to_string(integer)).words());
    }
}

// With exponents. The host's library converts exactly, and is the reference.

namespace {

constexpr int scientific_cases = 1500;

struct Scientific : Float {
    std::vector<Real> samples() {
        std::vector<Real> values = edges();
        for (int count = 0; count < scientific_cases; ++count) {
            values.push_back(any());
        }
        return values;
    }

    Package scientific{"FP_SCIENTIFIC EQU 1"};
};

Real read_toward_zero(const std::string& text) {
    std::fesetround(FE_TOWARDZERO);
    const double value = std::strtod(text.c_str(), nullptr);
    std::fesetround(FE_TONEAREST);
    int exponent = 0;
    const auto fraction = static_cast<std::uint32_t>(std::ldexp(std::frexp(std::abs(value), &exponent), 23));
    return fraction == 0 || exponent < -128 ? Real{} : Real{value < 0, fraction, exponent};
}

/// The first digits of the magnitude, cut, and the power of ten of the first.
std::pair<std::string, int> leading_digits(Real value, std::size_t count) {
    std::string text = fmt::format("{:.160e}", std::abs(value.to_double()));
    text.erase(1, 1);
    return {text.substr(0, count), std::stoi(text.substr(text.find('e') + 1))};
}

}  // namespace

TEST_F(Scientific, InputIsCutAndRefusedOnlyWhenItOverflows) {
    for (int count = 0; count < scientific_cases; ++count) {
        std::string digits = std::to_string(std::uint64_t{random()} * 200).substr(0, between(1, 12));
        digits.insert(random() % (digits.size() + 1), ".");
        const std::string text = fmt::format("{}{}E{}", count % 2 == 0 ? "-" : "", digits, between(-55, 50));
        ASSERT_EQ(scientific.parse(text), expected(read_toward_zero(text))) << text;
    }
    for (const char* text : {"1e+003", "0E99", "1E-99999", "1.70141183E38", "1.70141184E38", "1E99999"}) {
        const bool is_huge = std::string_view(text) == "1E99999";
        EXPECT_EQ(scientific.parse(text), is_huge ? std::nullopt : expected(read_toward_zero(text))) << text;
    }
    for (const char* text : {"E5", ".E5", "1E", "1E+", "1E+-2", "1E2.", "1E2E3"}) {
        EXPECT_EQ(scientific.parse(text), std::nullopt) << text;
    }
}

TEST_F(Scientific, OutputHasSevenDigitsCutWithTheExponentInStepsOfOneOrThree) {
    for (const Real value : samples()) {
        const int step = random() % 2 == 0 ? 1 : 3;
        auto [digits, power] = leading_digits(value, 7);
        const int shift = (power + 60) % step;
        ASSERT_EQ(scientific.format(value, "fp_format_scientific", step),
                  fmt::format("{}{}E{:+03}", value.negative ? "-" : "", digits.insert(1 + shift, "."),
                              power - shift));
    }
}

TEST_F(Scientific, TheShortestFormReadsBackAndNoShorterOneDoes) {
    for (const Real value : samples()) {
        const std::string text = scientific.format(value, "fp_format_shortest");
        ASSERT_EQ(scientific.parse(text), value.words()) << text;
        ASSERT_EQ(read_toward_zero(text).words(), value.words()) << text;

        std::string digits = text.substr(0, text.find('E'));
        std::erase_if(digits, [](char each) { return each == '-' || each == '.'; });
        const std::size_t fewer = digits.find_last_not_of('0') - digits.find_first_not_of('0');
        if (fewer > 0) {
            const auto [cut, power] = leading_digits(value, fewer);
            for (const std::int64_t shorter : {std::stoll(cut), std::stoll(cut) + 1}) {
                const Real read =
                    read_toward_zero(fmt::format("{}E{}", shorter, power + 1 - std::ssize(cut)));
                ASSERT_NE(read.to_double(), std::abs(value.to_double())) << text;
            }
        }
    }
    for (const char* text :
         {"0", "0.01", "9.81", "-1000", "0.0001", "1E-05", "120000000", "1E+09", "2.5E+30"}) {
        EXPECT_EQ(scientific.format(read_toward_zero(text), "fp_format_shortest"), text);
    }
}

}  // namespace sprocket::test
