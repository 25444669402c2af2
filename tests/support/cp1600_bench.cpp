#include "tests/support/cp1600_bench.hpp"

#include "cpu/cp1600/cp1600.hpp"
#include "devices/memory.hpp"

namespace sprocket::test {

Cp1600Bench::Cp1600Bench(std::string_view source, bool late_halt)
    : cpu(make_cpu(late_halt)), port(system.make<RecordingPort>("port")) {
    Settings defaults;
    memory().map(0, slow_ram - 1, system.make<Ram>("ram", defaults));
    memory().map(slow_ram, slow_ram + 0xFF, system.make<Ram>("slow", defaults), slow_waits);
    memory().map(port_address, port_address, port);
    for (const auto& [address, word] : assemble(fmt::format(" ORG {}\n{}", origin, source)).image.words) {
        memory().deposit(address, word);
    }
    cpu.set_register_named("R6", stack);
    system.power_on();
}

Cpu& Cp1600Bench::make_cpu(bool late_halt) {
    for (const char* name : {"intr", "intrm", "busrq", "wait", "stpst", "msync", "ebc5"}) {
        stimuli[name] = &system.make<Stimulus>(name);
    }
    Settings settings = Settings()
                            .with("clock", "5 MHz")
                            .with("reset_vector", origin)
                            .with("intr_vector", intr_vector)
                            .with("intrm_vector", intrm_vector)
                            .with("late_halt", late_halt);
    return system.make<cp1600::Cp1600>("cpu", settings);
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the bench.
void Cp1600Bench::assert_pin(const std::string& name, Cycle from, Cycle until) {
    Stimulus& stimulus = *stimuli.at(name);
    if (stimulus.output.wires().empty()) {
        stimulus.output.connect(input_named(cpu, name));
    }
    stimulus.change_at(at(from), true);
    stimulus.change_at(at(until), false);
}

Probe& Cp1600Bench::probe(const std::string& output) {
    auto& probe = system.make<Probe>(output);
    output_named(cpu, output).connect(probe.input);
    return probe;
}

std::string Cp1600Bench::phases(Cycle count) {
    cycles.clear();
    cpu.set_observer(this);
    run_to(cpu.cycle() + count);
    cpu.set_observer(nullptr);
    std::string text;
    for (const BusCycle& cycle : cycles) {
        text += fmt::format("{}{}", text.empty() ? "" : " ", cycle.phase == "NACT" ? "-" : cycle.phase);
    }
    return text;
}

}  // namespace sprocket::test
