// The manual and the program must know the same commands, options and machines.

#include <algorithm>

#include "core/names.hpp"
#include "tests/support/help_screens.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/manual_commands.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

/// Of `[--scale` or `--scale=2`, it is `--scale`. Empty if the word is no option.
std::string option_in(std::string_view word) {
    word.remove_prefix(word.starts_with('[') ? 1 : 0);
    return word.size() > 1 && word.starts_with('-') ? std::string(word.substr(0, word.find_first_of("=]")))
                                                    : "";
}

void expect_known_command(const Invocation& words) {
    std::string command = words[0];
    auto word = words.begin() + 1;
    for (; word != words.end() && options_by_command().contains(command + ' ' + *word); ++word) {
        command += ' ' + *word;
    }
    const bool may_be_a_command =
        word != words.end() && word->find_first_of("abcdefghijklmnopqrstuvwxyz") == 0;
    EXPECT_FALSE(command == "sprocket" && may_be_a_command) << "there is no such command";
    for (; word != words.end(); ++word) {
        const std::string option = option_in(*word);
        EXPECT_TRUE(option.empty() || options_by_command().at(command).contains(option)) << option;
    }
}

bool is_any_commands_option(const std::string& option) {
    return std::ranges::any_of(options_by_command(),
                               [&](const auto& command) { return command.second.contains(option); });
}

/// The first word of each line that starts with `indent` and no further blank.
std::vector<std::string> names_listed_in(const std::string& text, std::string_view indent = "") {
    std::vector<std::string> names;
    for (const std::string_view line : lines_of(text)) {
        if (line.find_first_not_of(' ') == indent.size()) {
            names.emplace_back(split(line).front());
        }
    }
    return names;
}

TEST(ManualNames, CommandsAndOptionsExistEvenWhereTheyAreNotRun) {
    for (const std::string& name : manual_pages()) {
        const ManualPage page = read_page(name);
        std::vector<std::string> lines = page.code_spans;
        for (const ShownCommand& command : commands_of(page)) {
            lines.push_back(command.text);
        }
        for (const std::string& line : lines) {
            SCOPED_TRACE(fmt::format("{}: {}", name, line));
            for (const Invocation& words : invocations_in(line)) {
                if (words[0] == "sprocket") {
                    expect_known_command(words);
                } else if (words[0].starts_with("--") && !words[0].starts_with("--gtest_")) {
                    for (const std::string& word : words) {
                        EXPECT_TRUE(!word.starts_with("--") || is_any_commands_option(option_in(word)))
                            << word << ": if it is another program's option, name that program before it";
                    }
                }
            }
        }
    }
}

TEST(ManualNames, TheCommandLinePageHasAllThatHelpLists) {
    const ManualPage page = read_page("docs/command-line.md");
    std::set<std::string> named;
    for (const std::string& span : page.code_spans) {
        for (const std::string_view word : split(span)) {
            named.insert(option_in(word));
        }
    }
    ASSERT_THAT(options_by_command().at("sprocket media info"), testing::Contains("--cpu"));
    for (const auto& [command, options] : options_by_command()) {
        EXPECT_THAT(page.blocks.front().text, HasSubstr(command));
        for (const std::string& option : options) {
            EXPECT_TRUE(named.contains(option)) << command << ' ' << option;
        }
    }
}

TEST(ManualNames, TheDebuggersPageHasAllItsCommands) {
    std::set<std::string> named;
    for (const std::string& span : read_page("docs/debugger.md").code_spans) {
        named.insert(span.substr(0, span.find(' ')));
    }
    const std::vector<std::string> commands =
        names_listed_in(run_sprocket({"run", "sbc8085", "--bare", "--debug"}, "help\n").errors, "  ");
    EXPECT_THAT(commands, testing::Contains("rstep"));
    EXPECT_THAT(named, testing::IsSupersetOf(std::set(commands.begin(), commands.end())));
}

TEST(ManualNames, EveryMachineHasAPage) {
    const std::vector<std::string> machines = names_listed_in(run_sprocket({"machines"}).output);
    EXPECT_THAT(machines, testing::Contains("gimini"));
    for (const std::string& machine : machines) {
        const std::string page = machine == "gimini-extended-bus" ? "gimini-extended" : machine;
        EXPECT_THAT(manual_pages(), testing::Contains(fmt::format("docs/{}.md", page)));
    }
}

}  // namespace
}  // namespace sprocket::test
