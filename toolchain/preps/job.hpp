#pragma once

#include <string_view>

#include "devices/media/preps_job.hpp"
#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

/// Turns a plan into the orders that load it into the built-in firmware.
[[nodiscard]] Job make_job(const std::string& file_name, std::string_view source, const Plan& plan);

}  // namespace sprocket::preps
