#include "tests/support/help_screens.hpp"

#include "core/names.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

using OptionsByCommand = std::map<std::string, std::set<std::string>>;

void read_help_screens(const std::string& command, OptionsByCommand& options) {
    const std::vector<std::string_view> words = split(command);
    std::vector<std::string> arguments(words.begin() + 1, words.end());
    arguments.emplace_back("--help");
    const std::string screen = run_sprocket(arguments).output;
    std::string_view section;
    for (const std::string_view line : lines_of(screen)) {
        if (!line.starts_with(' ')) {
            section = line;
        } else if (section == "Subcommands:" && !line.starts_with("   ")) {
            read_help_screens(fmt::format("{} {}", command, split(line).front()), options);
        } else if (line.starts_with("  -")) {
            const std::string_view names = split(line).front();  // As "-o,--output".
            options[command].emplace(names.substr(0, names.find(',')));
            options[command].emplace(names.substr(names.find(',') + 1));
        }
    }
}

}  // namespace

const OptionsByCommand& options_by_command() {
    static const OptionsByCommand all = [] {
        OptionsByCommand options;
        read_help_screens("sprocket", options);
        return options;
    }();
    return all;
}

}  // namespace sprocket::test
