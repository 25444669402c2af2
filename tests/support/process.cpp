#include "tests/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

/// Such a test must not open a window, even where there is a display.
std::vector<std::string> sprocket_command(std::vector<std::string> arguments) {
    if (!arguments.empty() && arguments.front() == "run" &&
        std::ranges::count(arguments, "--headless") == 0) {
        arguments.insert(arguments.begin() + 1, "--headless");
    }
    arguments.insert(arguments.begin(), SPROCKET_PROGRAM);
    return arguments;
}

}  // namespace

pid_t start_program(std::vector<std::string> arguments, const std::array<int, 3>& streams) {
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& each) { return each.data(); });
    const pid_t child = fork();
    if (child == 0) {
        for (int stream = 0; stream < 3; ++stream) {
            dup2(streams[stream], stream);
        }
        for (const int number : {SIGINT, SIGHUP, SIGTERM, SIGPIPE}) {
            std::signal(number, SIG_DFL);
        }
        execvp(pointers[0], pointers.data());
        _exit(127);
    }
    return child;
}

int status_of(pid_t child) {
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

Outcome run_sprocket(const std::vector<std::string>& arguments, std::string_view input) {
    return run_program(sprocket_command(arguments), input);
}

Outcome run_sprocket_after(std::string_view preparation, const std::vector<std::string>& arguments,
                           std::string_view input) {
    std::vector<std::string> command = sprocket_command(arguments);
    command.insert(command.begin(), {"bash", "-c", fmt::format("{}\nexec \"$0\" \"$@\"", preparation)});
    return run_program(command, input);
}

Outcome run_program(const std::vector<std::string>& arguments, std::string_view input) {
    TemporaryFolder folder;
    const std::array streams{open(folder.write("in", input).c_str(), O_RDONLY),
                             open(folder.write("out", "").c_str(), O_WRONLY),
                             open(folder.write("err", "").c_str(), O_WRONLY)};
    const int status = status_of(start_program(arguments, streams));
    for (const int stream : streams) {
        close(stream);
    }
    return {status, folder.read("out"), folder.read("err")};
}

Conversation::Conversation(Through through, const std::vector<std::string>& arguments) {
    std::array<int, 2> ends{};
    const int result = through == Through::terminal
                           ? openpty(ends.data(), &ends[1], nullptr, nullptr, nullptr)
                           : socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
    if (result != 0) {
        throw Error("no terminal or socket pair is to be had");
    }
    ours_ = ends[0];
    theirs_ = ends[1];
    fcntl(ours_, F_SETFD, FD_CLOEXEC);
    tcgetattr(theirs_, &as_found_);
    child_ = start_program(sprocket_command(arguments), {theirs_, theirs_, theirs_});
}

Conversation::~Conversation() {
    if (child_ != 0) {
        signal(SIGKILL);
        finish();
    }
    close(ours_);
    close(theirs_);
}

void Conversation::send(std::string_view keys) const {
    ASSERT_EQ(write(ours_, keys.data(), keys.size()), static_cast<ssize_t>(keys.size()));
}

std::string Conversation::await(std::string_view text) {
    constexpr int patience_ms = 120'000;  // Only a guard against hanging.
    while (unread_.find(text) == std::string::npos) {
        pollfd wanted{.fd = ours_, .events = POLLIN, .revents = 0};
        std::array<char, 256> block{};
        const ssize_t count = poll(&wanted, 1, patience_ms) > 0 ? read(ours_, block.data(), block.size()) : 0;
        if (count <= 0) {
            throw Error("'{}' did not come after:\n{}", text, unread_);
        }
        unread_.append(block.data(), static_cast<std::size_t>(count));
    }
    std::string seen = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, seen.size());
    std::erase(seen, '\r');
    return seen;
}

void Conversation::signal(int number) const {
    kill(child_, number);
}

int Conversation::finish() {
    return status_of(std::exchange(child_, 0));
}

bool Conversation::terminal_is_as_found() const {
    termios now{};
    tcgetattr(theirs_, &now);
    return now.c_lflag == as_found_.c_lflag && now.c_iflag == as_found_.c_iflag &&
           now.c_oflag == as_found_.c_oflag && std::ranges::equal(now.c_cc, as_found_.c_cc);
}

}  // namespace sprocket::test
