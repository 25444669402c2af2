#include "toolchain/preps/job.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "toolchain/preps/job_image.hpp"
#include "toolchain/preps/planner.hpp"
#include "toolchain/preps/real.hpp"

namespace sprocket::preps {
namespace {

// As in roms/preps/interface.asm.
constexpr Address first_heads_address = 0x2000;
constexpr Address successors_address = 0x2100;
constexpr Address wanted_address = 0x2200;
constexpr std::uint8_t no_task = 0xFF;

void order_load(Bytes& orders, std::size_t slot, const Segment& segment) {
    constexpr std::size_t longest = 255;
    for (std::size_t done = 0; done < segment.bytes.size(); done += longest) {
        const std::size_t count = std::min(longest, segment.bytes.size() - done);
        append_number(orders, static_cast<unsigned>(Order::load), 1);
        append_number(orders, slot, 1);
        append_number(orders, segment.address + done, 2);
        append_number(orders, count, 1);
        std::ranges::copy(std::span(segment.bytes).subspan(done, count), std::back_inserter(orders));
    }
}

std::vector<Segment> interface_image(const Plan& plan) {
    Bytes heads{0};
    Bytes successors(plan.tasks.size(), no_task);
    for (const std::vector<std::size_t>& share : plan.shares) {
        if (!share.empty()) {
            ++heads[0];
            // The grant loop goes from the last head to the first.
            heads.insert(heads.begin() + 1, static_cast<std::uint8_t>(share.front()));
        }
        for (std::size_t place = 1; place < share.size(); ++place) {
            successors[share[place - 1]] = static_cast<std::uint8_t>(share[place]);
        }
    }
    Bytes wanted(plan.tasks.size());
    for (const Column& column : plan.columns) {
        if (column.value.source != Operand::Source::constant) {
            wanted[column.value.index] = 1;
        }
    }
    return {{first_heads_address, heads}, {successors_address, successors}, {wanted_address, wanted}};
}

Segment converter_image(const std::array<Axis, 2>& axes) {
    Segment segment;
    for (const Axis& axis : axes) {
        append_number(segment.bytes, axis.value.index, 1);
        for (const double edge : {axis.low, axis.high}) {
            constexpr double largest = 9.2e18;
            const double within = std::clamp(edge, -largest, largest);
            append_number(segment.bytes, fits_real(within) ? to_real(within) : 0, 4);
        }
    }
    return segment;
}

Bytes loading_orders(const Plan& plan) {
    Bytes orders;
    for (const Segment& segment : interface_image(plan)) {
        order_load(orders, 0, segment);
    }
    for (std::size_t slave = 0; slave < plan.shares.size(); ++slave) {
        for (const Segment& segment : slave_image(plan, slave)) {
            order_load(orders, slave + 1, segment);
        }
    }
    if (plan.plot) {
        order_load(orders, converter_slot, converter_image(*plan.plot));
    }
    // No cycle is as short as the least period, and nobody would wait for longer than the greatest.
    append_number(orders, static_cast<unsigned>(Order::set_up), 1);
    append_number(orders, std::llround(std::clamp(plan.step * 1e6, 100.0, 1e6)), 3);
    return orders;
}

Job::Column job_column(const Plan& plan, const Column& column) {
    using enum Job::Column::Source;
    const std::size_t index = column.value.index;
    if (column.value.source == Operand::Source::constant) {
        return {column.name, constant, plan.constants[index]};
    }
    return {column.name, column.value.source == Operand::Source::present ? present : previous,
            static_cast<std::uint32_t>(index)};
}

}  // namespace

Job make_job(const std::string& file_name, std::string_view source, const Plan& plan) {
    Job job{.file_name = file_name,
            .source = std::string(source),
            .description = describe(plan),
            .loading = loading_orders(plan),
            .tasks = {},
            .columns = {},
            .last_step = plan.last_step,
            .print_interval = plan.print_interval,
            .step = plan.step,
            .needs_final_hold = plan.plot && plan.plot->front().value.source == Operand::Source::present};
    for (const Task& task : plan.tasks) {
        job.tasks.push_back({task.name, task.formula, task.line});
    }
    for (std::size_t slave = 0; slave < plan.shares.size(); ++slave) {
        for (const std::size_t task : plan.shares[slave]) {
            job.tasks[task].slave = static_cast<unsigned>(slave + 1);
        }
    }
    for (const Column& column : plan.columns) {
        job.columns.push_back(job_column(plan, column));
        job.needs_final_hold = job.needs_final_hold || column.value.source == Operand::Source::present;
    }
    return job;
}

}  // namespace sprocket::preps
