#include "tests/support/manual_commands.hpp"

#include <algorithm>
#include <span>

#include "core/names.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

constexpr std::string_view shell_prompt = "$ ";
constexpr std::string_view debugger_prompt = "(sprocket) ";

/// What stands between the last `before` and a closing `after`, or nothing.
std::string closing_phrase(std::string_view lead, std::string_view before, std::string_view after) {
    if (!lead.ends_with(after)) {
        return {};
    }
    lead.remove_suffix(after.size());
    const std::size_t start = lead.rfind(before);
    return start == std::string_view::npos ? "" : std::string(lead.substr(start + before.size()));
}

bool is_session(const FencedBlock& block) {
    return block.language == "console" || block.text.starts_with(shell_prompt) ||
           block.text.starts_with(debugger_prompt);
}

bool is_list_of_commands(const FencedBlock& block) {
    return block.language == "sh" || block.language == "bash" || block.language == "shell" ||
           std::ranges::any_of(lines_of(block.text),
                               [](std::string_view line) { return line.starts_with("sprocket "); });
}

void add_commands(const FencedBlock& block, std::vector<ShownCommand>& commands) {
    const std::string excuse = closing_phrase(block.lead, "<!-- not run: ", " -->");
    int number = block.line;
    for (const std::string_view line : lines_of(block.text)) {
        ++number;
        if (!commands.empty() && commands.back().text.ends_with('\\')) {
            commands.back().text.pop_back();
            commands.back().text += line;
        } else if (!is_session(block)) {
            if (!invocations_in(line).empty()) {
                commands.push_back({.line = number, .text = std::string(line), .why_not_run = excuse});
            }
        } else if (line.starts_with(shell_prompt)) {
            commands.push_back({number, std::string(line.substr(shell_prompt.size())), "", "", excuse});
        } else if (commands.empty() || !commands.back().output) {
            throw Error("line {} belongs to no command that starts with '{}'", number, shell_prompt);
        } else if (line.starts_with(debugger_prompt)) {
            commands.back().input += fmt::format("{}\n", line.substr(debugger_prompt.size()));
        } else {
            commands.back().output = fmt::format("{}{}\n", commands.back().output.value_or(""), line);
        }
    }
}

/// Takes one word, with any quoted parts, from the front of `rest`.
std::string take_shell_word(std::string_view& rest) {
    std::string word;
    char quote = 0;
    for (; !rest.empty(); rest.remove_prefix(1)) {
        const char next = rest.front();
        if (quote == 0 && (next == ' ' || next == '|' || next == ';' || rest.starts_with("&&"))) {
            break;
        }
        if (next == quote) {
            quote = 0;
        } else if (quote == 0 && (next == '"' || next == '\'')) {
            quote = next;
        } else {
            word += next;
        }
    }
    return word;
}

bool lines_are_as_shown(std::span<const std::string_view> output, std::span<const std::string_view> shown) {
    const auto without_end = [](std::string_view line) {
        return line.substr(0, line.find_last_not_of(" \r") + 1);
    };
    for (; !shown.empty() && shown.front() != "..."; shown = shown.subspan(1), output = output.subspan(1)) {
        if (output.empty() || without_end(output.front()) != without_end(shown.front())) {
            return false;
        }
    }
    if (shown.empty()) {
        return output.empty();
    }
    for (std::size_t passed = 0; passed <= output.size(); ++passed) {
        if (lines_are_as_shown(output.subspan(passed), shown.subspan(1))) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::vector<ShownCommand> commands_of(const ManualPage& page) {
    std::vector<ShownCommand> commands;
    for (const FencedBlock& block : page.blocks) {
        const std::string file = closing_phrase(block.lead, " as `", "`:");
        const std::string printer = closing_phrase(block.lead, "<!-- printed by: ", " -->");
        if (!printer.empty()) {
            commands.push_back({block.line, printer, "", fmt::format("...\n{}...\n", block.text)});
        } else if (is_session(block) || is_list_of_commands(block)) {
            add_commands(block, commands);
        } else if (!file.empty() && file.find_first_of("`/ ") == std::string::npos) {
            commands.push_back({block.line, "cat > " + file, block.text});
        }
    }
    return commands;
}

std::vector<Invocation> invocations_in(std::string_view line) {
    std::vector<Invocation> invocations(1);
    for (line = trimmed(line); !line.empty() && !line.starts_with('#'); line = trimmed(line)) {
        if (line.find_first_of("|;&") == 0) {
            line.remove_prefix(1);
            invocations.emplace_back();
        } else if (std::string word = take_shell_word(line);
                   !invocations.back().empty() || word.find('=') == std::string::npos) {
            invocations.back().push_back(std::move(word));
        }
    }
    std::erase(invocations, Invocation{});
    for (Invocation& words : invocations) {
        if (words[0] == "build/release/sprocket" || (words[0] == "scripts/run" && words.size() > 1)) {
            words[0] = "sprocket";
        }
    }
    return invocations;
}

bool is_as_shown(std::string_view output, std::string_view shown) {
    return lines_are_as_shown(lines_of(output), lines_of(shown));
}

}  // namespace sprocket::test
