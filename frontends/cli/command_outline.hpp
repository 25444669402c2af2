#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sprocket::cli {

/// An option or a positional argument.
struct ParameterOutline {
    /// An option's have their dashes, and the long one is last.
    std::vector<std::string> names;
    /// Such as "FILE". Empty for a flag or a positional argument.
    std::string value;
    std::string description;
    bool is_required = false;
    bool repeats = false;
};

/// What the parser knows of a command. The man page and the shells' completions are made from it, so they
/// cannot drift. It is plain data because CLI11's header is slow to compile.
struct CommandOutline {
    std::string name;
    std::string description;
    std::vector<ParameterOutline> options{};
    std::vector<ParameterOutline> arguments{};
    std::vector<CommandOutline> commands{};
};

/// `frame`, with roff in place of its lines "@synopsis", "@options" and "@commands".
[[nodiscard]] std::string manual_page(const CommandOutline& program, std::string_view frame);

/// What could stand in place of the last of `words`, which follow the program's name. The first line is
/// "files", "folders" or "words", for what the shell is to add. Each other line is a candidate, a tab and a
/// description. The shell picks those that match. After "--option=", they are values alone.
[[nodiscard]] std::string completions(const CommandOutline& program, std::span<const std::string> words);

}  // namespace sprocket::cli
