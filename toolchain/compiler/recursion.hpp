#pragma once

#include "toolchain/compiler/linker.hpp"

namespace sprocket::compiler {

/// Sets `may_recur` on each call that can lead back to its caller. A call through a pointer can reach any
/// function with such parameters whose address is taken. The user's assembly can reach any whose address is
/// taken, and any that it names.
void mark_recursion(const Linker& linker);

}  // namespace sprocket::compiler
