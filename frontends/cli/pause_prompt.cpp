#include "frontends/cli/pause_prompt.hpp"

#include "core/error.hpp"
#include "core/names.hpp"
#include "devices/media/image_file.hpp"
#include "frontends/cli/terminal.hpp"

namespace sprocket::cli {
namespace {

constexpr std::string_view help =
    "continue    let the machine run on\n"
    "tape FILE   put a tape in the reader\n"
    "reset       press the reset button\n"
    "regs        show the registers\n"
    "quit        end the run\n";

void print_registers(const Machine& machine) {
    std::string line;
    for (const Register& each : machine.main_cpu().registers()) {
        line +=
            fmt::format("{}={} ", each.name, machine.main_instruction_set().digits(each.value, each.bits));
    }
    fmt::print(stderr, "{}\n", trimmed(line));
}

void obey(Machine& machine, std::string_view command, std::string_view argument) {
    if (command == "tape" && !argument.empty()) {
        const bool quoted = argument.size() > 1 && argument.starts_with('"') && argument.ends_with('"');
        machine.reader().mount(
            tape_frames(read_file(quoted ? argument.substr(1, argument.size() - 2) : argument)));
    } else if (command == "reset" && argument.empty()) {
        machine.system().reset();
    } else if (command == "regs") {
        print_registers(machine);
    } else if (command == "help" || command == "tape" || command == "reset") {
        fmt::print(stderr, "{}", help);
    } else if (!command.empty()) {
        throw Error("there is no command '{}'{}", command,
                    suggestion(command, {"continue", "tape", "reset", "regs", "quit", "help"}));
    }
}

}  // namespace

bool prompt_while_paused(Machine& machine, InputLines input) {
    for (;;) {
        fmt::print(stderr, "(sprocket) ");
        const std::optional<InputLines::Lines> typed = input.next();
        if (!typed) {
            fmt::print(stderr, "\n");
            return false;
        }
        const std::string text = without_escape_sequences(typed->text);
        const std::string_view line = trimmed(text);
        const std::string_view command = line.substr(0, line.find(' '));
        if (command == "quit" || command == "q") {
            return false;
        }
        if (command == "continue" || command == "c") {
            return true;
        }
        try {
            obey(machine, command, trimmed(line.substr(command.size())));
        } catch (const Error& error) {
            fmt::print(stderr, "{}\n", error.what());
        }
    }
}

}  // namespace sprocket::cli
