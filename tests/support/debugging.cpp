#include "tests/support/debugging.hpp"

#include "machines/boot.hpp"
#include "toolchain/assembler/reports.hpp"

namespace sprocket::test {

Debugging::Debugging(const std::string& machine, debugger::HistoryLimits limits,
                     const std::vector<std::string>& assignments)
    : timeline(std::make_unique<Installation>(machine_file_with(machine, assignments))),
      debugger(timeline),
      interpreter(debugger, {[this](std::string_view text) { said += fmt::format("{}\n", text); },
                             [this](std::string_view text) { printed += text; }}) {
    timeline.keep_history(limits);
}

void Debugging::load(const assembler::Program& program) {
    const debugger::Processor& processor = debugger.current();
    timeline.change([&processor, image = program.image](Installation& /*installation*/) {
        for (const auto& [address, word] : image.words) {
            processor.memory.deposit(address, word);
        }
        if (image.start) {
            processor.cpu.set_register_named("PC", *image.start);
        }
    });
    debugger.add_symbols(
        {text_file(assembler::symbol_file_of(program, processor.set, {})), processor.cpu.name()});
}

void Debugging::begin_boot(const std::optional<File>& program) {
    if (const std::optional<File> tape = program ? program : timeline.machine().boot_procedure().program) {
        timeline.change([tape](Installation& installation) {
            sprocket::begin_boot(installation.machine(), installation.typist(), *tape);
            begin_other_consoles(installation);
        });
        debugger.add_symbols_of(*tape, debugger.current());
    }
}

std::string Debugging::obey(std::string_view commands) {
    std::string all;
    for (const std::string_view line : lines_of(commands)) {
        said.clear();
        interpreter.execute(line);
        for (const Time deadline = timeline.present() + 2h; interpreter.run() != nullptr;
             interpreter.advance()) {
            if (timeline.now() > deadline) {
                throw std::runtime_error(fmt::format("'{}' has not ended in two hours", line));
            }
        }
        all += said;
    }
    return all;
}

std::string Debugging::answer(std::string_view commands) {
    obey(commands);
    return said;
}

std::int64_t Debugging::value(std::string_view expression) {
    debugger::Scanner scanner(expression);
    const std::int64_t result = read_value(scanner, debugger.scope());
    scanner.expect_end();
    return result;
}

std::string Debugging::place() {
    return debugger.current().name_of(debugger.current().pc()).value_or("nowhere");
}

State Debugging::state() const {
    State state;
    timeline.installation().serialize(Archive::saving(state));
    return state;
}

GiminiProgram::GiminiProgram(std::string_view source) {
    load(fmt::format(" ORG 0100{}\n END start", source));
    obey("set SP=10000");
}

RacingPair::RacingPair(debugger::HistoryLimits limits)
    : Debugging(project_path("tests/fixtures/two-cpus.toml"), limits) {
    for (const char* cpu : {"cpu right", "cpu left"}) {
        obey(cpu);
        load(R"(
counter     EQU 0x1000
own_bell    EQU 0x2000
other_bell  EQU 0x2001
        ORG     0x200
answer: DIS
        PSHR    R0
        MVII    0,R0
.quiet: MVO     R0,own_bell
        PULR    R0
        EIS
        PULR    R7
        ORG     0x100
start:  MVII    0x400,R6
        EIS
loop:   MVI     counter,R1
        INCR    R1
.store: MVO     R1,counter
        INCR    R3
        MVII    5,R2
.think: DECR    R2
        BNZE    .think
        MOVR    R1,R2
        ANDI    7,R2
        BNZE    loop
        INCR    R2
.ring:  MVO     R2,other_bell
        B       loop)");
    }
}

}  // namespace sprocket::test
