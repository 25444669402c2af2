#include <fmt/core.h>

#include <algorithm>

#include "cpu/instruction_set.hpp"
#include "frontends/cli/command_outline.hpp"
#include "machines/catalogue.hpp"
#include "machines/machine.hpp"

namespace sprocket::cli {
namespace {

const ParameterOutline* find_option(const CommandOutline& command, std::string_view name) {
    const auto found = std::ranges::find_if(command.options, [name](const ParameterOutline& option) {
        return std::ranges::count(option.names, name) > 0;
    });
    return found != command.options.end() ? &*found : nullptr;
}

/// What the finished words of a command line have settled.
struct LineSoFar {
    const CommandOutline* command;
    std::vector<std::string> arguments{};
    /// The option whose value comes next, if any.
    const ParameterOutline* open_option = nullptr;

    void take(const std::string& word) {
        const auto inner = std::ranges::find(command->commands, word, &CommandOutline::name);
        if (open_option != nullptr) {
            open_option = nullptr;
        } else if (word.starts_with('-')) {
            const ParameterOutline* const option = find_option(*command, word);
            open_option = option != nullptr && !option->value.empty() ? option : nullptr;
        } else if (inner != command->commands.end()) {
            command = &*inner;
        } else {
            arguments.push_back(word);
        }
    }
};

std::string candidate(std::string_view word, std::string_view description = "") {
    return fmt::format("{}\t{}\n", word, description);
}

std::string candidates(const auto& items, auto candidate_of) {
    std::string lines;
    for (const auto& item : items) {
        lines += candidate_of(item);
    }
    return lines;
}

std::string machine_candidates() {
    return candidates(built_in_machine_names(), [](const std::string& name) {
        return candidate(name, Machine(MachineFile::open(name)).description());
    });
}

/// Those that suit `machine`; all of them, if it is no built-in one.
std::string example_candidates(const std::string& machine) {
    const bool is_built_in = std::ranges::count(built_in_machine_names(), machine) > 0;
    return candidates(built_in_examples(), [&](const Example& example) {
        const bool suits = !is_built_in || std::ranges::count(example.machines, machine) > 0;
        return suits ? candidate(example.name, example.about) : "";
    });
}

std::string complete_value(const ParameterOutline& option, const LineSoFar& line) {
    if (option.names.back() == "--example") {
        return "words\n" + example_candidates(line.arguments.empty() ? "" : line.arguments.front());
    }
    if (option.value == "CPU") {
        return "words\n" +
               candidates(instruction_set_names(), [](const auto& cpu) { return candidate(cpu); });
    }
    if (option.value.ends_with("|max")) {
        return "words\n" + candidate("max");
    }
    if (option.value == "FOLDER") {
        return "folders\n";
    }
    return option.value.starts_with("FILE") ? "files\n" : "words\n";
}

std::string complete_argument(const CommandOutline& command, const ParameterOutline& argument) {
    if (argument.names.front() == "machine") {
        return "files\n" + machine_candidates();
    }
    if (argument.names.front() == "program") {
        return "words\n" + candidates(built_in_programs(),
                                      [](const auto& each) { return candidate(each.name, each.about); });
    }
    if (command.name == "machines") {
        return "words\n" + machine_candidates();
    }
    return command.name == "examples" ? "words\n" + example_candidates("") : "files\n";
}

}  // namespace

std::string completions(const CommandOutline& program, std::span<const std::string> words) {
    LineSoFar line{&program};
    for (const std::string& word : words.first(words.size() - 1)) {
        line.take(word);
    }
    const CommandOutline& command = *line.command;
    const std::string& last = words.back();
    if (line.open_option == nullptr && last.starts_with("--") && last.find('=') != std::string::npos) {
        const ParameterOutline* const option = find_option(command, last.substr(0, last.find('=')));
        return option != nullptr ? complete_value(*option, line) : "words\n";
    }
    if (line.open_option != nullptr) {
        return complete_value(*line.open_option, line);
    }
    if (!last.starts_with('-')) {
        if (!command.commands.empty()) {
            return "words\n" + candidates(command.commands, [](const auto& each) {
                       return candidate(each.name, each.description);
                   });
        }
        if (line.arguments.size() < command.arguments.size()) {
            return complete_argument(command, command.arguments[line.arguments.size()]);
        }
        if (!command.arguments.empty() && command.arguments.back().repeats) {
            return complete_argument(command, command.arguments.back());
        }
    }
    return "words\n" + candidates(command.options, [](const auto& each) {
               return candidate(each.names.back(), each.description);
           });
}

}  // namespace sprocket::cli
