#pragma once

#include <map>

#include "toolchain/assembler/source_library.hpp"
#include "toolchain/compiler/tokens.hpp"

namespace sprocket::compiler {

/// The text of each macro that is defined at the start, by its name.
using Definitions = std::map<std::string, std::string>;

/// The tokens of a translation unit, with its directives obeyed and its macros expanded. The last is `end`.
[[nodiscard]] Tokens preprocess(const SourceFile& file, const Definitions& definitions,
                                assembler::SourceLibrary& sources);

}  // namespace sprocket::compiler
