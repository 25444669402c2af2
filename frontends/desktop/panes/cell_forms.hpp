#pragma once

#include <functional>

#include "cpu/instruction_set.hpp"

namespace sprocket::desktop {

/// A way to show some cells of memory, and to type them.
struct CellForm {
    std::string name;
    Address cells;
    std::size_t characters;
    std::function<std::string(std::span<const Word>)> text_of;
    /// One for each cell, as the debugger reads them. Throws if the text will not do.
    std::function<std::vector<std::string>(const std::string&)> expressions_for;
};

/// The CPU's own radix comes first.
[[nodiscard]] std::vector<CellForm> forms_for(const InstructionSet& set, unsigned word_bits);

}  // namespace sprocket::desktop
