#include "frontends/cli/signals.hpp"

#include <csignal>
#include <initializer_list>

namespace sprocket::cli {
namespace {

volatile std::sig_atomic_t noted_signal = 0;

void note_signal(int number) {
    noted_signal = number;
}

}  // namespace

void handle_signal(int number, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    sigaction(number, &action, nullptr);
}

void defer_stop_signals() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}) {
        // One that is ignored, as under nohup, stays so.
        if (struct sigaction present{};
            sigaction(number, nullptr, &present) == 0 && present.sa_handler != SIG_IGN) {
            handle_signal(number, note_signal);
        }
    }
}

bool stop_was_signalled() {
    return noted_signal != 0;
}

void die_if_signalled() {
    if (const int number = noted_signal; number != 0) {
        handle_signal(number, SIG_DFL);
        std::raise(number);
    }
}

}  // namespace sprocket::cli
