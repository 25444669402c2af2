// Follows each page of the manual as a reader would, in an empty folder and with no display.

#include <algorithm>
#include <array>

#include "devices/media/files.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/manual_commands.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

/// No others are run, so that a page cannot build or install anything here.
constexpr std::array<std::string_view, 13> harmless_programs{
    "sprocket", "cat", "cmp", "cp", "echo", "export", "grep", "gzip", "head", "ls", "printf", "sed", "tail"};

/// Empty if `program` is run.
std::string standing_excuse_for(const std::string& program) {
    if (program.starts_with("scripts/") || program.starts_with(".ci/")) {
        EXPECT_TRUE(std::filesystem::exists(project_path(program))) << program;
        return "the project's scripts install packages and build";
    }
    if (program == "cmake" || program == "ctest" || program.starts_with("build/")) {
        return "it makes or uses a build folder";
    }
    if (program == "sudo" || program == "apt" || program == "apt-get") {
        return "it changes the system";
    }
    if (std::ranges::count(harmless_programs, program) == 0) {
        ADD_FAILURE() << "put '<!-- not run: REASON -->' before the block that uses " << program;
        return "its program is unknown";
    }
    return {};
}

std::string excuse_for(const ShownCommand& command) {
    std::string excuse = command.why_not_run;
    for (const Invocation& words : invocations_in(command.text)) {
        excuse = excuse.empty() ? standing_excuse_for(words[0]) : excuse;
    }
    return excuse;
}

class Manual : public testing::TestWithParam<std::string> {
protected:
    Manual() {
        for (const char* name : {"scripts/run", "build/release/sprocket"}) {
            const std::filesystem::path link = folder_.root() / name;
            std::filesystem::create_directories(link.parent_path());
            std::filesystem::create_symlink(SPROCKET_PROGRAM, link);
        }
    }

    /// `$?` is the status of the command before. The time limit is only a guard against hanging.
    Outcome obey(const ShownCommand& command) {
        const std::string script = fmt::format(
            "unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER XDG_CONFIG_HOME XDG_DATA_HOME\n"
            "HOME=$PWD PATH=$PWD/build/release:$PATH; set -o pipefail; exec 2>&1; (exit {})\n{}",
            last_status_, command.text);
        Outcome outcome =
            run_program({"env", "-C", folder_.root(), "timeout", "300", "bash", "-c", script}, command.input);
        last_status_ = outcome.status;
        return outcome;
    }

private:
    TemporaryFolder folder_;
    int last_status_ = 0;
};

TEST_P(Manual, CommandsDoWhatThePageShows) {
    const ManualPage page = read_page(GetParam());
    ASSERT_FALSE(page.blocks.empty());
    const std::vector<ShownCommand> commands = commands_of(page);
    for (std::size_t index = 0; index < commands.size(); ++index) {
        const ShownCommand& command = commands[index];
        const std::string place = fmt::format("{}:{}: {}", GetParam(), command.line, command.text);
        SCOPED_TRACE(place);
        if (const std::string excuse = excuse_for(command); !excuse.empty()) {
            fmt::print("[ NOT RUN  ] {}\n             {}\n", place, excuse);
            continue;
        }
        const Outcome outcome = obey(command);
        const bool shows_status = index + 1 < commands.size() && commands[index + 1].text == "echo $?";
        EXPECT_TRUE(outcome.status == 0 || shows_status) << "status " << outcome.status << '\n'
                                                         << outcome.output;
        if (command.output) {
            EXPECT_TRUE(is_as_shown(outcome.output, *command.output))
                << "The page shows:\n"
                << *command.output << "The command printed:\n"
                << outcome.output;
        }
    }
}

/// Every test's process lists these as it starts, so the pages are not parsed.
std::vector<std::string> pages_with_blocks() {
    std::vector<std::string> pages = manual_pages();
    std::erase_if(pages, [](const std::string& page) {
        const Bytes bytes = read_file(project_path(page)).bytes;
        return std::string(bytes.begin(), bytes.end()).find("```") == std::string::npos;
    });
    return pages;
}

INSTANTIATE_TEST_SUITE_P(Page, Manual, testing::ValuesIn(pages_with_blocks()), [](const auto& page) {
    std::string name = std::filesystem::path(page.param).stem();
    std::ranges::replace(name, '-', '_');
    return name;
});

}  // namespace
}  // namespace sprocket::test
