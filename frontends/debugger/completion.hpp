#pragma once

#include "frontends/debugger/debugger.hpp"

namespace sprocket::debugger {

struct Completions {
    /// The end of the line that each choice would replace.
    std::string typed;
    /// In order. A folder's ends with a slash.
    std::vector<std::string> choices;
};

/// How the last word of `line` could go on.
[[nodiscard]] Completions complete(std::string_view line, Debugger& debugger);

}  // namespace sprocket::debugger
