#include <fmt/format.h>

#include <algorithm>

#include "toolchain/preps/planner.hpp"
#include "toolchain/preps/timetable.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::preps {
namespace {

std::string task_table(const Plan& plan) {
    std::size_t name_width = 0;
    std::size_t formula_width = 0;
    for (const Task& task : plan.tasks) {
        name_width = std::max(name_width, task.name.size());
        formula_width = std::max(formula_width, task.formula.size());
    }
    std::string tasks;
    std::string clock;
    for (std::size_t number = 0; number < plan.tasks.size(); ++number) {
        const Task& task = plan.tasks[number];
        (task.block == Block::time ? clock : tasks) +=
            fmt::format("{:4}  {:{}} = {:{}} {:5} us\n", number, task.name, name_width, task.formula,
                        formula_width, block_time(task.block, plan.method).count());
    }
    const std::size_t count = plan.tasks.size() - 1;
    return fmt::format("{} task{}, method {}\n{}The clock\n{}", count, count == 1 ? "" : "s",
                       word_for(plan.method, method_spellings), tasks, clock);
}

}  // namespace

std::string describe(const Plan& plan) {
    const Timetable table = Timetable::of_shares(plan);
    std::string text = task_table(plan) + '\n';
    for (std::size_t slave = 0; slave < plan.shares.size(); ++slave) {
        text += fmt::format("Slave {:<2} {:5} us ", slave + 1, table.work_of(slave).count());
        for (const std::size_t task : plan.shares[slave]) {
            text += ' ' + plan.tasks[task].name;
        }
        text += plan.shares[slave].empty() ? " idle\n" : "\n";
    }
    return text + fmt::format("Estimated cycle: {} us\n", table.length().count());
}

}  // namespace sprocket::preps
