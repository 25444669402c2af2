#pragma once

#include "frontends/debugger/processor.hpp"

namespace sprocket::debugger {

/// An instruction, or a few words of data.
struct CodeLine {
    Address address = 0;
    Disassembly instruction;
    /// The digits of each, padded to the longest instruction.
    std::string words;
    /// Empty if none stands here.
    std::string label;
    /// Null unless a line of source starts here.
    const Statement* statement = nullptr;
    bool is_data = false;
};

/// Fewer than `count` at the end of memory.
[[nodiscard]] std::vector<CodeLine> list_code(const Processor& processor, Address first, std::size_t count);

/// Where the line before the one at `address` starts. Without source this is the best guess.
[[nodiscard]] Address line_before(const Processor& processor, Address address);

}  // namespace sprocket::debugger
