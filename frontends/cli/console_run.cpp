#include "frontends/cli/console_run.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <thread>
#include <utility>

#include "frontends/cli/pause_prompt.hpp"
#include "frontends/cli/signals.hpp"

namespace sprocket::cli {
namespace {

constexpr std::string_view control_c = "\x03";
constexpr char control_e = 0x05;

std::string halt_notice(const Machine& machine) {
    const InstructionSet& set = machine.main_instruction_set();
    return fmt::format("The machine has halted, with PC at {}.",
                       set.digits(machine.main_cpu().register_named("PC"), set.address_bits));
}

}  // namespace

ConsoleRun::ConsoleRun(Machine& machine, Typist& typist, Time stop_at)
    : machine_(machine),
      typist_(typist),
      stop_at_(stop_at),
      interactive_(isatty(STDIN_FILENO) != 0),
      output_is_terminal_(isatty(STDOUT_FILENO) != 0) {
    defer_stop_signals();
    if (machine_.console() != nullptr) {
        machine_.console()->set_listener([this](std::string_view text) { print(text); });
    }
    if (interactive_) {
        terminal_.emplace();
        notify("Control-E pauses the machine; then 'quit' ends the run.");
    }
}

ConsoleRun::~ConsoleRun() {
    if (machine_.console() != nullptr) {
        machine_.console()->set_listener({});
    }
    typist_.set_source({});
    if (line_is_open_) {
        std::fputc('\n', stdout);
    }
    std::fflush(stdout);
}

void ConsoleRun::print(std::string_view text) {
    if (text == "\a" && !output_is_terminal_) {
        return;
    }
    if (constexpr std::size_t most_kept = 4096; booting_ && boot_output_.size() < most_kept) {
        boot_output_ += text;
    }
    std::fwrite(text.data(), 1, text.size(), stdout);
    line_is_open_ = text == "\a" ? line_is_open_ : !text.ends_with('\n');
}

void ConsoleRun::notify(std::string_view message) {
    std::fflush(stdout);
    const bool shares_the_line = output_is_terminal_ && std::exchange(line_is_open_, false);
    fmt::print(stderr, "{}{}\n", shares_the_line ? "\n" : "", message);
}

bool ConsoleRun::run_to_prompt() {
    booting_ = true;
    const bool reached = run(Goal::prompt, top_speed);
    booting_ = false;
    return reached;
}

void ConsoleRun::run_to_end(double speed) {
    if (interactive_) {
        take_live_keys(std::exchange(typed_ahead_, {}));
    } else {
        typist_.set_source([this] {
            if (input_.has_ended()) {
                return;
            }
            std::fflush(stdout);
            if (const std::optional<InputLines::Lines> lines = input_.next()) {
                typist_.type(lines->text, InputLines::name, lines->first_number);
            }
        });
    }
    run(Goal::end, speed);
    if (interactive_ || stop_was_signalled()) {
        return;
    }
    if (typist_.is_halted()) {
        notify(halt_notice(machine_));
    }
    if (typist_.keys_queued() > 0) {
        notify(fmt::format("{} keys were not typed: the run ended before the guest waited for them.",
                           typist_.keys_queued()));
    }
}

bool ConsoleRun::has_reached(Goal goal) const {
    if (goal == Goal::prompt) {
        return typist_.is_at_prompt() || typist_.is_halted();
    }
    return !interactive_ && stop_at_ == never && (typist_.is_idle() || typist_.is_halted());
}

bool ConsoleRun::run(Goal goal, double speed) {
    constexpr int advances_between_clock_readings = 8;
    const System& system = machine_.system();
    while (!has_reached(goal)) {
        if (system.now() >= stop_at_ || quitting_ || stop_was_signalled() || std::ferror(stdout) != 0) {
            return false;
        }
        // There is no point in racing while a person thinks.
        const bool resting = interactive_ && stop_at_ == never && typist_.is_idle();
        const Time end =
            std::min(stop_at_, pacer_.begin_frame(system.now(), resting ? std::min(speed, 1.0) : speed));
        const bool was_halted = typist_.is_halted();
        bool has_halted = false;
        for (int count = 1; system.now() < end && !has_reached(goal) && !has_halted; ++count) {
            typist_.advance(end);
            has_halted = interactive_ && stop_at_ == never && !was_halted && typist_.is_halted();
            if (count % advances_between_clock_readings == 0 && pacer_.time_left().count() <= 0) {
                break;
            }
        }
        finish_frame(system.now() == end && end != stop_at_);
        if (has_halted) {
            pause(halt_notice(machine_));
        }
    }
    return true;
}

void ConsoleRun::finish_frame(bool wait) {
    using namespace std::chrono_literals;
    std::fflush(stdout);
    if (!interactive_) {
        std::this_thread::sleep_for(wait ? pacer_.time_left() : 0ms);
        return;
    }
    do {
        const std::optional<std::string> keys =
            read_standard_input(wait ? std::max(pacer_.time_left(), 0ms) : 0ms);
        quitting_ = quitting_ || !keys;
        take_live_keys(keys.value_or(""));
    } while (wait && !quitting_ && pacer_.time_left() > 0ms);
}

void ConsoleRun::take_live_keys(const std::string& keys) {
    const std::size_t pause_key = keys.find(control_e);
    const std::string for_guest = without_escape_sequences(std::string_view(keys).substr(0, pause_key));
    if (booting_) {
        typed_ahead_ += for_guest;
    } else if (!for_guest.empty() && typist_.can_type()) {
        offer_to_drop_keys(for_guest == control_c);
        if (!typist_.type_live(for_guest)) {
            std::fputc('\a', stderr);
        }
    }
    if (pause_key != std::string::npos) {
        pause("Paused.", keys.substr(pause_key + 1));
    }
}

/// Control-C can leave the rest of a file to be typed at the wrong prompts.
void ConsoleRun::offer_to_drop_keys(bool is_control_c) {
    const bool is_due = is_control_c && typist_.keys_queued() > 0;
    if (std::exchange(drop_is_offered_, is_due) && is_due) {
        typist_.drop_keys();
    } else if (is_due) {
        notify(
            fmt::format("{} keys are still to be typed. Control-C again drops them.", typist_.keys_queued()));
    }
}

void ConsoleRun::pause(std::string_view reason, std::string typed_ahead) {
    terminal_.reset();
    notify(fmt::format("{} Type continue, quit or help.", reason));
    quitting_ = !prompt_while_paused(machine_, InputLines(std::move(typed_ahead)));
    terminal_.emplace();
}

}  // namespace sprocket::cli
