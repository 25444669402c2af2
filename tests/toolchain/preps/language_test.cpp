#include <numbers>

#include "tests/support/helpers.hpp"
#include "toolchain/preps/planner.hpp"
#include "toolchain/preps/real.hpp"

namespace sprocket::test {
namespace {

using preps::from_real;

preps::Plan plan_of_text(std::string_view text) {
    return preps::make_plan("model.txt", text, {});
}

preps::Plan plan_of_lines(const std::string& lines) {
    return plan_of_text(lines + "\nstep 0.1\nuntil 1\n");
}

/// The first line of the message.
std::string refusal_of_text(const std::string& text) {
    const std::string message = error_of([&] { plan_of_text(text); });
    return message.substr(0, message.find('\n'));
}

std::string refusal_of_lines(const std::string& lines) {
    return refusal_of_text(lines + "\nstep 0.1\nuntil 1\n");
}

/// "NAME = FORMULA", but not of the clock.
std::vector<std::string> task_lines(const std::string& lines) {
    std::vector<std::string> tasks;
    for (const preps::Task& task : plan_of_lines(lines).tasks) {
        if (task.block != preps::Block::time) {
            tasks.push_back(fmt::format("{} = {}", task.name, task.formula));
        }
    }
    return tasks;
}

std::vector<std::string> column_names(const std::string& lines) {
    std::vector<std::string> names;
    for (const preps::Column& column : plan_of_lines(lines).columns) {
        names.push_back(column.name);
    }
    return names;
}

double initial_value_of(std::string_view expression) {
    return from_real(plan_of_lines(fmt::format("X' = 0\nX(0) = {}", expression)).tasks.at(0).initial_value);
}

TEST(PrepsLanguage, OperatorsGroupAsInAlgebra) {
    for (const auto& [expression, value] : std::to_array<std::pair<std::string_view, double>>({
             {"1 + 2*3", 7},
             {"(1 + 2)*3", 9},
             {"8 - 4 - 2", 2},
             {"8/4/2", 1},
             {"2^3^2", 512},
             {"-2^2", -4},
             {"(-2)^2", 4},
             {"2^-1*6", 3},
             {"3*-2 + 1", -5},
             {"- -3 - +1", 2},
             {"4^0.5 + 7^0", 3},
             {"sqrt(16)^2", 16},
             {".5 + 2. + 25e-2 + 1E+1", 12.75},
         })) {
        EXPECT_EQ(initial_value_of(expression), value) << expression;
    }
    EXPECT_NEAR(initial_value_of("pi"), std::numbers::pi, 2e-7);
}

TEST(PrepsLanguage, CaseSpacingCommentsAndOrderAreFree) {
    EXPECT_EQ(describe(plan_of_text("UNTIL 1\r\n\r\n\tX ' =-y*k # a comment\r\nSTEP .1\r\nY=x\r\nK=2")),
              describe(plan_of_text("K = 2\nY = X\nX' = -Y*K\nstep 0.1\nuntil 1\n")));
}

TEST(PrepsLanguage, AWordProcessorsSignsAreRead) {
    EXPECT_EQ(task_lines("\uFEFFX\u2019 = \u2212X"), task_lines("X' = -X"));
}

TEST(PrepsLanguage, SettingsHaveDefaults) {
    const preps::Plan plan = plan_of_lines("X' = 1");
    EXPECT_EQ(plan.method, preps::Method::euler);
    EXPECT_EQ(plan.arithmetic.mantissa, 24);
    EXPECT_EQ(plan.print_interval, 1);
    EXPECT_EQ(plan.tasks.at(0).initial_value, 0);
    EXPECT_FALSE(plan.plot);
}

TEST(PrepsLanguage, SettingsMayBeExpressionsOfConstants) {
    const preps::Plan plan = plan_of_text(
        "N = 8\nX' = 1\nmethod P3\nstep 1/N^2\nuntil N/4\nprint X every 2*N\n"
        "mantissa N\nrounding symmetric\nprecision partial-double");
    EXPECT_EQ(plan.method, preps::Method::p3);
    EXPECT_EQ(from_real(plan.step_value), 1.0 / 64);
    EXPECT_EQ(plan.last_step, 128);
    EXPECT_EQ(plan.print_interval, 16);
    EXPECT_EQ(plan.arithmetic.mantissa, 8);
    EXPECT_TRUE(plan.arithmetic.rounds_symmetrically && plan.arithmetic.is_partial_double);
}

TEST(PrepsLanguage, TheRunIncludesUntilButDoesNotPassIt) {
    EXPECT_EQ(plan_of_text("X' = 1\nstep 0.1\nuntil 0.3").last_step, 3);
    EXPECT_EQ(plan_of_text("X' = 1\nstep 0.1\nuntil 0.39").last_step, 3);
    EXPECT_EQ(plan_of_text("X' = 1\nstep 0.1\nuntil 0").last_step, 0);
}

TEST(PrepsLanguage, TimeIsPrintedFirstAndThenTheStatesUnlessOthersAreNamed) {
    EXPECT_THAT(column_names("V' = -X\nX' = V\nE = X*V"), ElementsAre("T", "V", "X"));
    EXPECT_THAT(column_names("V' = -X\nX' = V\nE = X*V\nprint e, X t X"), ElementsAre("T", "E", "X"));
}

TEST(PrepsLanguage, AModelWithNoStatesPrintsTheValuesThatChange) {
    EXPECT_THAT(column_names("W = 2*PI\nY = SIN(W*T)\nZ = Y^2"), ElementsAre("T", "Y", "Z"));
}

TEST(PrepsLanguage, OneNameIsPlottedAgainstTime) {
    const auto [across, up] = *plan_of_lines("X' = 1\nplot X\nrange x -2 -1").plot;
    EXPECT_EQ(std::tuple(across.name, across.low, across.high), std::tuple("T", 0, 1));
    EXPECT_EQ(std::tuple(up.name, up.low, up.high), std::tuple("X", -2, -1));
}

TEST(PrepsLanguage, BothAxesBelongToTheSameStep) {
    for (const std::string_view names : {"X T", "X Y", "K X", "Y K"}) {
        const auto [across, up] = *plan_of_lines(fmt::format("K = 2\nX' = 1\nY = K*X\nplot {}", names)).plot;
        EXPECT_EQ(across.value.source, up.value.source) << names;
        EXPECT_NE(across.value.source, preps::Operand::Source::constant) << names;
    }
}

TEST(PrepsLanguage, EqualSubexpressionsAreOneTask) {
    EXPECT_THAT(task_lines("K = 2\nX' = SIN(K*X) + T\nY' = T + SIN(X*2)"),
                ElementsAre("X = INT(A3)", "Y = INT(A3)", "A1 = K * X", "A2 = SIN(A1)", "A3 = A2 + T"));
    EXPECT_THAT(task_lines("X' = X - T\nY' = T - X"), testing::SizeIs(4));
}

TEST(PrepsLanguage, WhatNothingUsesIsNoTask) {
    EXPECT_THAT(task_lines("X' = 1\nUNUSED = SIN(X)"), ElementsAre("X = INT(1)"));
}

TEST(PrepsLanguage, AWholePowerIsMultipliedOutSoThatItsBaseMayBeNegative) {
    EXPECT_THAT(task_lines("X' = X^-5"),
                ElementsAre("X = INT(A4)", "A1 = X * X", "A2 = A1 * A1", "A3 = A2 * X", "A4 = 1 / A3"));
    EXPECT_THAT(task_lines("X' = X^1.5"), ElementsAre("X = INT(A1)", "A1 = X ^ 1.5"));
}

TEST(PrepsLanguage, AMadeUpNameIsNoneOfTheModels) {
    EXPECT_THAT(task_lines("a1' = -a1"), ElementsAre("a1 = INT(A2)", "A2 = -a1"));
}

TEST(PrepsLanguage, ARefusalShowsTheLineAndThePlace) {
    EXPECT_EQ(error_of([] { plan_of_lines("K = 1\nX' = K * / X"); }),
              "model.txt:2:10: error: expected a value, not '/'\nX' = K * / X\n         ^");
}

TEST(PrepsLanguage, FaultsAreRefusedWithTheirLineAndNames) {
    struct Fault {
        std::string lines;
        std::string_view place;
        std::string_view message;
    };
    for (const auto& [lines, place, message] : std::to_array<Fault>({
             {"X' = (1 + X", "1:12", "expected an operator or ')', but the line ends"},
             {"X' = 2X", "1:7", "expected an operator or the end of the line, not 'X'"},
             {"X' = X % 2", "1:8", "has no meaning here"},
             {"X'' = -X", "1:3", "give X' a name of its own"},
             {"X(1) = 2", "1:3", "expected '0', not '1'"},
             {"X' = SINE(X)", "1:6", "there is no function 'SINE'"},
             {"SPEED = 1\nX' = SPED", "2:6", "'SPED' is not defined; did you mean 'SPEED'?"},
             {"X' = 1\nprint Y", "2:7", "'Y' is not defined"},
             {"X' = 1\nplot X Y", "2:8", "'Y' is not defined"},
             {"X' = 1\nY(0) = 1", "2:1", "'Y' is not defined"},
             {"X' = A\nA = B + 1\nB = C*X\nC = A", "2:1",
              "algebraic loop, in which each value needs the next: A -> B -> C -> A"},
             {"A = A", "1:1", "A -> A"},
             {"X' = 1\nx = 2", "2:1", "'x' is already defined, at model.txt:1"},
             {"X' = 1\nX(0) = 1\nX(0) = 2", "3:1", "already has an initial value, at model.txt:2"},
             {"K = 1\nK(0) = 1", "2:1", "'K' cannot have an initial value"},
             {"X' = 1\nX(0) = T", "2:8", "cannot use 'T', which changes"},
             {"X' = 1\nX(0) = 1/0", "2:8", "X(0) has no value"},
             {"X' = 1e19", "1:6", "1e19 is outside the Am9511's range"},
             {"T = 1", "1:1", "'T' is the time"},
             {"sin' = 1", "1:1", "'sin' is a word of the language"},
             {"method = euler", "1:1", "'method' is a keyword"},
             {"method rk4", "1:8", "there is no method 'rk4'"},
             {"prnt X", "1:1", "did you mean 'print'?"},
             {"step 1", "2:1", "'step' is already given, at model.txt:1"},
             {"print every 2.5", "1:13", "'every' must be a whole number"},
             {"mantissa 25", "1:10", "from 2 to 24, not 25"},
             {"rounding symmetric", "1:1", "needs 'mantissa 23' or less"},
             {"X' = 1\nplot X\nrange X 1 1", "3:9", "the range of 'X' must go from low to high"},
             {"X' = 1\nplot X\nrange X 1", "3:10", "expected the high end of the range, but the line ends"},
             {"X' = " + std::string(201, '(') + "1", "1:206",
              "more than the limit of 200 levels of brackets"},
         })) {
        EXPECT_THAT(refusal_of_lines(lines),
                    AllOf(StartsWith(fmt::format("model.txt:{}: error: ", place)), HasSubstr(message)));
    }
}

TEST(PrepsLanguage, ARunNeedsAStepAndAnEnd) {
    EXPECT_EQ(refusal_of_text("# nothing\n"), "model.txt: the model is empty");
    EXPECT_THAT(refusal_of_text("X' = 1\nuntil 1"), HasSubstr("no 'step' line"));
    EXPECT_THAT(refusal_of_text("X' = 1\nstep 1"), HasSubstr("no 'until' line"));
    EXPECT_THAT(refusal_of_text("X' = 1\nstep 0\nuntil 1"), HasSubstr(":2:6: error: 'step' must be above 0"));
    EXPECT_THAT(refusal_of_text("X' = 1\nstep 1\nuntil -1"),
                HasSubstr(":3:7: error: 'until' must be from 0"));
    EXPECT_THAT(refusal_of_text("X' = 1\nstep 1e-9\nuntil 10"), HasSubstr("would have 10000000000 steps"));
}

TEST(PrepsLanguage, TheComparatorNumbers64TasksWithTheClock) {
    std::string lines;
    for (int state = 1; state <= 63; ++state) {
        lines += fmt::format("X{}' = 1\n", state);
    }
    EXPECT_THAT(plan_of_lines(lines).tasks, testing::SizeIs(64));
    EXPECT_THAT(refusal_of_lines(lines + "LAST' = 1"),
                AllOf(StartsWith("model.txt:64:1: "), HasSubstr("needs 65 tasks"), HasSubstr("'LAST'")));
}

TEST(PrepsLanguage, ASlaveHolds128Constants) {
    std::string lines;
    std::string printed = "print";
    for (int constant = 1; constant <= 129; ++constant) {
        lines += fmt::format("K{0} = {0}\n", constant);
        printed += fmt::format(" K{}", constant);
    }
    EXPECT_THAT(refusal_of_lines(lines + printed),
                AllOf(StartsWith("model.txt:129:"), HasSubstr("129 is one more")));
}

TEST(PrepsLanguage, LongChainsOfNamesAndSignsDoNotExhaustTheStack) {
    std::string lines = "X' = K0\nK20000 = " + std::string(20000, '-') + "1\n";
    for (int link = 0; link < 20000; ++link) {
        lines += fmt::format("K{} = K{}\n", link, link + 1);
    }
    EXPECT_THAT(task_lines(lines), ElementsAre("X = INT(K0)"));
}

TEST(PrepsLanguage, AModelIsToldFromOtherText) {
    for (const std::string_view text : {"X' = -X", "# faulty\nx(0) = (", "Y = SIN(T)\nstep 1\nuntil 2"}) {
        EXPECT_TRUE(preps::looks_like_model(text)) << text;
    }
    for (const std::string_view text : {"", ":00000001FF\n", "K = 1\nstart: MVI A,K\n HLT", "step EQU 5"}) {
        EXPECT_FALSE(preps::looks_like_model(text)) << text;
    }
}

TEST(PrepsReal, HasTheAm9511sFormat) {
    EXPECT_EQ(preps::to_real(100.5), 0x07C90000);
    EXPECT_EQ(preps::to_real(-0.25), 0xFF800000);
    EXPECT_EQ(preps::to_real(-0.0), 0);
    EXPECT_EQ(preps::to_real(1 - 0x1p-26), preps::to_real(1));
    for (const double value : {0x1p-65, -0x1.fffffep62, 0.375}) {
        EXPECT_TRUE(preps::fits_real(value));
        EXPECT_EQ(from_real(preps::to_real(value)), value);
    }
    EXPECT_FALSE(preps::fits_real(0x1p63));
    EXPECT_FALSE(preps::fits_real(0x1p-66));
}

}  // namespace
}  // namespace sprocket::test
