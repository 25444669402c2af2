#pragma once

#include <deque>

#include "core/interrupter.hpp"
#include "core/system.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {

/// Source for `cpu`, as the file "test.asm". It may include the built-in source.
assembler::Program assemble_for(std::string_view cpu, std::string_view source);

/// Answers acknowledgements, and reads of a supplied instruction, from a list.
class ListedInterrupter final : public Part, public Interrupter {
public:
    std::optional<Word> acknowledge(Time now) override { return supply_operand(now); }
    std::optional<Word> supply_operand(Time now) override;
    bool end_service(Time /*now*/) override { return ++services_ended > 0; }
    void serialize(Archive& /*archive*/) override {}

    std::deque<Word> bytes;
    int services_ended = 0;
    Output never_asserted{*this, "int"};
};

/// A Z80 or an 8085 at 2 MHz with RAM at 0000-7FFF, slow RAM at 8000-80FF, and a recording port at 9000 and
/// at port 10.
class ByteBench : private BusObserver {
public:
    static constexpr Address stack = 0x7000;
    static constexpr unsigned slow_waits = 2;

    static constexpr Time at(Cycle cycle) { return cycle * Time{500}; }

    /// Asserts an input from the start of cycle `from` to the start of cycle `until`.
    void assert_pin(const std::string& name, Cycle from, Cycle until = 1'000'000'000);
    Probe& probe(const std::string& output);

    void run_to(Cycle cycle) { system.run_until(at(cycle)); }
    /// Runs on the tracing loop, and gives the phases.
    std::string phases(Cycle count);
    /// Runs one step, and gives its T-states.
    Cycle step();

    Word operator[](std::string_view name) const { return cpu.register_named(name); }
    void set(const std::map<std::string, Word>& registers);
    [[nodiscard]] AddressSpace& memory() const { return *cpu.spaces()[0]; }
    [[nodiscard]] AddressSpace& io() const { return *cpu.spaces()[1]; }
    [[nodiscard]] Word top_of_stack() const;

    System system;
    /// These come before the CPU, so that a change at the start of a cycle is seen in that cycle.
    std::map<std::string, Stimulus*> stimuli;
    Cpu& cpu;
    RecordingPort& port;
    ListedInterrupter& interrupter;
    /// Of the last call of `phases`.
    std::vector<BusCycle> cycles;

protected:
    /// `source` starts at 0. The machine is still to be powered on.
    ByteBench(const std::string& type, const std::vector<std::string>& inputs, std::string_view source);

private:
    Cpu& make_cpu(const std::string& type, const std::vector<std::string>& inputs);
    void observe(const BusCycle& cycle) override { cycles.push_back(cycle); }
};

}  // namespace sprocket::test
