#include "tests/support/gimini.hpp"

#include "core/names.hpp"
#include "devices/media/gimini_tape.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::test {

Gimini::Gimini(const std::vector<std::string>& assignments, const std::string& name)
    : installation(machine_file_with(name, assignments)) {
    machine.console()->set_listener([this](std::string_view text) { printed_ += text; });
    run_to_prompt();
}

std::string Gimini::type(std::string_view text) {
    typist.type(text, "test");
    return run_to_prompt();
}

std::string Gimini::boot(const File& tape) {
    begin_boot(machine, typist, tape);
    return run_to_prompt();
}

std::string Gimini::boot(std::string_view source) {
    return boot(File{"test.tape", write_gimini_tape(assemble(source).image)});
}

std::string Gimini::run_for(Time duration) {
    for (const Time end = now() + duration; now() < end;) {
        installation.advance(end);
    }
    return std::exchange(printed_, {});
}

std::string Gimini::run_to_prompt() {
    const Time deadline = now() + 1h;
    while (!typist.is_at_prompt() && !installation.is_halted()) {
        if (now() > deadline) {
            throw Error("the guest has not asked for a key in an hour, after:\n{}", printed_);
        }
        installation.advance();
    }
    return std::exchange(printed_, {});
}

Simuprog::Simuprog(const std::string& name, const std::vector<std::string>& assignments,
                   std::string_view program)
    : Gimini(assignments, name) {
    begin_other_consoles(installation);
    boot(program.empty() ? machine.boot_procedure().program.value() : built_in_program(program).tape);
}

void Simuprog::enter(std::string_view equations, const std::map<std::string, std::string>& values) {
    if (const std::string printed = type(fmt::format("INEQ\n{}\n\n", equations));
        printed.find("##") != std::string::npos) {
        throw Error("SIMUPROG refused an equation:\n{}", printed);
    }
    for (const char* command : {"SPAR\nY", "SIC\nY"}) {
        for (std::string printed = type(command); printed.ends_with("= >");) {
            const std::string_view prompt = lines_of(printed).back();
            const auto value = values.find(std::string(prompt.substr(0, prompt.find('='))));
            printed = type(value != values.end() ? value->second : "\n");
        }
    }
}

void Simuprog::tabulate(std::string_view columns, int steps, int interval) {
    type(fmt::format("STAB\nY\n{}\n\nSTPS\nY\n{}\nTINT\nY\n{}", columns, steps, interval));
}

ExtendedSimuprog::ExtendedSimuprog()
    : Simuprog("gimini", {full_memory, quick_lines[0], quick_lines[1], quick_lines[2]}, "simuprog-extended") {
}

std::string ExtendedSimuprog::save() {
    const auto earlier = std::ssize(machine.punch().punched());
    type("SAVE");
    const Bytes& punched = machine.punch().punched();
    return {punched.begin() + earlier, punched.end()};
}

std::string ExtendedSimuprog::load(std::string_view tape) {
    constexpr std::string_view command = "LOAD\n";
    constexpr std::string_view prompt = "\nC >";
    mount(tape);
    const std::string printed = type(command);
    return printed.substr(command.size(), printed.size() - command.size() - prompt.size());
}

std::vector<Row> table_in(std::string_view printed) {
    std::vector<Row> rows;
    for (const std::string_view line : lines_of(printed)) {
        if (line.find('.') != std::string_view::npos &&
            line.find_first_not_of("0123456789-+E. ") == std::string_view::npos) {
            const std::vector<std::string_view> cells = split(line);
            rows.emplace_back(cells.begin(), cells.end());
        }
    }
    return rows;
}

}  // namespace sprocket::test
