#pragma once

#include <limits>

#include "frontends/cli/pacer.hpp"
#include "frontends/cli/standard_input.hpp"
#include "frontends/cli/terminal.hpp"
#include "machines/typist.hpp"

namespace sprocket::cli {

inline constexpr double top_speed = std::numeric_limits<double>::infinity();

/// Runs a machine with its console on standard input and output. At a terminal the keys are live; otherwise
/// input is read as the guest asks for it.
class ConsoleRun {
public:
    /// Nothing runs past `stop_at`.
    ConsoleRun(Machine& machine, Typist& typist, Time stop_at);
    ConsoleRun(const ConsoleRun&) = delete;
    ConsoleRun& operator=(const ConsoleRun&) = delete;
    ~ConsoleRun();

    [[nodiscard]] bool is_interactive() const { return interactive_; }

    /// Runs at top speed until the queued keys are typed and the guest wants more. False if the run ends
    /// first.
    bool run_to_prompt();
    /// The start of what was printed meanwhile.
    [[nodiscard]] const std::string& boot_output() const { return boot_output_; }
    /// Runs until the user quits, or, away from a terminal, until there is nothing left to do.
    void run_to_end(double speed);

    /// Prints a line for the user on standard error, apart from the console's text.
    void notify(std::string_view message);

private:
    enum class Goal { prompt, end };

    bool run(Goal goal, double speed);
    [[nodiscard]] bool has_reached(Goal goal) const;
    void print(std::string_view text);
    void take_live_keys(const std::string& keys);
    void offer_to_drop_keys(bool is_control_c);
    void pause(std::string_view reason, std::string typed_ahead = {});
    void finish_frame(bool wait);

    Machine& machine_;
    Typist& typist_;
    Time stop_at_;
    bool interactive_;
    bool output_is_terminal_;
    std::optional<RawTerminal> terminal_;
    InputLines input_;
    Pacer pacer_;
    /// Live keys that came during the boot, and must follow any example.
    std::string typed_ahead_;
    std::string boot_output_;
    bool booting_ = false;
    bool drop_is_offered_ = false;
    bool line_is_open_ = false;
    bool quitting_ = false;
};

}  // namespace sprocket::cli
