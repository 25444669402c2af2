#include "frontends/debugger/interpreter.hpp"

#include "core/names.hpp"
#include "devices/media/text.hpp"
#include "frontends/debugger/reports.hpp"

namespace sprocket::debugger {
namespace {

std::string hint_for(std::string_view typed) {
    const std::vector<std::string> names = command_names();
    const auto longer =
        std::ranges::find_if(names, [&](const std::string& name) { return name.starts_with(typed); });
    const std::string hint = suggestion(longer != names.end() ? *longer : typed, names);
    return hint.empty() ? "; 'help' lists them" : hint;
}

}  // namespace

Interpreter::Interpreter(Debugger& debugger, Options options)
    : debugger_(debugger), options_(std::move(options)) {
    pass_on_notices();
}

void Interpreter::execute(std::string_view line) {
    Scanner scanner(line);
    if (scanner.at_end()) {
        return;
    }
    const std::size_t start = scanner.offset();
    const std::string_view name = scanner.next_word().empty() ? scanner.token("") : scanner.next_word();
    const Command* const command = find_command(name);
    if (command == nullptr) {
        throw CommandError(start, "there is no command '{}'{}", name, hint_for(name));
    }
    scanner.skip(name.size());
    if (!can_obey_beside_run(line)) {
        interrupt();
        obey(*command, scanner, start);
        return;
    }
    std::exception_ptr failure;
    run_->stand_aside([&] {
        try {
            obey(*command, scanner, start);
        } catch (const Error&) {
            failure = std::current_exception();
        }
    });
    if (failure) {
        std::rethrow_exception(failure);
    }
}

bool Interpreter::can_obey_beside_run(std::string_view line) const {
    const Command* const command = command_of(line);
    return run_ && run_->is_live() &&
           (is_among(command, looking_commands()) || is_among(command, breakpoint_commands()));
}

void Interpreter::obey(const Command& command, Scanner& scanner, std::size_t start) {
    const std::size_t arguments = scanner.at_end() ? start : scanner.offset();
    try {
        command.obey(*this, scanner);
    } catch (const CheckFailed&) {
        throw;
    } catch (const CommandError&) {
        throw;
    } catch (const Error& error) {
        throw CommandError(arguments, "{}", error.what());
    }
    pass_on_notices();
}

void Interpreter::start(std::unique_ptr<Run> run, Sequel sequel) {
    run_ = std::move(run);
    sequel_ = std::move(sequel);
}

void Interpreter::start(Goal goal, Sequel sequel) {
    if (goal.deadline > options_.time_limit) {
        goal.deadline = options_.time_limit;
        goal.at_deadline = Stop::Reason::out_of_time;
    }
    goal.ends_when_idle = goal.ends_when_idle && !attended_;
    if (!goal.reads_console) {
        unread_text_.clear();
    }
    start(std::make_unique<ForwardRun>(debugger_, std::move(goal)), std::move(sequel));
}

void Interpreter::advance(Time end) {
    const std::optional<Stop> stop = run_->advance(end);
    pass_on_printed();
    if (stop) {
        end_run(*stop);
    }
}

void Interpreter::interrupt() {
    if (run_) {
        end_run(run_->interrupt());
    }
}

void Interpreter::drop_run() {
    run_.reset();
    sequel_ = {};
}

void Interpreter::end_run(const Stop& stop) {
    pass_on_printed();
    run_.reset();
    if (!stop.hits.empty()) {
        debugger_.select(*stop.hits.back().processor);
    }
    if (options_.stopped) {
        options_.stopped(stop);
    }
    say(cause_of(stop, debugger_));
    say(stop.report);
    if (const Sequel sequel = std::exchange(sequel_, {})) {
        sequel(stop);
    } else if (stop.reason != Stop::Reason::waiting) {
        say(place_of(debugger_));
    }
}

void Interpreter::close() {
    if (run_) {
        run_->interrupt();
        run_.reset();
    }
    debugger_.set_trace(nullptr);
    debugger_.set_probe(nullptr);
    pass_on_notices();
}

void Interpreter::say(std::string_view text) const {
    if (!text.empty()) {
        options_.say(text);
    }
}

void Interpreter::pass_on_printed() {
    if (const std::string text = run_->take_printed(); !text.empty()) {
        options_.print(text);
    }
}

void Interpreter::disturb(Timeline::Change change, std::size_t size) const {
    debugger_.step_anchor().forget();
    debugger_.timeline().change(
        [change = std::move(change)](Installation& installation) {
            change(installation);
            installation.look_afresh();
        },
        size);
}

void Interpreter::pass_on_notices() {
    for (const std::string& notice : debugger_.timeline().drive_files().take_notices()) {
        say(notice);
    }
    for (const std::string& notice : debugger_.take_notices()) {
        say(notice);
    }
}

std::string plain_command(std::string_view line) {
    std::string plain = plain_form(line);
    const Command* const command = command_of(plain);
    if (command == nullptr ||
        (command->takes != Command::Takes::files && command->takes != Command::Takes::signals)) {
        return plain;
    }
    for (plain.clear(); !line.empty();) {
        const char32_t character = take_character(line);
        plain += to_utf8(plain_form(character) == '"' ? '"' : character);
    }
    return plain;
}

std::string with_place(const CommandError& error, std::string_view line) {
    constexpr std::size_t widest = 100;
    std::string shown;
    std::string margin;
    for (std::string_view rest = line; !rest.empty() && shown.size() < margin.size() + widest;) {
        const bool is_before = line.size() - rest.size() < error.offset();
        const char32_t character = take_character(rest);
        shown += character < ' ' ? " " : to_utf8(character);
        margin += is_before ? " " : "";
        if (margin.size() > widest) {  // Only the part near the place is shown.
            shown.clear();
            margin.clear();
        }
    }
    return fmt::format("{}\n  {}\n  {}^", error.what(), shown, margin);
}

}  // namespace sprocket::debugger
