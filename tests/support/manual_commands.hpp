#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/manual.hpp"

// What a page of the manual tells its reader to do. docs/extending.md gives the rules for writing one.

namespace sprocket::test {

struct ShownCommand {
    int line = 0;
    /// A line for the shell.
    std::string text;
    std::string input{};
    /// Both streams together, if the page shows them.
    std::optional<std::string> output{};
    /// The page's own excuse. Empty if it has none.
    std::string why_not_run{};
};

/// In the page's order. A block that is to be saved becomes a `cat` into its file.
std::vector<ShownCommand> commands_of(const ManualPage& page);

/// A program's name and its arguments.
using Invocation = std::vector<std::string>;

/// The programs of a shell's line, without quotes, comment or leading assignments. Every way of starting
/// Sprocket is named "sprocket".
std::vector<Invocation> invocations_in(std::string_view line);

/// Line by line, apart from blanks at their ends. A shown line of "..." stands for any number of lines.
bool is_as_shown(std::string_view output, std::string_view shown);

}  // namespace sprocket::test
