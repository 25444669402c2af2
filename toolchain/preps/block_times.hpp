#pragma once

#include <chrono>

#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

using Microseconds = std::chrono::microseconds;

/// How long a slave takes over one task.
[[nodiscard]] Microseconds block_time(Block block, Method method);
/// How long a result holds the bus.
[[nodiscard]] Microseconds transfer_time();
/// What a transfer costs each slave that takes it.
[[nodiscard]] Microseconds reception_time();

}  // namespace sprocket::preps
