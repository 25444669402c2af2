#pragma once

#include <functional>

#include "frontends/control/run_options.hpp"

namespace sprocket::cli {

/// Runs the window to its end, or says why there can be none.
using WindowRunner = std::function<std::optional<std::string>(const control::RunOptions&)>;

/// Gives the exit status.
[[nodiscard]] int run_command_line(int argc, char** argv, const WindowRunner& run_window);

}  // namespace sprocket::cli
