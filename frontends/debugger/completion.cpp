#include "frontends/debugger/completion.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "frontends/debugger/command.hpp"

namespace sprocket::debugger {
namespace {

std::vector<std::string> files_like(std::string_view typed) {
    namespace fs = std::filesystem;
    const std::string folder(typed.substr(0, typed.rfind('/') + 1));
    std::vector<std::string> paths;
    std::error_code error;
    for (fs::directory_iterator entry(folder + '.', error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code ignored;
        paths.push_back(folder + entry->path().filename().string() +
                        (entry->is_directory(ignored) ? "/" : ""));
    }
    return paths;
}

std::vector<std::string> symbols_of(const Processor& processor) {
    std::vector<std::string> names = processor.map.names();
    for (const Register& each : processor.cpu.registers()) {
        names.emplace_back(each.name);
    }
    for (const Program& program : processor.map.programs()) {
        for (const auto& [number, file] : program.files) {
            names.push_back(std::filesystem::path(file.name).filename().string() + ':');
        }
    }
    return names;
}

std::vector<std::string> candidates(Command::Takes takes, std::string_view typed, Debugger& debugger) {
    const System& system = debugger.timeline().system();
    std::vector<std::string> parts;
    switch (takes) {
        case Command::Takes::symbols: return symbols_of(debugger.current());
        case Command::Takes::files: return files_like(typed);
        case Command::Takes::signals: return signal_names(system);
        case Command::Takes::commands: return command_names();
        case Command::Takes::parts:
            std::ranges::transform(system.parts(), std::back_inserter(parts), &Part::name);
    }
    return parts;
}

}  // namespace

Completions complete(std::string_view line, Debugger& debugger) {
    const std::vector<std::string_view> words = split(line);
    const bool is_command = words.empty() || (words.size() == 1 && !line.ends_with(' '));
    const Command* const command = is_command ? find_command("help") : find_command(words.front());
    if (command == nullptr) {
        return {};
    }
    const std::string_view separators =
        command->takes == Command::Takes::symbols ? " ([+-*/%&|^~!<>=?:" : " \"";
    Completions found{std::string(line.substr(line.find_last_of(separators) + 1)), {}};
    found.choices = candidates(command->takes, found.typed, debugger);
    std::erase_if(found.choices, [&](const std::string& choice) {
        return !upper_case(choice).starts_with(upper_case(found.typed));
    });
    std::ranges::sort(found.choices);
    found.choices.erase(std::ranges::unique(found.choices).begin(), found.choices.end());
    return found;
}

}  // namespace sprocket::debugger
