// However a run is cut up, saved or hurried, it reaches the same state.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "tests/support/cp1600_bench.hpp"

namespace sprocket::test {
namespace {

using Bench = Cp1600Bench;

constexpr Cycle run_length = 3000;

/// Random words in all of memory, and random pulses on the pins.
std::unique_ptr<Bench> random_bench(std::uint32_t seed) {
    std::mt19937 random(seed);
    auto bench = std::make_unique<Bench>(" NOP", seed % 2 == 0);
    for (Address address = 0; address < Bench::slow_ram + 0x100; ++address) {
        const auto word = static_cast<Word>(random());
        // Mostly below 8100, so that the program seldom falls out of memory.
        bench->memory().deposit(address, word >> 16 < 0x1000 ? 0x8000 + word % 0x100 : word % 0x1000);
    }
    for (const auto& [name, stimulus] : bench->stimuli) {
        if (random() % 2 == 0) {
            continue;
        }
        for (auto from = static_cast<Cycle>(random() % 600); from < run_length;
             from += 40 + static_cast<Cycle>(random() % 900)) {
            bench->assert_pin(name, from, from + 1 + static_cast<Cycle>(random() % 30));
        }
    }
    return bench;
}

State lockstep_result(Bench& bench, Cycle length) {
    bench.system.set_schedule(Schedule::lockstep);
    bench.run_to(length);
    return bench.system.save();
}

rc::Gen<std::uint32_t> seeds() {
    return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>()));
}

}  // namespace

RC_GTEST_PROP(Cp1600Pausing, TheFastLoopReachesTheStateThatLockstepDoes, ()) {
    const std::uint32_t seed = *seeds();
    const auto fast = random_bench(seed);
    fast->run_to(run_length);
    RC_ASSERT(differences(fast->system.save(), lockstep_result(*random_bench(seed), run_length)) == "");
}

RC_GTEST_PROP(Cp1600Pausing, PausingAtEveryCycleChangesNoPhase, ()) {
    const std::uint32_t seed = *seeds();
    const auto whole = random_bench(seed);
    const auto paused = random_bench(seed);
    whole->phases(run_length);
    RC_ASSERT(whole->cycles.size() == std::size_t{run_length});
    for (const BusCycle& expected : whole->cycles) {
        paused->phases(1);
        RC_ASSERT(paused->cycles == std::vector{expected});
    }
    RC_ASSERT(differences(paused->system.save(), whole->system.save()) == "");
}

RC_GTEST_PROP(Cp1600Pausing, AStateSavedAtAnyCycleRunsOnInAnotherMachine, ()) {
    const std::uint32_t seed = *seeds();
    const auto original = random_bench(seed);
    const auto copy = random_bench(seed);
    original->run_to(*rc::gen::resize(rc::kNominalSize, rc::gen::inRange<Cycle>(0, run_length)));
    copy->system.restore(original->system.save());
    copy->run_to(run_length);
    RC_ASSERT(differences(copy->system.save(), lockstep_result(*random_bench(seed), run_length)) == "");
}

TEST(Cp1600Pausing, ADeviceIsTouchedOnceHoweverOftenTheInstructionRestarts) {
    Bench bench(" MVI 0x9000,R0\n MVO R0,0x9000\n HLT");
    for (Cycle cycle = 1; cycle < 30; ++cycle) {
        bench.run_to(cycle);
        EXPECT_EQ(bench.cpu.cycle(), cycle);
    }
    EXPECT_EQ(bench.port.reads.size(), 1);
    EXPECT_EQ(bench.port.writes.size(), 1);
}

TEST(Cp1600Pausing, RegistersChangeOnlyWhenTheInstructionEnds) {
    Bench bench(" MVII 7,R0");
    bench.run_to(7);
    EXPECT_THAT((std::array{bench["R0"], bench["PC"]}), ElementsAre(0, 0x100));
    bench.run_to(8);
    EXPECT_THAT((std::array{bench["R0"], bench["PC"]}), ElementsAre(7, 0x102));
}

struct Polling : testing::Test {
    /// Runs a loop until the port changes, checks it against lockstep, and gives the number of real polls.
    static std::size_t polls_made(const std::string& body) {
        constexpr Cycle length = 200'000;
        const std::string source = "loop: " + body + "\n MVI 0x9000,R0\n TSTR R0\n BZE loop\n HLT";
        Bench fast(source);
        Bench reference(source);
        fast.port.steady = true;
        fast.port.changes_at = reference.port.changes_at = Bench::at(length / 2 + 7);
        fast.run_to(length);
        EXPECT_EQ(differences(fast.system.save(), lockstep_result(reference, length)), "");
        return fast.port.reads.size();
    }
};

TEST_F(Polling, ALoopThatChangesNothingIsSkippedInWholeTurns) {
    EXPECT_LT(polls_made("NOP"), 50);
    EXPECT_LT(polls_made("PSHR R1\n PULR R1"), 50);
    EXPECT_LT(polls_made("MVI 0x9000,R1\n BEXT *+2,5"), 50);
}

TEST_F(Polling, ALoopThatCountsIsRunInFull) {
    EXPECT_GT(polls_made("INCR R1"), 1000);
    EXPECT_GT(polls_made("MVI 5,R0\n INCR R0\n MVO R0,5"), 1000);
    EXPECT_GT(polls_made("MVO R1,0x9000"), 1000);
}

}  // namespace sprocket::test
