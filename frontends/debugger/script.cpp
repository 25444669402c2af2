#include "frontends/debugger/script.hpp"

#include "devices/media/text.hpp"
#include "frontends/debugger/reports.hpp"

namespace sprocket::debugger {
namespace {

std::string console_report(const Machine& machine) {
    constexpr std::size_t lines_shown = 10;
    if (machine.console() == nullptr) {
        return {};
    }
    const std::string lines = last_lines_of(*machine.console(), lines_shown, "  | ");
    return lines.empty() ? "\nThe console has printed nothing." : "\nThe console's last lines:\n" + lines;
}

std::size_t column_of(std::string_view line, std::size_t offset) {
    std::size_t column = 1;
    for (std::string_view before = line.substr(0, offset); !before.empty(); take_character(before)) {
        ++column;
    }
    return column;
}

}  // namespace

Script::Script(const File& file)
    : name_(file.name), text_(std::make_shared<const std::string>(decode_text(file))) {}

void Script::obey_next(Interpreter& interpreter) {
    std::string_view rest = std::string_view(*text_).substr(read_);
    line_ = plain_command(take_line(rest));
    read_ = text_->size() - rest.size();
    ++obeyed_;
    follow(interpreter, [&] { interpreter.execute(line_); });
}

void Script::follow(Interpreter& interpreter, const std::function<void()>& drive) const {
    try {
        drive();
    } catch (const CommandError& error) {
        throw Error("{}:{}:{}: {}", name_, obeyed_, column_of(line_, error.offset()),
                    with_place(error, line_));
    } catch (const CheckFailed& failure) {
        throw CheckFailed("{}:{}: {}{}", name_, obeyed_, failure.what(),
                          console_report(interpreter.debugger().timeline().machine()));
    }
}

void Script::play(Interpreter& interpreter, const std::function<bool()>& drive) {
    for (bool goes_on = true; goes_on && has_more();) {
        obey_next(interpreter);
        follow(interpreter, [&] { goes_on = !interpreter.has_quit() && drive(); });
    }
}

}  // namespace sprocket::debugger
