// The report's results, on the emulated machine.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "tests/support/preps.hpp"

namespace sprocket::test {
namespace {

using BusActivity = preps::CycleTiming::Activity;
using BusSpan = preps::CycleTiming::Span;

Preps::Rows decay_by_p4(double step) {
    return Preps(fmt::format("X' = -X\nX(0) = 1\nmethod p4\nstep {0}\nuntil 200*{0}\n", step)).rows();
}

double settled_value(std::string_view step, std::string_view cure = "") {
    return Preps(fmt::format("X' = -X + 1\nmantissa 8\nstep {}\nuntil 8\nprint every 128\n{}", step, cure))
        .rows()
        .back()
        .at(1);
}

std::vector<BusSpan> spans_of(const preps::CycleTiming& timing, BusActivity activity) {
    std::vector<BusSpan> found;
    for (const std::vector<BusSpan>& slave : timing.slaves) {
        std::ranges::copy_if(slave, std::back_inserter(found),
                             [=](const BusSpan& span) { return span.activity == activity; });
    }
    std::ranges::sort(found, {}, &BusSpan::from);
    return found;
}

}  // namespace

TEST(PrepsReport, P4DecaysAsTables2_2To2_6Say) {
    for (const auto& [step, root] : {std::pair{0.05, 0.951214}, {0.1, 0.904585}, {0.15, 0.859341}}) {
        const Preps::Rows rows = decay_by_p4(step);
        ASSERT_EQ(rows.size(), 201);
        for (std::size_t row = 190; row < rows.size(); ++row) {
            EXPECT_NEAR(rows[row][1] / rows[row - 1][1], root, 0.001) << "step " << step;
        }
    }
}

TEST(PrepsReport, P4IsUnstableAtAQuarter) {
    const Preps::Rows rows = decay_by_p4(0.25);
    const auto swing_near = [&](std::size_t step) {
        return std::max(
            {std::abs(rows.at(step)[1]), std::abs(rows[step - 1][1]), std::abs(rows[step - 2][1])});
    };
    EXPECT_GT(swing_near(100), 1);
    EXPECT_GT(swing_near(200), 10 * swing_near(100));
}

TEST(PrepsReport, ThreeSlavesGiveTheSameNumbersAsOneInAShorterCycle) {
    Preps one(preps_example("equations-4-1"), 1);
    Preps three(preps_example("equations-4-1"), 3);
    EXPECT_EQ(three.rows(), one.rows());
    EXPECT_EQ(three.last_words(), one.last_words());
    EXPECT_LT(three.master().longest_cycle(), one.master().longest_cycle() * 2 / 3);

    std::array x{0.1, 0.0, 0.0};
    const Preps::Rows rows = three.rows();
    ASSERT_EQ(rows.size(), 11);
    for (int step = 0; step <= 100; ++step) {
        for (std::size_t state = 0; step % 10 == 0 && state < 3; ++state) {
            EXPECT_NEAR(rows[step / 10][state + 1], x[state], 5e-5) << "step " << step;
        }
        x = {x[0] + 0.01 * (x[1] - x[0] + 2 * x[2]), x[1] + 0.01 * (x[2] + 0.5 + x[0]),
             x[2] + 0.01 * (2 * x[1] - 2 * x[2] + 2)};
    }
}

TEST(PrepsReport, TheBusGivesTheTimingChartOfFigure4_2) {
    Preps machine(preps_example("equations-4-1"));
    machine.run_to_step(3);
    const preps::CycleTiming timing = preps::last_cycle(machine.system()).value_or(preps::CycleTiming{});
    const preps::Job& job = *machine.master().job();
    ASSERT_EQ(timing.slaves.size(), 3);
    EXPECT_EQ(timing.step, 2);

    // Each result is sent once, and has the bus to itself.
    const std::vector<BusSpan> transfers = spans_of(timing, BusActivity::sending);
    std::map<std::string, BusSpan> sent;
    Time free_from{};
    for (const BusSpan& transfer : transfers) {
        EXPECT_GE(transfer.from, free_from);
        free_from = transfer.to;
        sent[transfer.task] = transfer;
    }
    EXPECT_EQ(transfers.size(), job.tasks.size());
    EXPECT_EQ(sent.size(), job.tasks.size());
    EXPECT_LE(free_from, timing.length);
    EXPECT_LT(timing.length - free_from, 20us);

    // A task is computed before it is sent, and no slave's wait ends before what it waits for is on the bus.
    for (const BusSpan& work : spans_of(timing, BusActivity::computing)) {
        EXPECT_LE(work.to, sent.at(work.task).from) << work.task;
    }
    for (const BusSpan& wait : spans_of(timing, BusActivity::waiting)) {
        EXPECT_GT(wait.to, sent.at(wait.task).from) << wait.task;
    }
    // As in the figure, all three start at once.
    for (const std::vector<BusSpan>& slave : timing.slaves) {
        EXPECT_EQ(slave.front().activity, BusActivity::computing);
        EXPECT_LT(slave.front().from, 40us);
    }
}

TEST(PrepsReport, AShortMantissaStallsTheIntegrator) {
    EXPECT_NEAR(settled_value("1/128"), 0.5, 0.01);
    EXPECT_NEAR(settled_value("1/512"), 0.25, 0.01);
}

TEST(PrepsReport, RoundingAndPartialDoublePrecisionCureIt) {
    for (const char* step : {"1/128", "1/512"}) {
        EXPECT_NEAR(settled_value(step, "rounding symmetric\nprecision partial-double\n"), 0.998, 0.0005);
    }
}

}  // namespace sprocket::test
