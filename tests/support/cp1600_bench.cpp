#include "tests/support/cp1600_bench.hpp"

#include "devices/memory.hpp"

namespace sprocket::test {

Cp1600Bench::Cp1600Bench(std::string_view source, bool late_halt)
    : CpuBench(Settings()
                   .with("type", "cp1600")
                   .with("clock", "5 MHz")
                   .with("reset_vector", origin)
                   .with("intr_vector", intr_vector)
                   .with("intrm_vector", intrm_vector)
                   .with("late_halt", late_halt),
               {"intr", "intrm", "busrq", "wait", "stpst", "msync", "ebc5"}) {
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

}  // namespace sprocket::test
