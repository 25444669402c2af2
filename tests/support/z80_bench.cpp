#include "tests/support/z80_bench.hpp"

#include "cpu/z80/z80.hpp"
#include "devices/memory.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::test {

assembler::Program assemble_for_z80(std::string_view source) {
    return assembler::assemble(instruction_set("z80"), std::array{text_file(source, "test.asm")},
                               {.library = built_in_source});
}

std::optional<Word> ListedInterrupter::supply_operand(Time /*now*/) {
    if (bytes.empty()) {
        return std::nullopt;
    }
    const Word byte = bytes.front();
    bytes.pop_front();
    return byte;
}

Z80Bench::Z80Bench(std::string_view source, const std::function<void(Z80Bench&)>& prepare)
    : cpu(make_cpu()),
      port(system.make<RecordingPort>("port")),
      interrupter(system.make<ListedInterrupter>("interrupter")) {
    Settings defaults;
    memory().map(0, 0x7FFF, system.make<Ram>("ram", defaults));
    memory().map(0x8000, 0x80FF, system.make<Ram>("slow", defaults), slow_waits);
    memory().map(0x9000, 0x9000, port);
    io().map(0x10, 0x10, port);
    for (const auto& [address, byte] : assemble_for_z80(source).image.words) {
        memory().deposit(address, byte);
    }
    set({{"SP", stack}, {"AF", 0}});
    if (prepare) {
        prepare(*this);
    } else {
        interrupter.never_asserted.connect(input_named(cpu, "int"));
    }
    system.power_on();
}

Cpu& Z80Bench::make_cpu() {
    for (const char* name : {"int", "nmi", "wait", "busrq", "reset"}) {
        stimuli[name] = &system.make<Stimulus>(name);
    }
    Settings settings = Settings().with("clock", "2 MHz");
    return system.make<z80::Z80>("cpu", settings);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the bench.
void Z80Bench::assert_pin(const std::string& name, Cycle from, Cycle until) {
    Stimulus& stimulus = *stimuli.at(name);
    if (stimulus.output.wires().empty()) {
        stimulus.output.connect(input_named(cpu, name));
    }
    stimulus.change_at(at(from), true);
    stimulus.change_at(at(until), false);
}

Probe& Z80Bench::probe(const std::string& output) {
    auto& probe = system.make<Probe>(output);
    output_named(cpu, output).connect(probe.input);
    return probe;
}

std::string Z80Bench::phases(Cycle count) {
    cycles.clear();
    cpu.set_observer(this);
    run_to(cpu.cycle() + count);
    cpu.set_observer(nullptr);
    std::string text;
    for (const BusCycle& cycle : cycles) {
        text += fmt::format("{}{}", text.empty() ? "" : " ", cycle.phase);
    }
    return text;
}

Cycle Z80Bench::step() {
    const Cycle start = cpu.cycle();
    do {
        run_to(cpu.cycle() + 1);
    } while (cpu.progress().first_cycle != cpu.cycle());
    return cpu.cycle() - start;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the bench.
void Z80Bench::set(const std::map<std::string, Word>& registers) {
    for (const auto& [name, value] : registers) {
        cpu.set_register_named(name, value);
    }
}

Word Z80Bench::top_of_stack() const {
    return memory().peek((*this)["SP"]) | memory().peek((*this)["SP"] + 1) << 8;
}

}  // namespace sprocket::test
