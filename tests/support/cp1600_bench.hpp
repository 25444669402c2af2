#pragma once

#include "tests/support/cpu_bench.hpp"

namespace sprocket::test {

/// A CP1600 with a cycle of 400 ns, RAM at 0000-7FFF, slow RAM at 8000-80FF and a recording port at 9000.
class Cp1600Bench : public CpuBench {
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
};

}  // namespace sprocket::test
