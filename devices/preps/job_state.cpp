#include "devices/preps/job_state.hpp"

#include <bit>

namespace sprocket::preps {
namespace {

template <typename Item>
void serialize_job_list(Archive archive, std::vector<Item>& items, unsigned most, auto serialize_item) {
    auto count = static_cast<unsigned>(items.size());
    archive.field("count", count, most);
    items.resize(count);
    for (unsigned index = 0; index < count; ++index) {
        serialize_item(archive.group(std::to_string(index)), items[index]);
    }
}

void serialize_job_task(Archive archive, Job::Task& task) {
    archive.field("name", task.name);
    archive.field("formula", task.formula);
    archive.field("line", task.line);
    archive.field("slave", task.slave, slave_slots);
}

void serialize_job_column(Archive archive, Job::Column& column) {
    archive.field("name", column.name);
    archive.field("source", column.source, Job::Column::Source::previous);
    archive.field("value", column.value);
    if (column.source != Job::Column::Source::constant && column.value >= task_numbers) {
        archive.refuse("value");
    }
}

}  // namespace

void serialize_job(Archive archive, Job& job) {
    constexpr unsigned most_columns = 1U << 20;
    constexpr std::int64_t most_steps = std::int64_t{1} << 61;
    archive.field("file_name", job.file_name);
    archive.field("source", job.source);
    archive.field("description", job.description);
    archive.field("loading", job.loading);
    serialize_job_list(archive.group("tasks"), job.tasks, task_numbers, serialize_job_task);
    serialize_job_list(archive.group("columns"), job.columns, most_columns, serialize_job_column);
    archive.field("last_step", job.last_step, most_steps);
    archive.field("print_interval", job.print_interval, most_steps);
    if (job.print_interval == 0) {
        archive.refuse("print_interval");
    }
    auto step_bits = std::bit_cast<std::int64_t>(job.step);
    archive.field("step", step_bits);
    job.step = std::bit_cast<double>(step_bits);
    archive.field("needs_final_hold", job.needs_final_hold);
}

}  // namespace sprocket::preps
