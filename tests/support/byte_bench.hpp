#pragma once

#include <deque>

#include "core/interrupter.hpp"
#include "tests/support/cpu_bench.hpp"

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
class ByteBench : public CpuBench {
public:
    static constexpr Address stack = 0x7000;
    static constexpr unsigned slow_waits = 2;

    static constexpr Time at(Cycle cycle) { return cycle * Time{500}; }

    /// Runs one step, and gives its T-states.
    Cycle step();

    void set(const std::map<std::string, Word>& registers);
    [[nodiscard]] AddressSpace& io() const { return *cpu.spaces()[1]; }
    [[nodiscard]] Word top_of_stack() const;

    ListedInterrupter& interrupter;

protected:
    /// `source` starts at 0. The machine is still to be powered on.
    ByteBench(const std::string& type, const std::vector<std::string>& inputs, std::string_view source);
};

}  // namespace sprocket::test
