// Loading the window's fifty libraries takes longer than most runs do. So `sprocket` links none of them, and
// when a window is wanted it becomes `sprocket-desktop`, which stands beside it and takes the same arguments.

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "frontends/cli/command_line.hpp"

namespace {

bool is_set(const char* variable) {
    const char* const value = std::getenv(variable);
    return value != nullptr && *value != 0;
}

/// Returns only if it cannot, with the reason.
std::string become_desktop(char** argv) {
    if (SPROCKET_DESKTOP == 0) {
        return "This Sprocket was built without its window";
    }
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !is_set("SDL_VIDEODRIVER")) {
        return "There is no display";
    }
    std::error_code error;
    const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", error);
    const std::string desktop =
        (error ? std::filesystem::path(argv[0]) : self).parent_path() / "sprocket-desktop";
    execvp(desktop.c_str(), argv);
    return fmt::format("{} cannot be started ({})", desktop, std::strerror(errno));
}

}  // namespace

int main(int argc, char** argv) {
    return sprocket::cli::run_command_line(argc, argv,
                                           [=](const auto& /*options*/) { return become_desktop(argv); });
}
