#include "core/stepped_cpu.hpp"

#include <fmt/core.h>

namespace sprocket {

void SteppedCpu::reset(Time now) {
    reset_at_ = std::min(reset_at_, clock().first_cycle_from(now + Time{1}));
    stop_before(reset_at_);
}

bool SteppedCpu::take_reset() {
    const bool is_due = cycle_ >= reset_at_;
    reset_at_ = is_due ? unbounded : reset_at_;
    stop_before(reset_at_);
    return is_due;
}

bool SteppedCpu::announce_step() {
    if (cycle_ >= std::min(allowance_.limit, allowance_.horizon)) {
        return false;
    }
    traps_.watcher->step_begins(*this);
    return cycle_ < allowance_.limit;
}

void SteppedCpu::serialize_step(Archive& archive) {
    archive.field("cycle", cycle_);
    archive.field("cycles_halted", cycles_halted_, cycle_);
    archive.field("reset_at", reset_at_);
    archive.field("step_start", step_start_, cycle_);
    archive.field("journal_size", journal_.size, static_cast<unsigned>(journal_.entries.size()));
    for (unsigned entry = 0; entry < journal_.size; ++entry) {
        archive.count(fmt::format("journal{}", entry), journal_.entries[entry]);
    }
}

}  // namespace sprocket
