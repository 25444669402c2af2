#include <fmt/core.h>

#include <cmath>

#include "tests/support/effort.hpp"
#include "tests/support/preps.hpp"
#include "tests/support/preps_models.hpp"
#include "toolchain/preps/block_times.hpp"
#include "toolchain/preps/planner.hpp"

namespace sprocket::test {
namespace {

/// The value of `expression` at T = 0, where the state X is `x`.
double value_on_preps(std::string_view expression, std::string_view x, std::string_view more = "") {
    const std::string model =
        fmt::format("X' = 0\nX(0) = {}\nY = {}\nstep 1\nuntil 0\nprint Y\n{}", x, expression, more);
    return Preps(model, 2).rows().at(0).at(1);
}

std::string fault_of(std::string_view model) {
    const Conclusion conclusion = Preps(model).finish();
    return conclusion.is_failure ? conclusion.notice : "no fault";
}

/// With `bits` of mantissa.
double cut_to(double value, int bits, bool rounds) {
    int exponent = 0;
    const double digits = std::ldexp(std::frexp(value, &exponent), bits);
    return std::ldexp(rounds ? std::round(digits) : std::trunc(digits), exponent - bits);
}

}  // namespace

class PrepsRandomModel : public testing::TestWithParam<unsigned> {};

TEST_P(PrepsRandomModel, AgreesWithDoublePrecisionAndIsTheSameOnAnySlaves) {
    const RandomModel model = random_model(GetParam());
    SCOPED_TRACE(model.text);
    Preps alone(model.text, 1);
    const Preps::Rows rows = alone.rows();
    ASSERT_EQ(rows.size(), model.rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        EXPECT_THAT(rows[row],
                    testing::Pointwise(testing::DoubleNear(random_model_tolerance), model.rows[row]));
    }
    for (const std::string rule : {"fill-up", "critical-path"}) {
        for (unsigned slaves = 1; slaves <= preps::slave_slots; ++slaves) {
            Preps shared(model.text, slaves, {"preps.assign=" + rule});
            EXPECT_EQ(shared.rows(), rows) << slaves << " slaves, " << rule;
            EXPECT_EQ(shared.last_words(), alone.last_words()) << slaves << " slaves, " << rule;
        }
    }
}

TEST_P(PrepsRandomModel, HasTheSameDigestInLockstep) {
    const std::string model = random_model(GetParam()).text;
    const unsigned slaves = 1 + GetParam() % preps::slave_slots;
    Preps fast(model, slaves);
    Preps slow(model, slaves);
    slow.system().set_schedule(Schedule::lockstep);
    fast.run_to_step(2);
    slow.system().run_until(fast.system().now());
    EXPECT_EQ(differences(fast.system().save(), slow.system().save()), "");
}

INSTANTIATE_TEST_SUITE_P(Seeds, PrepsRandomModel, testing::Range(0U, effort(20U, 5U)));

TEST(PrepsFirmware, ShortWordsAreTheSameOnAnySlaves) {
    for (const char* cure : {"", "rounding symmetric\n", "rounding symmetric\nprecision partial-double\n"}) {
        const std::string model = fmt::format(
            "X' = V + T/3\nV' = -X - 0.3*V\nX(0) = 0.7\nmethod p3\nmantissa 11\nstep 0.03\nuntil 0.6\n{}",
            cure);
        Preps alone(model, 1);
        for (const unsigned slaves : {2, 5}) {
            EXPECT_EQ(Preps(model, slaves).last_words(), alone.last_words()) << cure;
        }
    }
}

TEST(PrepsFirmware, ShortensOperandsAndResults) {
    for (const int bits : {2, 8, 9, 16, 17, 20}) {
        for (const bool rounds : {false, true}) {
            const std::string lines =
                fmt::format("mantissa {}\n{}", bits, rounds ? "rounding symmetric\n" : "");
            for (const double x : {0.3, -0.99999995, 0.49999997}) {
                const double expected = cut_to(cut_to(x, bits, rounds) * 3, bits, rounds);
                EXPECT_NEAR(value_on_preps("X*3", fmt::format("{}", x), lines), expected, 6e-7) << lines << x;
            }
        }
    }
}

TEST(PrepsFirmware, RoundingLeavesTheLargestNumberLargest) {
    EXPECT_NEAR(value_on_preps("X*1", "9.2e18", "mantissa 4\nrounding symmetric\n"), std::ldexp(15, 59),
                1e12);
}

TEST(PrepsFirmware, PartialDoublePrecisionHelpsAFullWordToo) {
    const std::string model = "X' = 1e-6\nX(0) = 1\nstep 0.01\nuntil 2\nprint every 200\n";
    EXPECT_EQ(Preps(model).rows().back()[1], 1);
    EXPECT_NEAR(Preps(model + "precision partial-double\n").rows().back()[1], 1.000002, 5e-7);
}

TEST(PrepsFirmware, TimeDoesNotDrift) {
    const Preps::Rows rows = Preps("Y = T\nstep 0.001\nuntil 3\nprint Y every 100\n", 1).rows();
    ASSERT_EQ(rows.size(), 31);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        EXPECT_DOUBLE_EQ(rows[row][0], static_cast<double>(row) / 10);
    }
}

TEST(PrepsFirmware, AnUnderflowIsZero) {
    EXPECT_EQ(value_on_preps("X*X", "1e-15"), 0);
    EXPECT_EQ(value_on_preps("X/1e15", "-1e-15", "mantissa 8\n"), 0);
}

TEST(PrepsFirmware, AFunctionOfATinyNumberIsNoUnderflow) {
    for (const char* one : {"COS(X)", "EXP(X)", "2^X"}) {
        EXPECT_NEAR(value_on_preps(one, "1e-15"), 1, 1e-6) << one;
    }
    for (const char* same : {"SIN(X)", "TAN(X)", "ASIN(X)", "ATAN(X)"}) {
        EXPECT_NEAR(value_on_preps(same, "1e-15"), 1e-15, 1e-21) << same;
    }
    EXPECT_NEAR(value_on_preps("ATAN(X)", "1e15"), std::acos(0.0), 1e-6);
}

TEST(PrepsFirmware, AFaultIsReportedWithItsTaskAndTime) {
    const std::string run = "\nstep 0.25\nuntil 40\n";
    EXPECT_THAT(
        fault_of("X' = 1\nY = 1/(X - 0.5)\nprint Y" + run),
        testing::MatchesRegex("test.txt:2: division by zero in task Y = 1 / A1, on slave [1-3], at T = 0.5"));
    EXPECT_THAT(fault_of("Y = SQRT(1 - T)" + run),
                AllOf(HasSubstr("domain error (an argument is negative"), EndsWith("T = 1.25")));
    EXPECT_THAT(fault_of("Y = ASIN(T)" + run), AllOf(HasSubstr("ASIN and ACOS take -1 to 1"),
                                                     HasSubstr("task Y = ASIN(T)"), EndsWith("T = 1.25")));
    // X doubles at each step, and 2^63 is the first power that does not fit.
    EXPECT_THAT(fault_of("X' = X\nX(0) = 1\nstep 1\nuntil 70\n"),
                AllOf(StartsWith("test.txt:1: overflow"), HasSubstr("task X = INT(X)"), EndsWith("T = 62")));
}

TEST(PrepsFirmware, AFaultInsideAnIntegratorIsNotLost) {
    for (const char* more : {"", "mantissa 8\n", "precision partial-double\n"}) {
        EXPECT_THAT(fault_of(fmt::format("X' = 9e18\nmethod p2\nstep 0.5\nuntil 1\n{}", more)),
                    AllOf(HasSubstr("overflow"), EndsWith("T = 0")));
    }
}

TEST(PrepsFirmware, RowsBeforeAFaultAreKept) {
    Preps machine("Y = LN(1 - T)\nstep 0.5\nuntil 2\n");
    EXPECT_TRUE(machine.finish().is_failure);
    EXPECT_THAT(machine.printed(), EndsWith("0.5000000    -0.6931472\n"));
}

TEST(PrepsFirmware, TheClockKeepsStepsInRealTime) {
    Preps machine("X' = 1\nstep 0.02\nuntil 1\n");
    machine.run_to_step(10);
    const Time start = machine.system().now();
    machine.run_to_step(40);
    EXPECT_NEAR(Seconds(machine.system().now() - start).count(), 0.6, 0.001);
    machine.finish();
    EXPECT_THAT(machine.printed(), Not(HasSubstr("Warning")));
}

TEST(PrepsFirmware, ACycleLongerThanTheStepIsWarnedOf) {
    Preps machine("X' = SIN(T + 1)\nstep 0.001\nuntil 0.01\n");
    machine.finish();
    EXPECT_GT(machine.master().longest_cycle(), 2ms);
    EXPECT_THAT(machine.printed(), HasSubstr("Warning: the cycle is longer than the step of 1 ms"));
}

// The planner's table is a measurement, and this keeps it true as the firmware changes.
TEST(PrepsFirmware, BlocksTakeAsLongAsThePlannerThinks) {
    const std::string equations =
        "X' = 0.7*SIN(X) - COS(X)/1.3 + TAN(X) + ASIN(X)\nX(0) = 0.4\nZ' = X\nZ(0) = 0.3\n"
        "Y = ACOS(X) + ATAN(X) + LOG(X) + LN(X) + EXP(-X) + SQRT(X) + X^1.7\nprint Y\nstep 0.05\nuntil 0.4\n";
    for (const char* method : {"euler", "ab2", "p1", "p2", "p3", "p4"}) {
        const std::string model = equations + "method " + method;
        const preps::Plan plan = preps::make_plan("test.txt", model, {1});
        Preps machine(model, 1);
        std::map<std::string, double> totals;
        for (std::int64_t step = 1; step <= plan.last_step; ++step) {
            machine.run_to_step(step);
            const auto timing = preps::last_cycle(machine.system()).value_or(preps::CycleTiming{});
            for (const preps::CycleTiming::Span& span : timing.slaves.at(0)) {
                if (span.activity == preps::CycleTiming::Activity::computing) {
                    totals[span.task] += Seconds(span.to - span.from).count();
                }
            }
        }
        for (const preps::Task& task : plan.tasks) {
            const double measured = totals.at(task.name) / static_cast<double>(plan.last_step) * 1e6;
            EXPECT_NEAR(static_cast<double>(preps::block_time(task.block, plan.method).count()), measured,
                        0.15 * measured)
                << method << ": " << task.formula;
        }
    }
}

TEST(PrepsFirmware, TheLargestModelFitsOnOneSlave) {
    std::string model = "method p4\nmantissa 20\nprecision partial-double\nstep 0.125\nuntil 0.5\n";
    for (int state = 1; state <= 63; ++state) {
        model += fmt::format("X{0}' = {0}\nX{0}(0) = -{0}\n", state);
    }
    const std::vector<double> last = Preps(model, 1).rows().back();
    ASSERT_EQ(last.size(), 64);
    for (int state = 1; state <= 63; ++state) {
        EXPECT_NEAR(last[state], -0.5 * state, 1e-3);
    }
}

}  // namespace sprocket::test
