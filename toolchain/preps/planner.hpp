#pragma once

#include <string>
#include <string_view>

#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

struct PlanOptions {
    std::size_t slaves = 3;
    Rule rule = Rule::fill_up;
};

/// Plans a run of the model in `text`, which is UTF-8. Only the shares depend on `options`. Throws an `Error`
/// at the model's first fault.
[[nodiscard]] Plan make_plan(const std::string& file_name, std::string_view text, PlanOptions options);

/// The task list, each slave's share, and the estimated cycle.
[[nodiscard]] std::string describe(const Plan& plan);

/// True of a faulty model too.
[[nodiscard]] bool looks_like_model(std::string_view text);

}  // namespace sprocket::preps
