#pragma once

#include <exception>

#include "frontends/cli/console_run.hpp"
#include "frontends/cli/line_editor.hpp"
#include "frontends/debugger/script.hpp"

namespace sprocket::cli {

/// Gives the debugger its commands, from a script, a terminal or a pipe.
class DebugSession {
public:
    DebugSession(debugger::Timeline& timeline, ConsoleRun& run, double speed, debugger::FileRoles files);

    /// Says how it ended. If the user broke in, the rest of the script was left out.
    ConsoleRun::End play(debugger::Script script);
    /// At a terminal: lets the machine run, and prompts whenever it stops, until the time is up.
    void attend();
    /// Starts at the prompt. Commands from a pipe go on after a failure, and the first is thrown at the end.
    void debug(bool place_is_shown);
    /// Finishes any trace and probe.
    void close() { interpreter_.close(); }

private:
    ConsoleRun::End drive(ConsoleRun::Keys keys);
    void prompt_until(Time end);
    [[nodiscard]] std::optional<std::string> read_command();
    /// False if the session is over.
    bool obey(std::string_view written);
    void note_failure(std::string_view report, const std::exception_ptr& failure);

    debugger::Timeline& timeline_;
    ConsoleRun& run_;
    double speed_;
    debugger::Debugger debugger_;
    debugger::Interpreter interpreter_;
    std::optional<LineEditor> editor_;
    InputLines piped_;
    /// What an empty line repeats.
    std::string last_step_;
    std::exception_ptr first_failure_;
};

}  // namespace sprocket::cli
