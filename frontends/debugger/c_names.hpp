#pragma once

#include "core/system.hpp"
#include "frontends/debugger/c_scope.hpp"
#include "frontends/debugger/scanner.hpp"

namespace sprocket::debugger {

/// Reads NAME, FUNCTION::NAME or ::NAME, if that comes next and is C's rather than the machine's. A register
/// keeps its own spelling, and a symbol or a part's field keeps a name with a point in it.
[[nodiscard]] std::optional<CMeaning> read_c_name(Scanner& scanner, const CScope& scope,
                                                  const Processor& processor, const System& system);

}  // namespace sprocket::debugger
