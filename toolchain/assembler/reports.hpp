#pragma once

#include "toolchain/assembler/assembler.hpp"

namespace sprocket::assembler {

/// Each line with its address and words, then the symbols.
[[nodiscard]] std::string listing_of(const Program& program, const InstructionSet& set);

/// The symbols and the line table, in the format that docs/formats.md gives.
[[nodiscard]] std::string symbol_file_of(const Program& program, const InstructionSet& set);

}  // namespace sprocket::assembler
