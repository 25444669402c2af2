// scripts/bench has the figures that need the whole program. These time its parts.

#include <benchmark/benchmark.h>

#include "devices/media/text.hpp"
#include "frontends/debugger/interpreter.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"

namespace sprocket {
namespace {

struct BootedGimini {
    BootedGimini() {
        begin_boot(timeline.machine(), typist, built_in_program("simuprog").tape);
        run_to_prompt();
    }
    void run_to_prompt() {
        while (!typist.is_at_prompt()) {
            timeline.advance();
        }
    }
    void type(std::string_view text) {
        typist.type(text, "benchmark");
        run_to_prompt();
    }
    void enter_oscillator(int steps) {
        type(
            fmt::format("{}STAB\nY\n\nSTPS\nY\n{}", decode_text(built_in_example("oscillator").keys), steps));
    }

    debugger::Timeline timeline{std::make_unique<Installation>(MachineFile::open("gimini"))};
    Typist& typist = timeline.installation().typist();
};

void report_speed(benchmark::State& state, Time emulated) {
    state.counters["times_real_time"] = {std::chrono::duration<double>(emulated).count(),
                                         benchmark::Counter::kIsRate};
}

void boot_from_tape(benchmark::State& state) {
    Time emulated{};
    while (state.KeepRunning()) {
        emulated += BootedGimini().timeline.now();
    }
    report_speed(state, emulated);
}

void rk4_oscillator(benchmark::State& state) {
    BootedGimini gimini;
    gimini.enter_oscillator(10000);
    const Time start = gimini.timeline.now();
    while (state.KeepRunning()) {
        gimini.type("RRUN");
    }
    report_speed(state, gimini.timeline.now() - start);
}

void wait_at_the_prompt(benchmark::State& state) {
    BootedGimini gimini;
    const Time start = gimini.timeline.now();
    while (state.KeepRunning()) {
        gimini.timeline.advance();
    }
    report_speed(state, gimini.timeline.now() - start);
}

/// The machine computes for the whole hour. Each step is taken at another distance from a snapshot.
void step_back_after_an_hour(benchmark::State& state) {
    using HostClock = std::chrono::steady_clock;
    BootedGimini gimini;
    gimini.enter_oscillator(30000);
    gimini.timeline.keep_history();
    debugger::Debugger debugger(gimini.timeline);
    debugger::Interpreter interpreter(debugger, {[](std::string_view) {}, [](std::string_view) {}});
    const auto obey = [&](std::string_view line) {
        for (interpreter.execute(line); interpreter.run() != nullptr;) {
            interpreter.advance();
        }
    };
    for (int run = 0; run < 20; ++run) {
        obey(R"(type "RRUN\r")");
    }
    obey("run 3600");
    if (gimini.typist.keys_queued() == 0) {
        state.SkipWithError("the guest has run out of work");
    }
    HostClock::duration slowest{};
    while (state.KeepRunning()) {
        obey("run 0.7");
        const auto start = HostClock::now();
        obey("rstep");
        const auto taken = HostClock::now() - start;
        slowest = std::max(slowest, taken);
        state.SetIterationTime(Seconds(taken).count());
    }
    state.counters["slowest_ms"] = 1000 * Seconds(slowest).count();
    state.counters["history_mb"] = static_cast<double>(gimini.timeline.snapshots()->bytes()) / mebibyte;
}

}  // namespace

BENCHMARK(boot_from_tape)->Unit(benchmark::kMillisecond);
BENCHMARK(rk4_oscillator)->Unit(benchmark::kMillisecond);
BENCHMARK(wait_at_the_prompt);
BENCHMARK(step_back_after_an_hour)->Unit(benchmark::kMillisecond)->UseManualTime()->Iterations(200);

}  // namespace sprocket
