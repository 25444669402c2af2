#include "toolchain/preps/timetable.hpp"

#include <algorithm>

namespace sprocket::preps {

Timetable::Timetable(const Plan& plan, std::size_t slaves)
    : plan_(&plan), bookings_(plan.tasks.size()), slaves_(slaves) {}

bool Timetable::is_ready(std::size_t task) const {
    return !bookings_[task] && std::ranges::all_of(plan_->tasks[task].operands, [&](const Operand& operand) {
        return operand.source != Operand::Source::present || bookings_[operand.index].has_value();
    });
}

Microseconds Timetable::reception_for(std::size_t task, std::size_t slave) const {
    std::set<std::size_t> taken;
    for (const Operand& operand : plan_->tasks[task].operands) {
        if (operand.source != Operand::Source::constant && !slaves_[slave].results.contains(operand.index)) {
            taken.insert(operand.index);
        }
    }
    return reception_time() * std::ssize(taken);
}

Microseconds Timetable::start_of(std::size_t task, std::size_t slave) const {
    // A slave that is waiting takes an operand within the transfer, at no further cost.
    Microseconds start = slaves_[slave].free_from + reception_for(task, slave);
    for (const Operand& operand : plan_->tasks[task].operands) {
        if (operand.source == Operand::Source::present && bookings_[operand.index]->slave != slave) {
            start = std::max(start, bookings_[operand.index]->sent);
        }
    }
    return start;
}

void Timetable::book(std::size_t task, std::size_t slave) {
    SlaveLoad& load = slaves_[slave];
    const Microseconds duration = block_time(plan_->tasks[task].block, plan_->method);
    load.work += reception_for(task, slave) + duration;
    load.free_from = std::max(start_of(task, slave) + duration, load.latches_free_from);
    load.latches_free_from = book_bus(load.free_from);
    bookings_[task] = {slave, load.latches_free_from};
    load.results.insert(task);
    for (const Operand& operand : plan_->tasks[task].operands) {
        if (operand.source != Operand::Source::constant) {
            load.results.insert(operand.index);
        }
    }
}

Microseconds Timetable::book_bus(Microseconds earliest) {
    Microseconds start = earliest;
    for (const Microseconds other : transfer_starts_) {
        if (other < start + transfer_time()) {
            start = std::max(start, other + transfer_time());
        }
    }
    transfer_starts_.insert(start);
    return start + transfer_time();
}

Microseconds Timetable::length() const {
    return transfer_starts_.empty() ? Microseconds{} : *transfer_starts_.rbegin() + transfer_time();
}

Timetable Timetable::of_shares(const Plan& plan) {
    Timetable table(plan, plan.shares.size());
    for (std::size_t slave = 0; slave < plan.shares.size(); ++slave) {
        table.slaves_[slave].results.insert(plan.shares[slave].begin(), plan.shares[slave].end());
    }
    std::vector<std::size_t> done(plan.shares.size());
    for (;;) {
        std::set<std::pair<Microseconds, std::size_t>> starts;
        for (std::size_t slave = 0; slave < plan.shares.size(); ++slave) {
            const std::vector<std::size_t>& share = plan.shares[slave];
            if (done[slave] < share.size() && table.is_ready(share[done[slave]])) {
                starts.emplace(table.start_of(share[done[slave]], slave), slave);
            }
        }
        if (starts.empty()) {
            return table;
        }
        const std::size_t soonest = starts.begin()->second;
        table.book(plan.shares[soonest][done[soonest]++], soonest);
    }
}

}  // namespace sprocket::preps
