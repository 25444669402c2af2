#pragma once

#include "toolchain/assembler/assembler.hpp"

namespace sprocket::assembler {

/// Each line with its address and words, then the symbols.
[[nodiscard]] std::string listing_of(const Program& program, const InstructionSet& set);

/// The symbols, the line table and the source, in the format that docs/formats.md gives. `image` is the file
/// that they describe.
[[nodiscard]] std::string symbol_file_of(const Program& program, const InstructionSet& set,
                                         const Bytes& image);

}  // namespace sprocket::assembler
