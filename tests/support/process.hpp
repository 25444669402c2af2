#pragma once

#include <sys/types.h>
#include <termios.h>

#include <array>
#include <string>
#include <vector>

namespace sprocket::test {

struct Outcome {
    /// As a shell gives it: 128 and the number, for a signal.
    int status;
    std::string output;
    std::string errors;
};

/// The first argument names the program.
pid_t start_program(std::vector<std::string> arguments, const std::array<int, 3>& streams);
/// Waits for its end.
int status_of(pid_t child);
Outcome run_program(const std::vector<std::string>& arguments, std::string_view input = "");

/// Runs the real `sprocket` to its end, with no window.
Outcome run_sprocket(const std::vector<std::string>& arguments, std::string_view input = "");

/// The same, after the shell has obeyed `preparation`, such as a `ulimit` or an `export`.
Outcome run_sprocket_after(std::string_view preparation, const std::vector<std::string>& arguments,
                           std::string_view input = "");

/// The real `sprocket`, running, with both its outputs joined.
class Conversation {
public:
    enum class Through { terminal, pipes };

    Conversation(Through through, const std::vector<std::string>& arguments);
    Conversation(const Conversation&) = delete;
    Conversation& operator=(const Conversation&) = delete;
    ~Conversation();

    void send(std::string_view keys) const;
    /// Gives all that came up to and with `text`. Throws if it does not come.
    std::string await(std::string_view text);
    void signal(int number) const;
    /// Waits for the end, and gives the status.
    int finish();

    [[nodiscard]] bool terminal_is_as_found() const;

private:
    int ours_ = -1;
    int theirs_ = -1;
    termios as_found_{};
    pid_t child_ = 0;
    std::string unread_;
};

}  // namespace sprocket::test
