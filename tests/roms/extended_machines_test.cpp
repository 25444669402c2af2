// The extended edition on its two machines, with the Am9511 and the oscilloscope.

#include <cmath>
#include <numbers>
#include <random>

#include "machines/catalogue.hpp"
#include "tests/support/exact_real.hpp"
#include "tests/support/linked_pair.hpp"

namespace sprocket::test {
namespace {

const std::string over_link = "gimini-extended";
const std::string on_bus = "gimini-extended-bus";

struct WithAm9511 : testing::TestWithParam<std::string>, LinkedPair {
    WithAm9511() : LinkedPair(quick_lines, GetParam()) {}

    /// The line after the table's first.
    std::string outcome_of(std::string_view expression) {
        enter(fmt::format("Y=1\nX={}", expression));
        tabulate("X", 1);
        const std::string printed = type("RUN");
        return std::string(lines_of(printed).at(3));
    }
};

INSTANTIATE_TEST_SUITE_P(Places, WithAm9511, testing::Values(over_link, on_bus));

struct ChipFunction {
    std::string expression;
    double (*exact)(double, double);
    double least;
    double most;
    /// The data sheet's relative error; and the magnitude below which it is absolute.
    double bound;
    double floor = 0;
};

std::string run_example_on(LinkedPair& pair, const Example& example) {
    pair.machine.reader().mount(example.tape ? example.tape->bytes : Bytes{});
    return pair.type(decode_text(example.keys));
}

std::vector<std::vector<double>> numbers_from(std::string_view example) {
    LinkedPair pair(quick_lines, over_link);
    const std::string printed = run_example_on(pair, built_in_example(example));
    EXPECT_THAT(printed, AllOf(Not(HasSubstr("##")), Not(HasSubstr("NO LINK")), EndsWith(" STEPS\nC >")));
    std::vector<std::vector<double>> rows;
    for (const Row& row : table_in(printed)) {
        rows.emplace_back();
        for (const std::string& cell : row) {
            rows.back().push_back(std::stod(cell));
        }
    }
    return rows;
}

/// The midpoint method in double precision, with steps so short that its error does not show.
template <std::size_t size>
std::array<double, size> solution_at(double time, std::array<double, size> state, auto derivatives) {
    constexpr int steps = 20'000;
    const auto moved = [&](const std::array<double, size>& slopes, double reach) {
        std::array<double, size> result = state;
        for (std::size_t index = 0; index < size; ++index) {
            result[index] += slopes[index] * reach;
        }
        return result;
    };
    for (int step = 0; step < steps; ++step) {
        state = moved(derivatives(moved(derivatives(state), time / steps / 2)), time / steps);
    }
    return state;
}

}  // namespace

TEST_P(WithAm9511, EachFunctionMeetsTheChipsBound) {
    constexpr double turn = 2 * std::numbers::pi;
    const std::vector<ChipFunction> functions{
        {"%SIN(A)", [](double a, double /*b*/) { return std::sin(a); }, -turn, turn, 5e-7},
        {"%COS(A)", [](double a, double /*b*/) { return std::cos(a); }, -turn, turn, 5e-7},
        {"%ATAN(A)", [](double a, double /*b*/) { return std::atan(a); }, -20, 20, 3e-7},
        {"%EXP(A)", [](double a, double /*b*/) { return std::exp(a); }, -31, 31, 5e-7},
        {"%LN(A)", [](double a, double /*b*/) { return std::log(a); }, 0.001, 12, 2e-7, 1},
        {"%POW(A,B)", [](double a, double b) { return std::pow(a, b); }, 0.01, 30, 7e-7},
    };
    constexpr int count = 60;
    constexpr double conversion = 0x1p-23;
    std::mt19937 random(9511);
    type("SIM\nY\nY\nN");
    for (const ChipFunction& function : functions) {
        std::string data;
        std::vector<double> expected;
        for (int made = 0; made < count; ++made) {
            const double share = static_cast<double>(random() % 100'000) / 100'000;
            const std::string a = fmt::format("{:.6f}", std::lerp(function.least, function.most, share));
            const std::string b = fmt::format("{:.3f}", static_cast<double>(random() % 6000) / 1000 - 3);
            data += fmt::format("{} {}\n", a, b);
            expected.push_back(function.exact(Real::parse(a).to_double(), Real::parse(b).to_double()));
        }
        mount(data);
        enter("A=%RDSI\nB=%RDSI\nX=" + function.expression);
        tabulate("X", count);
        type("FORM\nY\nSCI");
        const std::vector<Row> table = table_in(type("RUN"));
        ASSERT_EQ(table.size(), count + 1) << function.expression;
        for (std::size_t index = 0; index < expected.size(); ++index) {
            const std::string& text = table[index + 1].at(0);
            const double last_digit = std::pow(10, std::stoi(text.substr(text.find('E') + 1)) - 6);
            const double size = std::max(std::abs(expected[index]), function.floor);
            EXPECT_NEAR(std::stod(text), expected[index], (function.bound + conversion) * size + last_digit)
                << function.expression;
        }
    }
}

TEST_P(WithAm9511, ANumberThatItCannotTakeStopsTheRunAndKeepsTheModel) {
    const std::string range = "##ERROR: NUMBER OUTSIDE THE AM9511'S RANGE AT ";
    EXPECT_EQ(outcome_of("%LN(0)"), "##ERROR: ARGUMENT NOT POSITIVE AT %LN IN EQN 2");
    EXPECT_EQ(outcome_of("%POW(-2,2)"), "##ERROR: ARGUMENT NOT POSITIVE AT %POW IN EQN 2");
    EXPECT_EQ(outcome_of("%EXP(-33)"), "##ERROR: POWER OF E BEYOND 32 OR -32 AT %EXP IN EQN 2");
    EXPECT_EQ(outcome_of("%ATAN(9.3E18)"), range + "%ATAN IN EQN 2");
    EXPECT_EQ(outcome_of("%SIN(-2.7E-20)"), range + "%SIN IN EQN 2");
    EXPECT_THAT(type("DAEQ"), HasSubstr("\n2 X= 2.7E-20 %NEG %SIN\n"));
    EXPECT_THAT(outcome_of("%ATAN(9.2E18)"), StartsWith("1.57079"));
    EXPECT_THAT(outcome_of("%ATAN(2.8E-20)*1E20+%SIN(0)"), testing::MatchesRegex("2\\.(79999|80000).*"));

    EXPECT_NEAR(std::stod(outcome_of("1E10*1E10/1E20")), 1, 1e-6);
    type("ARIT\nY\nCHIP");
    EXPECT_EQ(outcome_of("1E10*1E10/1E20"), range + "* IN EQN 2");
    EXPECT_EQ(outcome_of("1E-10/1E10"), range + "/ IN EQN 2");
    EXPECT_EQ(outcome_of("1/0"), "##ERROR: DIVISION BY ZERO AT / IN EQN 2");
}

TEST_P(WithAm9511, AritPutsTheFourOperatorsOnIt) {
    EXPECT_THAT(type("ARIT\nY\nCHIP"),
                StartsWith(fmt::format("ARIT\nTHE AM9511 IS {}\nARITHMETIC IS SOFT\n",
                                       GetParam() == on_bus ? "ON THE CP1600'S BUS" : "OVER THE LINK")));
    EXPECT_EQ(outcome_of("(5-7.5)*3/.25+64"), "34.0");
    EXPECT_EQ(outcome_of("2-2"), "0.0");
    EXPECT_NEAR(std::stod(outcome_of("-1E-9*7E13/3")), -7e4 / 3, 0.02);
}

TEST_P(WithAm9511, BothSchedulesGiveTheSameRun) {
    enter("A'=W\nW'=-%SIN(A)", {{"A", "3"}, {"DT", ".1"}});
    graph("A\nW", "4\n4");
    type("ARIT\nY\nCHIP");
    typist.type("RUN", "test");
    while (points().size() < 3) {
        run_for(10ms);
    }
    System& system = machine.system();
    std::mt19937 random(3);
    for (int slice = 0; slice < 100; ++slice) {
        const Time length{1 + random() % 2'000'000};
        const State start = system.save();
        system.set_schedule(Schedule::lockstep);
        system.run_for(length);
        const State expected = system.save();
        system.restore(start);
        system.set_schedule(Schedule::fast);
        system.run_for(length);
        ASSERT_EQ(differences(system.save(), expected), "") << slice;
    }
}

TEST(ExtendedLink, WithNoAnswerTheRunEndsAndWorksAgainOnceTheServerIsStarted) {
    LinkedPair pair(quick_lines, over_link);
    pair.enter("N=N+1\nX=%COS(0*N)");
    pair.tabulate("X", 3000, 3000);
    for (const Time delay : {200ms + 0us, 200ms + 700us, 200ms + 1400us, 200ms + 2100us, 200ms + 2800us}) {
        pair.typist.type("RUN", "test");
        pair.run_for(delay + 100ms);
        pair.z80().reset(pair.now());
        EXPECT_THAT(pair.run_for(1s), EndsWith("##ERROR: NO ANSWER FROM THE NASCOM AT %COS IN EQN 2\nC >"));
        pair.type_at_nascom("E1000\n");
    }
    pair.tabulate("X", 1);
    EXPECT_NEAR(std::stod(table_in(pair.type("RRUN")).at(1).at(0)), 1, 1e-6);

    ExtendedSimuprog alone;
    alone.enter("X=%COS(0)");
    EXPECT_EQ(alone.type("RUN"), "RUN\n##ERROR: NO ANSWER FROM THE NASCOM AT %COS IN EQN 1\nC >");
}

TEST(ExtendedOutput, AGraphRunsFromItsLowerLimitToItsUpper) {
    LinkedPair pair(quick_lines, over_link);
    pair.enter("T=T+1", {{"T", "97"}});
    pair.graph("T", "2");
    pair.type("STPS\nY\n14");
    EXPECT_EQ(
        pair.type("GLIM\n5\n\n100\n108"),
        "GLIM\nGRAPH LIMITS\nT FROM -2.0>5\nT TO 2.0>\n##THE SECOND LIMIT MUST BE THE HIGHER! ENTER AGAIN\n"
        "T FROM -2.0>100\nT TO 2.0>108\nC >");
    const auto is_drawn = [&](double lower, double upper) {
        pair.type("RRUN");
        pair.run_for(100ms);
        std::vector<Spot> spots;
        for (std::uint8_t step = 0; step <= 14; ++step) {
            const double share = std::clamp((97 + step - lower) / (upper - lower), 0.0, 1.0);
            spots.push_back({step, static_cast<std::uint8_t>(1 + 254 * share)});
        }
        return pair.times_drawn(spots) >= 2;
    };
    EXPECT_TRUE(is_drawn(100, 108));
    pair.type("GRSC\n127");
    EXPECT_TRUE(is_drawn(-127, 127));
}

TEST(ExtendedOutput, ATableGoesToTheNascomsScreenWhileItServes) {
    LinkedPair pair(quick_lines, over_link);
    pair.enter("N=N+1\nX=-%INT(%EXP(N))");
    pair.tabulate("N\nX\nX", 3);
    EXPECT_THAT(pair.type("FORM\nY\nSCI\nTABD\nY\nY\nRUN"), EndsWith("RUN\nAFTER 3 STEPS\nC >"));
    std::string screen;
    for (Address address = 0x800; address < 0xC00; ++address) {
        screen += static_cast<char>(pair.z80().spaces().front()->peek(address));
    }
    EXPECT_THAT(screen, HasSubstr("3.000000E+00  -2.000000E+01 -2.000000E+01 "));
}

struct ExampleOf1981 : testing::TestWithParam<std::string> {};

TEST_P(ExampleOf1981, HasTheSameDialogueAndTableInTheExtendedEdition) {
    const Example& example = built_in_example(GetParam());
    LinkedPair original(quick_lines);
    LinkedPair extended(quick_lines, over_link);
    std::string printed = run_example_on(extended, example);
    if (const std::size_t words = printed.find("##AN OPERAND"); words != std::string::npos) {
        printed.erase(words, printed.find("##ERROR") - words);
    }
    EXPECT_EQ(printed, run_example_on(original, example));
}

INSTANTIATE_TEST_SUITE_P(All, ExampleOf1981,
                         testing::Values("squares", "first-order", "oscillator", "second-order", "damped",
                                         "underdamped", "limiter", "square-wave", "nonlinear", "stable",
                                         "unstable"));

TEST(ExtendedExamples, ThePendulumKeepsItsEnergyAndFollowsTheTrueSolution) {
    const auto rows = numbers_from("pendulum");
    ASSERT_EQ(rows.size(), 18);
    for (const auto& row : rows) {
        const auto [angle, rate] = solution_at<2>(row[0], {3, 0}, [](const auto& state) {
            return std::array{state[1], -9.81 * std::sin(state[0])};
        });
        EXPECT_NEAR(row[1], angle, 0.02) << row[0];
        EXPECT_NEAR(row[2], rate, 0.05) << row[0];
        EXPECT_NEAR(row[3], -9.81 * std::cos(3), 0.001) << row[0];
    }
}

/// Euler's method with the thesis's step is within a few per cent of each step's size.
TEST(ExtendedExamples, ThePhaseLockedLoopHasTheResponsesOfATypeTwoLoop) {
    const auto rows = numbers_from("pll");
    ASSERT_EQ(rows.size(), 18);
    for (const auto& row : std::span(rows).subspan(1)) {
        // A damping of 0.8 at 45 radians a second gives the poles -36 +- 27i. A row's frequency is a step
        // old.
        const double time = row[0] - 0.001;
        const double fade = std::exp(-36 * time);
        const double cosine = std::cos(27 * time);
        const double sine = std::sin(27 * time);
        EXPECT_NEAR(row[1], 120.01 - 0.01 * fade * (cosine - 36.0 / 27 * sine), 0.0003) << row[0];
        EXPECT_NEAR(row[2], fade * (72 * cosine - 21 * sine) / 2, 1) << row[0];
    }
}

/// Chaos soon magnifies any error, so only the start can be compared.
TEST(ExtendedExamples, LorenzFollowsTheTrueSolution) {
    const auto rows = numbers_from("lorenz-phase");
    ASSERT_EQ(rows.size(), 15);
    for (const auto& row : std::span(rows).first(7)) {
        const auto exact = solution_at<3>(row[0], {-8, 8, 27}, [](const auto& state) {
            const auto [x, y, z] = state;
            return std::array{10 * (y - x), x * (28 - z) - y, x * y - 8 * z / 3};
        });
        EXPECT_THAT(std::span(row).subspan(1), testing::Pointwise(testing::DoubleNear(0.02), exact))
            << row[0];
    }
}

}  // namespace sprocket::test
