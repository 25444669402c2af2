#pragma once

#include "frontends/cli/standard_input.hpp"
#include "machines/machine.hpp"

namespace sprocket::cli {

/// Takes commands at the terminal while the machine stands still. False if the user quits.
[[nodiscard]] bool prompt_while_paused(Machine& machine, InputLines input);

}  // namespace sprocket::cli
