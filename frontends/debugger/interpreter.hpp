#pragma once

#include "frontends/debugger/command.hpp"
#include "frontends/debugger/file_roles.hpp"
#include "frontends/debugger/forward_run.hpp"

namespace sprocket::debugger {

/// An `assert` or a `wait` did not find what it expected.
class CheckFailed : public Error {
public:
    using Error::Error;
};

/// Obeys the debugger's commands, for a script, a terminal or a window alike. A command that takes time only
/// starts a run, which the caller then drives with `advance`.
class Interpreter {
public:
    using Printer = std::function<void(std::string_view)>;
    struct Options {
        /// Gets one or more lines, with no end after the last.
        Printer say;
        /// Gets the console's text.
        Printer print;
        /// Nothing runs past it.
        Time time_limit = never;
        FileRoles files{};
        /// Hears of the end of each run, before it is reported.
        std::function<void(const Stop&)> stopped{};
    };

    Interpreter(Debugger& debugger, Options options);

    /// Whether a person can type at the console. If not, runs end when the guest waits in vain.
    void set_attended(bool attended) { attended_ = attended; }

    /// Throws `CommandError`, and then nothing has changed, or `CheckFailed`.
    void execute(std::string_view line);
    /// Any other line interrupts the run.
    [[nodiscard]] bool can_obey_beside_run(std::string_view line) const;
    /// Null unless a command is running.
    [[nodiscard]] Run* run() const { return run_.get(); }
    /// Both may throw `CheckFailed`.
    void advance(Time end = never);
    void interrupt();
    /// Ends a live run at the instant where it stands, with no report.
    void drop_run();
    [[nodiscard]] bool has_quit() const { return has_quit_; }
    /// Finishes any trace and probe.
    void close();

    // For the commands.

    /// Called once the run has been reported.
    using Sequel = std::function<void(const Stop&)>;

    [[nodiscard]] Debugger& debugger() const { return debugger_; }
    [[nodiscard]] FileRoles& files() { return options_.files; }
    void say(std::string_view text) const;
    void pass_on_notices();
    /// Makes a change that may end the guest's wait for a key.
    void disturb(Timeline::Change change, std::size_t size = 0) const;
    void start(std::unique_ptr<Run> run, Sequel sequel = {});
    /// Fits `goal` to the time limit, and to whether anybody is there to type.
    void start(Goal goal, Sequel sequel = {});
    void quit() { has_quit_ = true; }
    /// What the console printed after the text that a `wait` found, until anything else runs.
    [[nodiscard]] std::string& unread_text() { return unread_text_; }

private:
    void obey(const Command& command, Scanner& scanner, std::size_t start);
    void end_run(const Stop& stop);
    void pass_on_printed();

    Debugger& debugger_;
    Options options_;
    bool attended_ = false;
    std::unique_ptr<Run> run_;
    Sequel sequel_;
    std::string unread_text_;
    bool has_quit_ = false;
};

/// `line` without typographic quotes, dashes and spaces. A file's name keeps all but the double quotes.
[[nodiscard]] std::string plain_command(std::string_view line);

/// The message, then the line, then a mark under the place.
[[nodiscard]] std::string with_place(const CommandError& error, std::string_view line);

}  // namespace sprocket::debugger
