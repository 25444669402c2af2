#include "toolchain/preps/planner.hpp"

#include <cmath>
#include <numeric>
#include <set>

#include "tests/support/helpers.hpp"
#include "tests/support/preps_models.hpp"
#include "toolchain/preps/real.hpp"
#include "toolchain/preps/timetable.hpp"

namespace sprocket::test {
namespace {

using preps::Block;
using preps::Operand;
using preps::Plan;
using preps::Rule;

constexpr std::array both_rules{Rule::fill_up, Rule::critical_path};

Plan plan_of_example(std::string_view name, preps::PlanOptions options = {}) {
    const File file = read_file(project_path(fmt::format("roms/preps/examples/{}.txt", name)));
    return preps::make_plan(file.name, decode_text(file), options);
}

/// An order in which slaves that wait for their operands get through their shares. It is short if they hang.
std::vector<std::size_t> order_of_running(const Plan& plan) {
    std::vector<std::size_t> order;
    const auto is_there = [&](const Operand& operand) {
        return operand.source != Operand::Source::present || std::ranges::count(order, operand.index) > 0;
    };
    std::vector<std::size_t> done(plan.shares.size());
    for (std::size_t turn = 0; turn < plan.tasks.size() * done.size(); ++turn) {
        const std::vector<std::size_t>& share = plan.shares[turn % done.size()];
        std::size_t& next = done[turn % done.size()];
        while (next < share.size() && std::ranges::all_of(plan.tasks[share[next]].operands, is_there)) {
            order.push_back(share[next++]);
        }
    }
    return order;
}

/// Runs a plan in double precision, as plan.hpp says that a machine should.
class PlanRunner {
public:
    explicit PlanRunner(const Plan& plan)
        : plan_(&plan), present_(plan.tasks.size()), slopes_(plan.tasks.size()) {
        for (const preps::Task& task : plan.tasks) {
            previous_.push_back(preps::from_real(task.initial_value));
        }
    }

    std::vector<std::vector<double>> rows() {
        const std::vector<std::size_t> order = order_of_running(*plan_);
        // The first cycle needs the derivatives of a step before it, which are those of step 0.
        for (const std::size_t task : order) {
            if (plan_->tasks[task].block != Block::integrate && plan_->tasks[task].block != Block::time) {
                previous_[task] = present_[task] = result_of(task);
            }
        }
        std::vector<std::vector<double>> rows;
        for (std::int64_t step = 0; step <= plan_->last_step; ++step) {
            for (const std::size_t task : order) {
                present_[task] = result_of(task);
            }
            if (step % plan_->print_interval == 0) {
                rows.emplace_back();
                for (const preps::Column& column : plan_->columns) {
                    rows.back().push_back(value_of(column.value));
                }
            }
            previous_ = present_;
        }
        return rows;
    }

private:
    double value_of(const Operand& operand) const {
        if (operand.source == Operand::Source::constant) {
            return preps::from_real(plan_->constants.at(operand.index));
        }
        return (operand.source == Operand::Source::present ? present_ : previous_).at(operand.index);
    }

    double result_of(std::size_t number) {
        const preps::Task& task = plan_->tasks[number];
        const double left = task.operands.empty() ? 0 : value_of(task.operands.front());
        const double right = task.operands.empty() ? 0 : value_of(task.operands.back());
        switch (task.block) {
            case Block::add: return left + right;
            case Block::subtract: return left - right;
            case Block::multiply: return left * right;
            case Block::divide: return left / right;
            case Block::power: return std::pow(left, right);
            case Block::negate: return -left;
            case Block::copy: return left;
            case Block::sqrt: return std::sqrt(left);
            case Block::sin: return std::sin(left);
            case Block::cos: return std::cos(left);
            case Block::tan: return std::tan(left);
            case Block::asin: return std::asin(left);
            case Block::acos: return std::acos(left);
            case Block::atan: return std::atan(left);
            case Block::log: return std::log10(left);
            case Block::ln: return std::log(left);
            case Block::exp: return std::exp(left);
            case Block::integrate: return previous_[number] + plan_->step * mean_slope(slopes_[number], left);
            case Block::time: break;
        }
        return previous_[number] + plan_->step;
    }

    double mean_slope(std::vector<double>& slopes, double latest) const {
        slopes.insert(slopes.begin(), slopes.empty() ? 3 : 1, latest);
        switch (plan_->method) {
            case preps::Method::euler: return latest;
            case preps::Method::ab2: return (3 * latest - slopes[1]) / 2;
            case preps::Method::p1: return (5 * latest - 3 * slopes[1]) / 2;
            case preps::Method::p2: return (8 * latest - 9 * slopes[1] + 3 * slopes[2]) / 2;
            case preps::Method::p3: return (51 * latest - 18 * slopes[1] - 9 * slopes[2]) / 24;
            case preps::Method::p4: break;
        }
        return (53 * latest - 64 * slopes[1] + 23 * slopes[2]) / 12;
    }

    const Plan* plan_;
    std::vector<double> previous_;
    std::vector<double> present_;
    std::vector<std::vector<double>> slopes_;
};

std::vector<std::string> names_in_share(const Plan& plan, std::size_t slave) {
    std::vector<std::string> names;
    for (const std::size_t task : plan.shares.at(slave)) {
        names.push_back(plan.tasks[task].name);
    }
    return names;
}

preps::Microseconds estimated_cycle(const Plan& plan) {
    return preps::Timetable::of_shares(plan).length();
}

TEST(PrepsPlanner, Equations41MakeTheTasksOfTable41) {
    std::map<Block, int> counts;
    for (const preps::Task& task : plan_of_example("equations-4-1").tasks) {
        ++counts[task.block == Block::subtract ? Block::add : task.block];
    }
    EXPECT_EQ(counts, (std::map<Block, int>{
                          {Block::multiply, 5}, {Block::add, 6}, {Block::integrate, 3}, {Block::time, 1}}));
}

TEST(PrepsPlanner, APlanComputesWhatItsModelSays) {
    for (unsigned seed = 0; seed < 120; ++seed) {
        const RandomModel model = random_model(seed);
        const Plan plan =
            preps::make_plan("random.txt", model.text, {1 + seed % 14, both_rules[seed / 14 % 2]});
        const std::vector<std::vector<double>> rows = PlanRunner(plan).rows();
        ASSERT_EQ(rows.size(), model.rows.size()) << model.text;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            ASSERT_THAT(rows[row], testing::Pointwise(testing::DoubleNear(1e-6), model.rows[row]))
                << model.text;
            ASSERT_THAT(rows[row], testing::Each(testing::DoubleNear(0, 2))) << model.text;
        }
    }
}

TEST(PrepsPlanner, RandomModelsUseEveryBlockAndMethod) {
    std::set<Block> blocks;
    std::set<preps::Method> methods;
    for (unsigned seed = 0; seed < 20; ++seed) {
        const Plan plan = preps::make_plan("random.txt", random_model(seed).text, {});
        methods.insert(plan.method);
        for (const preps::Task& task : plan.tasks) {
            blocks.insert(task.block);
        }
    }
    EXPECT_EQ(blocks.size(), static_cast<std::size_t>(Block::time) + 1);
    EXPECT_EQ(methods.size(), 6);
}

TEST(PrepsPlanner, EachTaskIsGivenOutOnceAndNoShareCanHang) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        const std::string text = random_model(seed).text;
        for (std::size_t slaves = 1; slaves <= preps::most_slaves; ++slaves) {
            for (const Rule rule : both_rules) {
                const Plan plan = preps::make_plan("random.txt", text, {slaves, rule});
                std::vector<std::size_t> order = order_of_running(plan);
                std::ranges::sort(order);
                std::vector<std::size_t> all(plan.tasks.size());
                std::iota(all.begin(), all.end(), 0);
                ASSERT_EQ(plan.shares.size(), slaves);
                ASSERT_EQ(order, all) << slaves << " slaves\n" << text;
            }
        }
    }
}

TEST(PrepsPlanner, OnlyAPMethodsIntegratorWaitsForNothing) {
    for (const auto& [method, source] :
         {std::pair{"ab2", Operand::Source::present}, {"p1", Operand::Source::previous}}) {
        const Plan plan =
            preps::make_plan("model.txt", fmt::format("X' = -X\nmethod {}\nstep 1\nuntil 1", method), {});
        EXPECT_EQ(plan.tasks.at(0).operands.at(0).source, source) << method;
    }
}

// A sine takes longer than all the other tasks together.
TEST(PrepsPlanner, FillUpGivesTheNextTaskToTheSlaveWithLeastToDo) {
    const Plan plan = preps::make_plan(
        "model.txt", "S = SIN(T)\nA = T + 1\nB = T + 2\nC = T + 3\nprint S A B C\nstep 1\nuntil 1",
        {2, Rule::fill_up});
    EXPECT_THAT(names_in_share(plan, 0), ElementsAre("T", "A", "B", "C"));
    EXPECT_THAT(names_in_share(plan, 1), ElementsAre("S"));
}

TEST(PrepsPlanner, TheCriticalPathStartsFirstAndStaysOnOneSlave) {
    const std::string text =
        "A = T + 1\nB = T + 2\nC = T + 3\nS = SIN(C)\nE = EXP(S)\nprint A B E\nstep 1\nuntil 1";
    const Plan plan = preps::make_plan("model.txt", text, {2, Rule::critical_path});
    EXPECT_THAT(names_in_share(plan, 0), ElementsAre("C", "S", "E"));
    EXPECT_LT(estimated_cycle(plan),
              estimated_cycle(preps::make_plan("model.txt", text, {2, Rule::fill_up})));
}

TEST(PrepsPlanner, MoreSlavesShortenTheCycleUntilTheBusIsFull) {
    for (const Rule rule : both_rules) {
        const Plan most = plan_of_example("chain", {14, rule});
        EXPECT_LT(estimated_cycle(plan_of_example("chain", {3, rule})),
                  estimated_cycle(plan_of_example("chain", {1, rule})));
        EXPECT_LT(estimated_cycle(most), estimated_cycle(plan_of_example("chain", {3, rule})));
        EXPECT_GE(estimated_cycle(most), preps::transfer_time() * std::ssize(most.tasks));
        EXPECT_THAT(most.shares, testing::Each(Not(IsEmpty())));
    }
}

TEST(PrepsPlanner, ThereAre1To14Slaves) {
    for (const std::size_t slaves : {0, 15}) {
        EXPECT_THAT(error_of([&] { plan_of_example("chain", {slaves}); }),
                    HasSubstr("PREPS has 1 to 14 slaves"));
    }
}

TEST(PrepsPlanner, DescribesTheTasksAndShares) {
    const std::string text =
        describe(preps::make_plan("model.txt", "K = 2\nX' = K*X\nmethod p1\nstep 1\nuntil 1", {4}));
    EXPECT_THAT(text, testing::MatchesRegex("2 tasks, method p1\n"
                                            " +0  X  = INT\\(A1\\) +[0-9]+ us\n"
                                            " +2  A1 = K \\* X +[0-9]+ us\n"
                                            "The clock\n"
                                            " +1  T  = TIME +[0-9]+ us\n\n"
                                            "Slave 1 +[0-9]+ us  X\n"
                                            "Slave 2 +[0-9]+ us  T\n"
                                            "Slave 3 +[0-9]+ us  A1\n"
                                            "Slave 4 +0 us  idle\n"
                                            "Estimated cycle: [0-9]+ us\n"));
}

TEST(PrepsPlanner, EachExampleStaysOnTheScreen) {
    for (const auto& entry : std::filesystem::directory_iterator(project_path("roms/preps/examples"))) {
        Plan plan = plan_of_example(entry.path().stem().string());
        ASSERT_TRUE(plan.plot) << entry.path();
        const auto [across, up] = *plan.plot;
        plan.columns = {{across.name, across.value}, {up.name, up.value}};
        plan.print_interval = 1;
        const auto is_within = [](double value, const preps::Axis& axis) {
            return value >= axis.low && value <= axis.high + 1e-9;
        };
        for (const std::vector<double>& row : PlanRunner(plan).rows()) {
            ASSERT_TRUE(is_within(row[0], across) && is_within(row[1], up))
                << entry.path() << ": " << row[0] << ", " << row[1];
        }
    }
}

}  // namespace
}  // namespace sprocket::test
