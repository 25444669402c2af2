#pragma once

#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {

/// Null for a machine with one CPU.
[[nodiscard]] std::unique_ptr<Pane> cpus_pane(Bench& bench);

}  // namespace sprocket::desktop
