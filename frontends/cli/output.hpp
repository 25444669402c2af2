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
    bool is_terminal_;
    bool shares_a_screen_;
    bool line_is_open_ = false;
    std::string line_to_resume_;
};

}  // namespace sprocket::cli
