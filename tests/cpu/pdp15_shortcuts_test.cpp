// The PDP-15's fast loop and its skipping of closed loops, against the lock-step schedule, which has neither.

#include <random>

#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

/// Runs both to the same random instants, and gives the first differences.
std::string first_parting(Debugging& fast, Debugging& reference, std::mt19937& random, Time longest_slice) {
    reference.timeline.system().set_schedule(Schedule::lockstep);
    for (int slice = 0; slice < 12; ++slice) {
        const Time end = fast.timeline.now() + Time{1 + random() % longest_slice.count()};
        fast.timeline.system().run_until(end);
        reference.timeline.system().run_until(end);
        if (std::string found = differences(fast.state(), reference.state()); !found.empty()) {
            return fmt::format("at {} ns: {}", end.count(), found);
        }
    }
    return {};
}

/// Any instruction but a halt. Its address is in the first page, and may be beyond 400.
Word random_instruction(std::mt19937& random) {
    constexpr std::array<Word, 12> iots{0700001, 0700011, 0700201, 0700204, 0700044, 0700042,
                                        0703301, 0704001, 0705521, 0705522, 0707764, 0707762};
    const Word word = random() & 0777777;
    switch (random() % 8) {
        case 0: return iots[random() % iots.size()];
        case 1: return 0640400 | (word & 077);  // NORM, which defers interrupts longest.
        case 2: return 0640000 | (word & 037777);
        case 3: return 0740000 | (word & 017737);
        default: return word % 0640000 & (random() % 8 == 0 ? 0770577 : 0760177);
    }
}

struct Idler : Debugging {
    Idler() : Debugging("pdp15") {
        load(assemble_for_pdp15(decode_text(read_file(project_path("tests/bench/pdp15_idling.asm")))));
    }
};

/// Long enough for it to have found the loop, and before the disk has come round a second time.
constexpr std::string_view settle_command = "run 0.02\n";

}  // namespace

TEST(Pdp15Shortcuts, RandomProgramsAgreeAtEveryStopInWholeAndInMixedBanks) {
    std::mt19937 random(1970);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the cases must repeat.
    for (int round = 0; round < 24; ++round) {
        std::string source = " .LOC 0\n";
        for (int cell = 0; cell < 0200; ++cell) {
            source += fmt::format(" {:o}\n", random_instruction(random));
        }
        const std::vector<std::string> core{round % 2 == 0 ? "core.at=cpu.memory 0o0-0o17777"
                                                           : "core.at=cpu.memory 0o0-0o377"};
        Pdp15Program fast(source, core);
        Pdp15Program reference(source, core);
        ASSERT_EQ(first_parting(fast, reference, random, 300us), "") << source;
    }
}

TEST(Pdp15Shortcuts, AnIdleLoopAgreesAtEveryStopThroughInterruptsAndTransfers) {
    std::mt19937 random(1971);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the cases must repeat.
    Idler fast;
    Idler reference;
    for (const Time longest_slice : {Time{20ms}, Time{30us}, Time{1ms}, Time{30ms}, Time{5us}, Time{4ms}}) {
        ASSERT_EQ(first_parting(fast, reference, random, longest_slice), "");
    }
    EXPECT_GE(fast.value("[blocks]"), 5);
    EXPECT_EQ(fast.value("[ticks]"), fast.timeline.now() * 60 / 1s);
}

TEST(Pdp15Shortcuts, ARememberedLoopHeedsEveryChangeFromOutside) {
    std::mt19937 random(1972);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the cases must repeat.
    for (const char* const change :
         {"set [is_busy]=0", "set [ask]=740040", "set [scratch]=5", "set [saved_ac]=5", "set XR=5",
          "switches 1", "key \"A\"", "set PC=read"}) {
        Idler fast;
        Idler reference;
        for (Idler* each : {&fast, &reference}) {
            each->obey(fmt::format("{}{}", settle_command, change));
        }
        EXPECT_EQ(first_parting(fast, reference, random, 20ms), "") << change;
    }
}

TEST(Pdp15Shortcuts, ARememberedLoopHidesNoBreakpointOrWatchpoint) {
    for (const char* const point : {"break monitor", "watch r is_busy", "watch w scratch"}) {
        Idler idler;
        idler.obey(fmt::format("{}{}\nrun 1", settle_command, point));
        EXPECT_LT(idler.timeline.now(), 20ms + 100us) << point;
    }
}

}  // namespace sprocket::test
