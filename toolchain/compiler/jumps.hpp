#pragma once

#include "toolchain/compiler/program.hpp"

namespace sprocket::compiler {

/// Shortens chains of jumps, and drops what cannot be reached and labels that nothing names.
void tidy_jumps(Function& function);

}  // namespace sprocket::compiler
