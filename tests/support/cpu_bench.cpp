#include "tests/support/cpu_bench.hpp"

#include "machines/part_types.hpp"

namespace sprocket::test {

CpuBench::CpuBench(Settings settings, const std::vector<std::string>& inputs)
    : cpu(make_cpu(settings, inputs)), port(system.make<RecordingPort>("port")) {}

Cpu& CpuBench::make_cpu(Settings& settings, const std::vector<std::string>& inputs) {
    for (const std::string& name : inputs) {
        stimuli[name] = &system.make<Stimulus>(name);
    }
    return dynamic_cast<Cpu&>(system.add("cpu", make_part(settings)));
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the bench.
void CpuBench::assert_pin(const std::string& name, Cycle from, Cycle until) {
    Stimulus& stimulus = *stimuli.at(name);
    if (stimulus.output.wires().empty()) {
        stimulus.output.connect(input_named(cpu, name));
    }
    stimulus.change_at(cpu.clock().time_of(from), true);
    stimulus.change_at(cpu.clock().time_of(until), false);
}

Probe& CpuBench::probe(const std::string& output) {
    auto& probe = system.make<Probe>(output);
    output_named(cpu, output).connect(probe.input);
    return probe;
}

std::string CpuBench::phases(Cycle count) {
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
