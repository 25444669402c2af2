#include "tests/frontends/desktop/screen.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

#include "core/names.hpp"
#include "machines/saved_state.hpp"

namespace sprocket::test {
namespace {

constexpr int screen_width = 1280;
constexpr int screen_height = 720;

pid_t start_into(TemporaryFolder& folder, const std::string& name,
                 const std::vector<std::string>& arguments) {
    const std::array streams{open("/dev/null", O_RDONLY),
                             open(folder.write(name + ".out", "").c_str(), O_WRONLY),
                             open(folder.write(name + ".err", "").c_str(), O_WRONLY)};
    const pid_t child = start_program(arguments, streams);
    std::ranges::for_each(streams, close);
    return child;
}

}  // namespace

Screen::Screen() {
    server_ =
        start_into(folder, "server",
                   {"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-r", "-fbdir", folder.root(),
                    "-screen", "0", fmt::format("{}x{}x24", screen_width, screen_height)});
    await_that("a display", [this] { return folder.read("server.out").ends_with('\n'); });
    display_ = "DISPLAY=:" + std::string(split(folder.read("server.out"), "\n").front());
}

Screen::~Screen() {
    for (const pid_t child : {program_, server_}) {
        if (child != 0) {
            kill(child, child == server_ ? SIGTERM : SIGKILL);
            status_of(child);
        }
    }
}

void Screen::start(const std::vector<std::string>& arguments, const std::vector<std::string>& environment) {
    std::vector<std::string> command{"env",
                                     display_,
                                     "SDL_VIDEODRIVER=x11",
                                     "SDL_RENDER_DRIVER=software",
                                     "SDL_AUDIODRIVER=dummy",
                                     "XMODIFIERS=@im=none",
                                     "GDK_SCALE=1",
                                     "XDG_CONFIG_HOME=" + folder.root().string(),
                                     "XDG_DATA_HOME=" + folder.root().string(),
                                     "SPROCKET_LANDMARKS=" + folder.write("landmarks", "")};
    // SDL leaves D-Bus's own tables behind.
    command.push_back("LSAN_OPTIONS=print_suppressions=0:suppressions=" +
                      folder.write("leaks", "leak:libdbus-1.so\n"));
    command.insert(command.end(), environment.begin(), environment.end());
    command.emplace_back(SPROCKET_PROGRAM);
    command.insert(command.end(), arguments.begin(), arguments.end());
    program_ = start_into(folder, "sprocket", command);
}

void Screen::launch(const std::vector<std::string>& arguments, const std::vector<std::string>& environment) {
    start(arguments, environment);
    await("menu: File");
    tool({"xdotool", "search", "--onlyvisible", "--name", "Sprocket", "windowmove", "0", "0", "windowfocus",
          "--sync"});
}

bool Screen::has_ended() const {
    siginfo_t ended{};
    return program_ != 0 && waitid(P_PID, program_, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ended.si_pid != 0;
}

Outcome Screen::finish() {
    await_that("the program's end", [this] { return has_ended(); });
    return {status_of(std::exchange(program_, 0)), folder.read("sprocket.out"), folder.read("sprocket.err")};
}

void Screen::await_that(const std::string& what, const std::function<bool()>& is_so) const {
    const auto deadline = std::chrono::steady_clock::now() + 120s;  // Only a guard against hanging.
    while (!is_so()) {
        if ((has_ended() || std::chrono::steady_clock::now() > deadline) && !is_so()) {
            throw Error("waited in vain for {}:\n{}{}", what,
                        folder.read(program_ != 0 ? "landmarks" : "server.err"),
                        program_ != 0 ? folder.read("sprocket.err") : "");
        }
        std::this_thread::sleep_for(15ms);
    }
}

std::optional<Screen::Area> Screen::find(std::string_view name) const {
    std::istringstream lines(folder.read("landmarks"));
    for (Area area; lines >> area.left >> area.top >> area.width >> area.height &&
                    std::getline(lines.ignore(), area.name);) {
        if ((area.name + '$').starts_with(name)) {
            return area;
        }
    }
    return std::nullopt;
}

Screen::Area Screen::await(const std::string& name) const {
    std::optional<Area> area;
    await_that(name, [&] { return (area = find(name)).has_value(); });
    return *area;
}

void Screen::await_absence(const std::string& name) const {
    await_that("the end of " + name, [&] { return !find(name); });
}

std::string Screen::tool(const std::vector<std::string>& arguments, std::string_view input) const {
    std::vector<std::string> command{"env", display_, "LC_ALL=C.UTF-8"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    const Outcome outcome = run_program(command, input);
    EXPECT_EQ(outcome.status, 0) << arguments.front() << ": " << outcome.errors;
    return outcome.output;
}

void Screen::click_at(int x, int y, int button) const {
    tool({"xdotool", "mousemove", std::to_string(x), std::to_string(y), "click", std::to_string(button)});
}

void Screen::click(const std::string& name, int button) const {
    const Area area = await(name);
    click_at(area.left + area.width / 2, area.top + area.height / 2, button);
}

void Screen::drag(const Area& from, int across, int down) const {
    const int x = from.left + from.width / 2;
    const int y = from.top + from.height / 2;
    tool({"xdotool", "mousemove", std::to_string(x), std::to_string(y), "mousedown", "1", "mousemove",
          std::to_string(x + across), std::to_string(y + down), "mouseup", "1"});
}

void Screen::press(std::string_view keys) const {
    std::vector<std::string> command{"xdotool", "key", "--delay", "30"};
    for (const std::string_view key : split(keys)) {
        command.emplace_back(key);
    }
    tool(command);
}

void Screen::type(const std::string& text) const {
    tool({"xdotool", "type", "--delay", "20", "--", text});
}

void Screen::choose(const std::string& path) const {
    await("field: File name");
    type(path);
    press("Return");
    await_absence("field: File name");
}

void Screen::command(const std::string& line) const {
    press("F3");
    click("tab: Console");
    click("field: Command");
    type(line);
    press("Return Escape");
}

void Screen::set_clipboard(std::string_view text) const {
    tool({"xclip", "-selection", "clipboard"}, text);
    await_that("the clipboard", [&] {
        return run_program({"env", display_, "xclip", "-o", "-selection", "clipboard"}).output == text;
    });
}

/// The server keeps its pixels at the end of a file, as blue, green, red and a spare byte.
int Screen::pixels_like(const Area& area, std::uint32_t colour) const {
    constexpr int tolerance = 40;
    const std::string file = folder.read("Xvfb_screen0");
    const std::string_view pixels =
        std::string_view(file).substr(file.size() - std::size_t{4} * screen_width * screen_height);
    int count = 0;
    for (int index = 0; index < area.width * area.height; ++index) {
        const std::string_view pixel = pixels.substr(
            4 * ((area.top + index / area.width) * screen_width + area.left + index % area.width), 3);
        const auto is_near = [&](int byte) {
            return std::abs(static_cast<std::uint8_t>(pixel[byte]) -
                            static_cast<int>(colour >> 8 * byte & 0xFF)) < tolerance;
        };
        count += is_near(0) && is_near(1) && is_near(2) ? 1 : 0;
    }
    return count;
}

std::unique_ptr<Installation> Screen::machine() {
    const std::string path = folder.path(fmt::format("{}.state", ++states_saved_));
    press("ctrl+shift+s");
    choose(path);
    click("notice: Saved " + path);
    return open_state(read_file(path));
}

void Screen::await_paper(std::string_view text) {
    std::string last;
    try {
        await_that(std::string(text), [&] { return (last = paper()).ends_with(text); });
    } catch (const Error&) {
        throw Error("the paper never ended with '{}':\n{}", text, last);
    }
}

}  // namespace sprocket::test
