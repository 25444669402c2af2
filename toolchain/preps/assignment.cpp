#include "toolchain/preps/assignment.hpp"

#include <algorithm>
#include <numeric>

#include "toolchain/preps/timetable.hpp"

namespace sprocket::preps {
namespace {

using TaskShares = std::vector<std::vector<std::size_t>>;

/// Goes through the list again and again, taking each task whose operands have been given out.
std::vector<std::size_t> work_list(const Plan& plan) {
    Timetable table(plan, 1);
    std::vector<std::size_t> order;
    for (std::size_t task = 0; order.size() < plan.tasks.size(); task = (task + 1) % plan.tasks.size()) {
        if (table.is_ready(task)) {
            table.book(task, 0);
            order.push_back(task);
        }
    }
    return order;
}

/// The report's rule: the next task goes to the slave that has least to do.
TaskShares fill_up_shares(const Plan& plan, std::size_t slaves) {
    TaskShares shares(slaves);
    std::vector<Microseconds> loads(slaves);
    for (const std::size_t task : work_list(plan)) {
        const std::size_t slave = std::ranges::min_element(loads) - loads.begin();
        loads[slave] += block_time(plan.tasks[task].block, plan.method);
        shares[slave].push_back(task);
    }
    return shares;
}

/// From the start of each task to the end of the longest chain that waits for it.
std::vector<Microseconds> remaining_paths(const Plan& plan) {
    std::vector<Microseconds> paths(plan.tasks.size());
    std::vector<std::size_t> order = work_list(plan);
    std::ranges::reverse(order);
    for (const std::size_t task : order) {
        paths[task] += block_time(plan.tasks[task].block, plan.method) + transfer_time();
        for (const Operand& operand : plan.tasks[task].operands) {
            if (operand.source == Operand::Source::present) {
                paths[operand.index] = std::max(paths[operand.index], paths[task]);
            }
        }
    }
    return paths;
}

TaskShares critical_path_shares(const Plan& plan, std::size_t slaves) {
    // A task's path is longer than that of any which waits for it, so this order is one in which they can
    // run.
    const std::vector<Microseconds> paths = remaining_paths(plan);
    std::vector<std::size_t> order(plan.tasks.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t task) { return std::pair(-paths[task], task); });

    TaskShares shares(slaves);
    Timetable table(plan, slaves);
    for (const std::size_t task : order) {
        std::size_t best = 0;
        for (std::size_t slave = 1; slave < slaves; ++slave) {
            if (table.start_of(task, slave) < table.start_of(task, best)) {
                best = slave;
            }
        }
        table.book(task, best);
        shares[best].push_back(task);
    }
    return shares;
}

}  // namespace

TaskShares assign_tasks(const Plan& plan, std::size_t slaves, Rule rule) {
    return rule == Rule::fill_up ? fill_up_shares(plan, slaves) : critical_path_shares(plan, slaves);
}

}  // namespace sprocket::preps
