#include "frontends/cli/command_line.hpp"
#include "frontends/desktop/desktop.hpp"

int main(int argc, char** argv) {
    return sprocket::cli::run_command_line(argc, argv, sprocket::desktop::run_desktop);
}
