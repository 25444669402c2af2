#pragma once

#include "frontends/cli/console_run.hpp"
#include "frontends/cli/line_editor.hpp"
#include "frontends/debugger/script.hpp"

namespace sprocket::cli {

/// Gives the debugger its commands, from a script, a terminal or a pipe.
class DebugSession {
public:
    DebugSession(debugger::Timeline& timeline, ConsoleRun& run, double speed);

    /// Says how it ended. If the user broke in, the rest of the script was left out.
    ConsoleRun::End play(const debugger::Script& script);
    /// At a terminal: lets the machine run, and prompts whenever it stops, until the time is up.
    void attend();
    /// Starts at the prompt.
    void debug();
    /// Finishes any trace and probe.
    void close() { interpreter_.close(); }

private:
    ConsoleRun::End drive(ConsoleRun::Keys keys);
    void prompt_until(Time end);
    [[nodiscard]] std::optional<std::string> read_command();
    /// False if the session is over.
    bool obey(const std::string& line);

    debugger::Timeline& timeline_;
    ConsoleRun& run_;
    double speed_;
    debugger::Debugger debugger_;
    debugger::Interpreter interpreter_;
    std::optional<LineEditor> editor_;
    InputLines piped_;
    /// What an empty line repeats.
    std::string last_step_;
};

}  // namespace sprocket::cli
