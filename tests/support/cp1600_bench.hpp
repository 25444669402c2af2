#pragma once

#include "core/system.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {

/// A CP1600 with a cycle of 400 ns, RAM at 0000-7FFF, slow RAM at 8000-80FF and a recording port at 9000.
class Cp1600Bench : private BusObserver {
public:
    static constexpr Address origin = 0x100;
    static constexpr Address stack = 0x1000;
    static constexpr Address intr_vector = 0x200;
    static constexpr Address intrm_vector = 0x300;
    static constexpr Address slow_ram = 0x8000;
    static constexpr unsigned slow_waits = 2;
    static constexpr Address port_address = 0x9000;

    /// `source` starts at `origin`, where a reset leads too.
    explicit Cp1600Bench(std::string_view source, bool late_halt = false);

    static constexpr Time at(Cycle cycle) { return cycle * Time{400}; }

    /// Asserts an input from the start of cycle `from` to the start of cycle `until`.
    void assert_pin(const std::string& name, Cycle from, Cycle until = 1'000'000'000);
    Probe& probe(const std::string& output);

    void run_to(Cycle cycle) { system.run_until(at(cycle)); }
    /// Runs on the tracing loop, and gives the phases with "-" for NACT.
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

private:
    Cpu& make_cpu(bool late_halt);
    void observe(const BusCycle& cycle) override { cycles.push_back(cycle); }
};

}  // namespace sprocket::test
