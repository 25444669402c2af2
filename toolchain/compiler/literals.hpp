#pragma once

#include "toolchain/compiler/operators.hpp"

namespace sprocket::compiler {

/// A number or a character, with the type that its form and size give it.
[[nodiscard]] Expression constant_in(const Token& token, const Program& program);

/// What stands between a string's or a character's quotes, with its escapes read.
[[nodiscard]] std::vector<std::int64_t> codes_in(const Token& token, const Program& program);

}  // namespace sprocket::compiler
