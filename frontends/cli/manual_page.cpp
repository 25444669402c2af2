#include <fmt/format.h>

#include <map>

#include "core/names.hpp"
#include "frontends/cli/command_outline.hpp"

namespace sprocket::cli {
namespace {

std::string as_roff(std::string_view text) {
    std::string escaped = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
    for (const char letter : text) {
        escaped += letter == '-' || letter == '\\' ? "\\" : "";
        escaped += letter == '\\' ? 'e' : letter;
    }
    return escaped;
}

std::string roff_of(const ParameterOutline& parameter) {
    if (!parameter.names.front().starts_with('-')) {
        return fmt::format("\\fI{}\\fR{}", upper_case(parameter.names.front()),
                           parameter.repeats ? "..." : "");
    }
    const std::string names = as_roff(fmt::to_string(fmt::join(parameter.names, ", ")));
    return parameter.value.empty() ? fmt::format("\\fB{}\\fR", names)
                                   : fmt::format(R"(\fB{}\fR \fI{}\fR)", names, as_roff(parameter.value));
}

/// Every command has these two, so the page's own text gives them once.
bool is_universal(const ParameterOutline& option) {
    return option.names.back() == "--help" || option.names.back() == "--version";
}

std::string usage_of(const CommandOutline& command, const std::string& path) {
    std::string usage = fmt::format("\\fB{}\\fR", path);
    bool has_other_options = false;
    for (ParameterOutline option : command.options) {
        has_other_options = has_other_options || (!option.is_required && !is_universal(option));
        option.names.resize(1);
        usage += option.is_required ? ' ' + roff_of(option) : "";
    }
    for (const ParameterOutline& argument : command.arguments) {
        usage += argument.is_required ? ' ' + roff_of(argument) : " [" + roff_of(argument) + ']';
    }
    return usage + (has_other_options ? " [\\fIOPTION\\fR...]\n" : "\n");
}

std::string entries_of(const std::vector<ParameterOutline>& parameters) {
    std::string entries;
    for (const ParameterOutline& parameter : parameters) {
        const bool is_repeated_option = parameter.repeats && !parameter.value.empty();
        if (!is_universal(parameter)) {
            entries += fmt::format(".TP\n{}\n{}.\n{}", roff_of(parameter), as_roff(parameter.description),
                                   is_repeated_option ? "It may be repeated.\n" : "");
        }
    }
    return entries;
}

void describe_commands(const CommandOutline& parent, const std::string& path, std::string& synopsis,
                       std::string& details) {
    for (const CommandOutline& command : parent.commands) {
        const std::string name = path + ' ' + command.name;
        if (command.commands.empty()) {
            synopsis += ".br\n" + usage_of(command, name);
            details += fmt::format(".SS {}\n{}.\n{}{}", name, as_roff(command.description),
                                   entries_of(command.arguments), entries_of(command.options));
        }
        describe_commands(command, name, synopsis, details);
    }
}

}  // namespace

std::string manual_page(const CommandOutline& program, std::string_view frame) {
    std::string synopsis = usage_of(program, program.name);
    std::string commands;
    describe_commands(program, program.name, synopsis, commands);
    const std::map<std::string_view, std::string> parts{
        {"@synopsis", synopsis}, {"@options", entries_of(program.options)}, {"@commands", commands}};
    std::string page;
    for (const std::string_view line : split(frame, "\n")) {
        const auto part = parts.find(line);
        page += part != parts.end() ? part->second : fmt::format("{}\n", line);
    }
    return page;
}

}  // namespace sprocket::cli
