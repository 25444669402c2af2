#pragma once

#include <vector>

#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

/// Shares out the plan's tasks. A task is given out only after those that it waits for, so slaves cannot
/// deadlock.
[[nodiscard]] std::vector<std::vector<std::size_t>> assign_tasks(const Plan& plan, std::size_t slaves,
                                                                 Rule rule);

}  // namespace sprocket::preps
