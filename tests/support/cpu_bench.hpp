#pragma once

#include "core/system.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {

/// One CPU with a recording port, whose pins a test can drive and watch.
class CpuBench : private BusObserver {
public:
    /// Asserts an input from the start of cycle `from` to the start of cycle `until`.
    void assert_pin(const std::string& name, Cycle from, Cycle until = 1'000'000'000);
    Probe& probe(const std::string& output);

    void run_to(Cycle cycle) { system.run_until(cpu.clock().time_of(cycle)); }
    /// Runs on the tracing loop, and gives the phases, with "-" for the CP1600's NACT.
    std::string phases(Cycle count);

    Word operator[](std::string_view name) const { return cpu.register_named(name); }
    [[nodiscard]] AddressSpace& memory() const { return *cpu.spaces().front(); }

    System system;
    /// These come before the CPU, so that a change at the start of a cycle is seen in that cycle.
    std::map<std::string, Stimulus*> stimuli;
    Cpu& cpu;
    RecordingPort& port;
    /// Of the last call of `phases`.
    std::vector<BusCycle> cycles;

protected:
    CpuBench(Settings settings, const std::vector<std::string>& inputs);

private:
    Cpu& make_cpu(Settings& settings, const std::vector<std::string>& inputs);
    void observe(const BusCycle& cycle) override { cycles.push_back(cycle); }
};

}  // namespace sprocket::test
