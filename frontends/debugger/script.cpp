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

Script::Script(const File& file) : name_(file.name), text_(decode_text(file)) {}

void Script::play(Interpreter& interpreter, const std::function<bool()>& drive) const {
    std::size_t number = 0;
    for (const std::string_view written : lines_of(text_)) {
        const std::string line = plain_command(written);
        ++number;
        try {
            interpreter.execute(line);
            if (interpreter.has_quit() || !drive()) {
                return;
            }
        } catch (const CommandError& error) {
            throw Error("{}:{}:{}: {}", name_, number, column_of(line, error.offset()),
                        with_place(error, line));
        } catch (const CheckFailed& failure) {
            throw CheckFailed("{}:{}: {}{}", name_, number, failure.what(),
                              console_report(interpreter.debugger().timeline().machine()));
        }
    }
}

}  // namespace sprocket::debugger
