#pragma once

#include "frontends/control/run_options.hpp"

namespace sprocket::desktop {

/// Runs the window until it is closed: with the machine that `options` name, or else with the launcher. If
/// there can be no window it does nothing, and says why.
[[nodiscard]] std::optional<std::string> run_desktop(const control::RunOptions& options);

}  // namespace sprocket::desktop
