// scripts/bench has the figures that need the whole program. These time its parts.

#include <benchmark/benchmark.h>

#include "devices/media/text.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"

namespace sprocket {
namespace {

struct BootedGimini {
    BootedGimini() {
        static_cast<void>(begin_boot(machine, typist, built_in_program("simuprog").tape));
        run_to_prompt();
    }
    void run_to_prompt() {
        while (!typist.is_at_prompt()) {
            typist.advance();
        }
    }
    void type(std::string_view text) {
        typist.type(text, "benchmark");
        run_to_prompt();
    }

    Machine machine{MachineFile::open("gimini")};
    Typist typist{machine};
};

void report_speed(benchmark::State& state, Time emulated) {
    state.counters["times_real_time"] = {std::chrono::duration<double>(emulated).count(),
                                         benchmark::Counter::kIsRate};
}

void boot_from_tape(benchmark::State& state) {
    Time emulated{};
    while (state.KeepRunning()) {
        emulated += BootedGimini().machine.system().now();
    }
    report_speed(state, emulated);
}

void rk4_oscillator(benchmark::State& state) {
    BootedGimini gimini;
    gimini.type(decode_text(built_in_example("oscillator").keys) + "STAB\nY\n\nSTPS\nY\n10000");
    const Time start = gimini.machine.system().now();
    while (state.KeepRunning()) {
        gimini.type("RRUN");
    }
    report_speed(state, gimini.machine.system().now() - start);
}

void wait_at_the_prompt(benchmark::State& state) {
    BootedGimini gimini;
    const Time start = gimini.machine.system().now();
    while (state.KeepRunning()) {
        gimini.typist.advance();
    }
    report_speed(state, gimini.machine.system().now() - start);
}

}  // namespace

BENCHMARK(boot_from_tape)->Unit(benchmark::kMillisecond);
BENCHMARK(rk4_oscillator)->Unit(benchmark::kMillisecond);
BENCHMARK(wait_at_the_prompt);

}  // namespace sprocket
