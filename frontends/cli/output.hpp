#pragma once

#include <string>
#include <string_view>

namespace sprocket::cli {

/// The console on standard output, and all else on standard error, kept apart where they share a screen.
class Output {
public:
    Output();
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    /// For a console that rewrites its lines. Unless a person is looking on, only the last form of each line
    /// is then printed, when it ends.
    void hold_lines() { holds_lines_ = !is_terminal_; }
    /// Takes the console's text.
    void print(std::string_view text);
    void notify(std::string_view message);
    /// Makes way for a prompt.
    void end_line();
    /// If a message has cut the console's line, prints it again, so that the guest's prompt is in sight.
    /// `paper` is all that the console shows.
    void prepare_to_resume(std::string_view paper);
    void resume();

private:
    void hold(char character);
    void print_held_line();

    bool is_terminal_;
    bool shares_a_screen_;
    bool line_is_open_ = false;
    bool holds_lines_ = false;
    std::string held_line_;
    std::string line_to_resume_;
};

}  // namespace sprocket::cli
