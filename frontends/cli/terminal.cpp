#include "frontends/cli/terminal.hpp"

#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "frontends/cli/signals.hpp"

namespace sprocket::cli {
namespace {

constexpr std::array crash_signals{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};

// Signal handlers need these.
termios as_found;
termios raw;

void on_crash(int number) {
    tcsetattr(STDIN_FILENO, TCSANOW, &as_found);
    handle_signal(number, SIG_DFL);
    std::raise(number);
}

void on_suspend(int /*number*/) {
    const int interrupted_errno = errno;
    tcsetattr(STDIN_FILENO, TCSANOW, &as_found);
    std::raise(SIGSTOP);
    errno = interrupted_errno;
}

void on_continue(int /*number*/) {
    const int interrupted_errno = errno;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    errno = interrupted_errno;
}

void set_handlers(bool wanted) {
    for (const int number : crash_signals) {
        handle_signal(number, wanted ? on_crash : SIG_DFL);
    }
    handle_signal(SIGTSTP, wanted ? on_suspend : SIG_DFL);
    handle_signal(SIGCONT, wanted ? on_continue : SIG_DFL);
}

}  // namespace

RawTerminal::RawTerminal() {
    tcgetattr(STDIN_FILENO, &as_found);
    raw = as_found;
    raw.c_lflag &= ~tcflag_t{ICANON | ECHO | ISIG | IEXTEN};
    raw.c_iflag &= ~tcflag_t{ICRNL | INLCR | IGNCR | IXON | ISTRIP};
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    set_handlers(true);
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

RawTerminal::~RawTerminal() {
    set_handlers(false);
    tcsetattr(STDIN_FILENO, TCSANOW, &as_found);
}

std::string without_escape_sequences(std::string_view keys) {
    constexpr char escape = 0x1B;
    std::string kept;
    for (std::size_t at = 0; at < keys.size(); ++at) {
        if (keys[at] != escape || at + 1 == keys.size() || (keys[at + 1] != '[' && keys[at + 1] != 'O')) {
            kept += keys[at];
            continue;
        }
        // Parameters run up to a final letter or tilde.
        for (at += 2; at < keys.size() && keys[at] < '@'; ++at) {
        }
    }
    return kept;
}

}  // namespace sprocket::cli
