#include "devices/preps/messages.hpp"

#include <fmt/format.h>

#include "devices/am9511/status.hpp"
#include "devices/preps/number.hpp"
#include "devices/preps/slave_board.hpp"

namespace sprocket::preps {
namespace {

/// "-1.234567e-05" and a blank.
std::size_t width_of(const Job::Column& column) {
    return std::max<std::size_t>(column.name.size() + 1, 14);
}

std::string time_of_step(const Job& job, std::int64_t step) {
    return fmt::format("T = {:.7g}", static_cast<double>(step) * job.step);
}

std::string_view cause_of_fault(unsigned status) {
    switch (status & am9511::operand_error_bits) {
        case am9511::zero_divisor: return "division by zero";
        case am9511::negative_operand: return "domain error (an argument is negative or zero)";
        case am9511::operand_too_large:
            return "domain error (ASIN and ACOS take -1 to 1; EXP and a power give e^-32 to e^32)";
        default: return "overflow (a result is beyond 9.2e18)";
    }
}

/// Empty if the slave is only waiting its turn.
std::string blame_for(unsigned status, const Job::Task* unsent) {
    const auto has = [status](Word bit) { return (status & bit) != 0; };
    if (!has(SlaveBoard::present_bit)) {
        return unsent != nullptr ? "is missing" : "";
    }
    if (has(SlaveBoard::called_bit)) {
        return "does not answer the cycle signal";
    }
    if (has(SlaveBoard::taking_bit)) {
        return "does not take a result that it needs";
    }
    if (has(SlaveBoard::halted_bit) && has(SlaveBoard::waiting_bit)) {
        return "";
    }
    const std::string_view state = has(SlaveBoard::halted_bit) ? "has stopped" : "is stuck";
    return unsent != nullptr ? fmt::format("{} before sending task {}", state, unsent->name)
                             : std::string(state);
}

}  // namespace

std::string header_line(const Job& job) {
    std::string line;
    for (const Job::Column& column : job.columns) {
        line += fmt::format("{:>{}}", column.name, width_of(column));
    }
    return line;
}

std::string row_line(const Job& job, std::span<const Word> numbers) {
    std::string line;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        line += fmt::format("{:>#{}.7g}", value_of(numbers[index]), width_of(job.columns[index]));
    }
    return line;
}

std::vector<std::string> summary_lines(const Job& job, std::size_t slaves,
                                       std::chrono::microseconds longest_cycle) {
    const double cycle_ms = std::chrono::duration<double, std::milli>(longest_cycle).count();
    std::vector<std::string> lines{fmt::format("Measured cycle time: {:.3f} ms at most, on {} slave{}",
                                               cycle_ms, slaves, slaves == 1 ? "" : "s")};
    if (cycle_ms > job.step * 1000) {
        lines.push_back(
            fmt::format("Warning: the cycle is longer than the step of {:.7g} ms, so the run lags real time",
                        job.step * 1000));
    }
    return lines;
}

std::string finish_notice(const Job& job) {
    return fmt::format("{} has run to {}", job.file_name, time_of_step(job, job.last_step));
}

std::string silence_notice(const Job& job, std::int64_t step) {
    return fmt::format("{}: the bus hangs at {}: the interface computer does not answer the master",
                       job.file_name, time_of_step(job, step));
}

std::string fault_notice(const Job& job, std::int64_t step, unsigned task, unsigned status) {
    if (task >= job.tasks.size()) {
        return fmt::format("{}: {} in task {} at {}", job.file_name, cause_of_fault(status), task,
                           time_of_step(job, step));
    }
    const Job::Task& faulty = job.tasks[task];
    return fmt::format("{}:{}: {} in task {} = {}, on slave {}, at {}", job.file_name, faulty.line,
                       cause_of_fault(status), faulty.name, faulty.formula, faulty.slave,
                       time_of_step(job, step));
}

std::string hang_notice(const Job& job, std::int64_t step, std::span<const std::uint8_t> slots,
                        std::span<const std::uint8_t> heads) {
    std::vector<const Job::Task*> unsent(slots.size() + 1);
    std::vector<std::string> unsent_names;
    for (const unsigned head : heads) {
        if (head < job.tasks.size() && job.tasks[head].slave < unsent.size()) {
            unsent[job.tasks[head].slave] = &job.tasks[head];
            unsent_names.push_back(job.tasks[head].name);
        }
    }
    std::vector<std::string> causes;
    for (std::size_t slave = 1; slave <= slots.size(); ++slave) {
        if (const std::string blame = blame_for(slots[slave - 1], unsent[slave]); !blame.empty()) {
            causes.push_back(fmt::format("slave {} {}", slave, blame));
        }
    }
    if (causes.empty()) {
        causes.push_back(unsent_names.empty()
                             ? "the interface computer has not started the next cycle"
                             : fmt::format("no slave is at work, and these tasks are not sent: {}",
                                           fmt::join(unsent_names, ", ")));
    }
    return fmt::format("{}: the bus hangs at {}: {}", job.file_name, time_of_step(job, step),
                       fmt::join(causes, "; "));
}

}  // namespace sprocket::preps
