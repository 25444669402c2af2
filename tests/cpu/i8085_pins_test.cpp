// Interrupts, READY, HOLD and reset, by Intel's data sheet.

#include "devices/am9511/am9511.hpp"
#include "tests/support/i8085_bench.hpp"

namespace sprocket::test {
namespace {

const std::string short_fetch = "OF1 OF2 OF3 OF4";
const std::string two_writes = " MW1 MW2 MW3 MW1 MW2 MW3";

/// With interrupts enabled and unmasked. Each handler halts. The program starts at 100H.
struct Enabled8085 : I8085Bench {
    static constexpr Word start = 0x100;

    explicit Enabled8085(const std::string& source)
        : I8085Bench(" REPT 40H\n HLT\n ENDR\n ORG 100H\n" + source + "\n REPT 40H\n NOP\n ENDR\n DI\n HLT") {
        set({{"IE", 1}, {"MASK", 0}, {"PC", start}});
    }

    /// Where the one interrupt went, and how far the program had got. Zeros if there was none.
    std::pair<Word, Word> outcome() {
        run_to(1000);
        return (*this)["SP"] == stack ? std::pair<Word, Word>()
                                      : std::pair((*this)["PC"] - 1, top_of_stack() - start);
    }
};

constexpr std::pair<Word, Word> no_interrupt{};

constexpr std::pair<Word, Word> interrupt_at(Word entry, Word offset) {
    return {entry, offset};
}

Probe::Edge edge_at(Cycle cycle, bool level) {
    return {I8085Bench::at(cycle), level};
}

}  // namespace

TEST(I8085Interrupts, TrapAndEachRestartIdleForSixStatesAndPush) {
    for (const auto& [pin, entry] :
         std::map<std::string, Word>{{"trap", 0x24}, {"rst55", 0x2C}, {"rst65", 0x34}, {"rst75", 0x3C}}) {
        Enabled8085 bench(" NOP");
        bench.assert_pin(pin, 0);
        bench.step();
        EXPECT_EQ(bench.phases(12), "RST1 RST2 RST3 RST4 RST5 RST6" + two_writes);
        EXPECT_THAT((std::array{bench["PC"], bench["IE"], bench.top_of_stack()}),
                    ElementsAre(entry, 0, 0x101));
    }
}

TEST(I8085Interrupts, PriorityRunsFromTrapDownToIntr) {
    const std::vector<std::pair<std::string, Word>> by_priority{
        {"intr", 0x38}, {"rst55", 0x2C}, {"rst65", 0x34}, {"rst75", 0x3C}, {"trap", 0x24}};
    for (std::size_t count = 1; count <= by_priority.size(); ++count) {
        Enabled8085 bench(" NOP");
        for (std::size_t index = 0; index < count; ++index) {
            bench.assert_pin(by_priority[index].first, 0);
        }
        EXPECT_EQ(bench.outcome(), interrupt_at(by_priority[count - 1].second, 1));
    }
}

TEST(I8085Interrupts, AreSampledInTheNextToLastTState) {
    for (const auto& [instruction, length, bytes] : std::vector<std::tuple<std::string, Cycle, Word>>{
             {" NOP", 4, 1}, {" INX B", 6, 1}, {" JC 0", 7, 3}, {" LDA 0", 13, 3}}) {
        for (Cycle state = 0; state < length; ++state) {
            Enabled8085 bench(instruction);
            bench.assert_pin("rst65", state, state + 1);
            EXPECT_EQ(bench.outcome(), state == length - 2 ? interrupt_at(0x34, bytes) : no_interrupt)
                << instruction << ' ' << state;
        }
    }
}

TEST(I8085Interrupts, EachMaskBitStopsItsOwnRestartAndNoOther) {
    const std::array<std::pair<std::string, Word>, 3> by_bit{
        {{"rst55", 0x2C}, {"rst65", 0x34}, {"rst75", 0x3C}}};
    for (Word masks = 0; masks < 8; ++masks) {
        for (unsigned bit = 0; bit < by_bit.size(); ++bit) {
            Enabled8085 bench(fmt::format(" MVI A,{}\n SIM", 8 + masks));
            bench.assert_pin(by_bit[bit].first, 12);
            EXPECT_EQ(bench.outcome(),
                      (masks >> bit & 1) != 0 ? no_interrupt : interrupt_at(by_bit[bit].second, 4));
        }
    }
}

TEST(I8085Interrupts, OneInstructionRunsAfterEiAndNoneIsTakenAfterDi) {
    for (const auto& [source, expected] : std::map<std::string, std::pair<Word, Word>>{
             {" DI\n EI\n NOP", interrupt_at(0x2C, 3)},
             {" DI\n EI\n EI\n NOP", interrupt_at(0x2C, 4)},
             {" DI\n EI\n HLT", interrupt_at(0x2C, 3)},
             {" DI\n EI\n DI", no_interrupt},
         }) {
        Enabled8085 bench(source);
        bench.assert_pin("rst55", 0);
        EXPECT_EQ(bench.outcome(), expected) << source;
    }
}

TEST(I8085Interrupts, Rst75IsLatchedWhileMaskedUntilServedOrCleared) {
    const auto after_pulse = [](Word command) {
        auto bench = std::make_unique<Enabled8085>(fmt::format(" NOP\n MVI A,{}\n SIM", command));
        bench->set({{"MASK", 7}});
        bench->assert_pin("rst75", 0, 1);
        return bench;
    };
    const auto served = after_pulse(0x08);
    EXPECT_EQ(served->outcome(), interrupt_at(0x3C, 4));
    EXPECT_EQ((*served)["I75"], 0);
    EXPECT_EQ(after_pulse(0x18)->outcome(), no_interrupt);
    const auto kept = after_pulse(0x00);
    EXPECT_EQ(kept->outcome(), no_interrupt);
    EXPECT_EQ((*kept)["I75"], 1);
}

TEST(I8085Interrupts, TrapHeedsNoMaskAndNeedsAnEdgeThatLastsUntilItIsSampled) {
    Enabled8085 held(" DI");
    held.assert_pin("trap", 1);
    EXPECT_EQ(held.outcome(), interrupt_at(0x24, 1));
    EXPECT_EQ(held["SP"], I8085Bench::stack - 2);

    Enabled8085 brief(" DI");
    brief.assert_pin("trap", 0, 2);
    EXPECT_EQ(brief.outcome(), no_interrupt);

    Enabled8085 twice(" DI");
    twice.assert_pin("trap", 0, 100);
    twice.assert_pin("trap", 101);
    twice.run_to(1000);
    EXPECT_EQ(twice["SP"], I8085Bench::stack - 4);
}

TEST(I8085Interrupts, OnlyTheFirstRimAfterATrapShowsIeAsItWas) {
    I8085Bench bench(" EI\n HLT\n ORG 24H\n RIM\n MOV B,A\n RIM\n HLT");
    bench.assert_pin("trap", 50);
    bench.run_to(200);
    EXPECT_THAT((std::array{bench["B"], bench["A"]}), ElementsAre(0x0F, 0x07));
}

TEST(I8085Interrupts, IntrRunsWhatTheDeviceSuppliesAndLeavesThePcAlone) {
    const std::string opcode = "INA1 INA2 INA3 INA4 INA5 INA6";
    const std::string operand = " INA1 INA2 INA3";
    // RST 2; a floating bus, which is RST 7; CALL 1234H.
    const std::vector<std::tuple<std::deque<Word>, Cycle, std::string, Word>> cases{
        {{0xD7}, 12, opcode + two_writes, 0x10},
        {{}, 12, opcode + two_writes, 0x38},
        {{0xCD, 0x34, 0x12}, 18, opcode + operand + operand + two_writes, 0x1234},
    };
    for (const auto& [bytes, length, phases, target] : cases) {
        Enabled8085 bench(" NOP");
        bench.set({{"MASK", 7}});
        bench.interrupter.bytes = bytes;
        bench.assert_pin("intr", 0);
        bench.step();
        EXPECT_EQ(bench.phases(length), phases);
        EXPECT_THAT((std::array{bench["PC"], bench["IE"], bench.top_of_stack()}),
                    ElementsAre(target, 0, 0x101));
    }
}

TEST(I8085Halt, LastsUntilTheStateAfterOneThatFindsARequest) {
    Enabled8085 bench(" HLT");
    const Probe& halt = bench.probe("halt");
    bench.assert_pin("rst55", 500);
    bench.run_to(499);
    EXPECT_TRUE(bench.cpu.may_wake());
    EXPECT_EQ(bench.cpu.cycles_run(), 5);
    EXPECT_EQ(bench.phases(3), "HALT HALT RST1");
    EXPECT_THAT(halt.edges, ElementsAre(edge_at(4, true), edge_at(501, false)));
}

TEST(I8085Halt, IsForGoodIfEveryWiredRequestIsShutOut) {
    Enabled8085 bench(" DI\n HLT");
    bench.assert_pin("rst55", 0);
    EXPECT_EQ(bench.outcome(), no_interrupt);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_FALSE(bench.cpu.may_wake());
}

TEST(I8085Serial, RimGivesSidThePendingRequestsIeAndTheMasks) {
    for (const auto& [pin, bit] :
         std::map<std::string, Word>{{"sid", 0x80}, {"rst75", 0x40}, {"rst65", 0x20}, {"rst55", 0x10}}) {
        I8085Bench bench(" EI\n RIM\n DI\n HLT");
        bench.assert_pin(pin, 0);
        bench.run_to(100);
        EXPECT_EQ(bench["A"], bit | 0x0F) << pin;
    }
}

TEST(I8085Serial, SimChangesSodOnlyWithBit6) {
    I8085Bench bench(" MVI A,80H\n SIM\n MVI A,0C0H\n SIM\n MVI A,0\n SIM\n MVI A,40H\n SIM\n HLT");
    const Probe& sod = bench.probe("sod");
    bench.run_to(100);
    EXPECT_THAT(sod.edges, ElementsAre(edge_at(2 * 11 - 1, true), edge_at(4 * 11 - 1, false)));
    EXPECT_EQ(bench["MASK"], 7);
}

TEST(I8085Ready, IsSampledInT2AndInEachWaitState) {
    const std::vector<std::tuple<Cycle, Cycle, std::string>> cases{
        {0, 1, "OF1 OF2 OF3 OF4 MR1 MR2 MR3 OF1"}, {1, 2, "OF1 OF2 OFW OF3 OF4 MR1 MR2 MR3"},
        {1, 4, "OF1 OF2 OFW OFW OFW OF3 OF4 MR1"}, {2, 5, "OF1 OF2 OF3 OF4 MR1 MR2 MR3 OF1"},
        {2, 6, "OF1 OF2 OF3 OF4 MR1 MR2 MRW MR3"},
    };
    for (const auto& [from, until, phases] : cases) {
        I8085Bench bench(" MOV A,M");
        bench.assert_pin("wait", from, until);
        EXPECT_EQ(bench.phases(8), phases);
    }
}

TEST(I8085Ready, IsIgnoredByIdleCycles) {
    I8085Bench bench(" DAD B");
    bench.assert_pin("wait", 2, 12);
    EXPECT_EQ(bench.phases(14), short_fetch + " BI1 BI2 BI3 BI1 BI2 BI3 OF1 OF2 OFW OF3");
}

TEST(I8085Ready, SlowMemoryAddsItsWaitsAndALongWaitEndsOnTime) {
    EXPECT_EQ(I8085Bench(" LHLD 8000H").step(), 16 + 2 * I8085Bench::slow_waits);

    I8085Bench bench(" OUT 10H\n HLT");
    bench.assert_pin("wait", 8, 100'000);
    bench.run_to(200'000);
    EXPECT_THAT(bench.port.writes, ElementsAre(std::pair(I8085Bench::at(100'001), 0)));
}

TEST(I8085Ready, AnAm9511HoldsAReadUntilItsCommandHasEnded) {
    const auto with_apu = [](I8085Bench& bench) {
        Settings defaults;
        auto& apu = bench.system.make<Am9511>("apu", defaults);
        bench.io().map(0x20, 0x21, apu);
        output_named(apu, "pause").connect(input_named(bench.cpu, "wait"));
    };
    // 7 * 6, by SMUL.
    const std::string source =
        " MVI A,7\n OUT 20H\n XRA A\n OUT 20H\n MVI A,6\n OUT 20H\n XRA A\n OUT 20H\n"
        " MVI A,6EH\n OUT 21H\n IN 20H\n IN 20H\n HLT";
    I8085Bench fast(source, with_apu);
    I8085Bench reference(source, with_apu);
    reference.system.set_schedule(Schedule::lockstep);
    fast.run_to(1000);
    reference.run_to(1000);
    EXPECT_EQ(fast["A"], 42);
    EXPECT_GT(fast.cpu.cycles_run(), 79 + 84);  // The command starts after 79, and takes at least 84.
    EXPECT_EQ(differences(fast.system.save(), reference.system.save()), "");
}

TEST(I8085Hold, LetsTheTransferFinishAndGivesTheBusBackAfterHldaFalls) {
    I8085Bench bench(" LDA 100H");
    const Probe& hlda = bench.probe("hlda");
    bench.assert_pin("hold", 5, 9);
    EXPECT_EQ(bench.phases(14), short_fetch + " MR1 MR2 MR3 HOLD HOLD HOLD HOLD MR1 MR2 MR3");
    EXPECT_THAT(hlda.edges, ElementsAre(edge_at(7, true), edge_at(10, false)));
}

TEST(I8085Hold, IsSampledInT2AndInT4OfASixStateFetch) {
    for (const auto& [instruction, length] : std::map<std::string, Cycle>{{" NOP", 4}, {" INX B", 6}}) {
        for (Cycle state = 0; state < length; ++state) {
            I8085Bench bench(instruction);
            bench.assert_pin("hold", state, state + 1);
            EXPECT_EQ(bench.step() > length, state == 1 || (state == 3 && length == 6))
                << instruction << ' ' << state;
        }
    }
}

TEST(I8085Hold, DecodingGoesOnUnderHlda) {
    I8085Bench bench(" INX B");
    const Probe& hlda = bench.probe("hlda");
    bench.assert_pin("hold", 0, 6);
    EXPECT_EQ(bench.phases(9), short_fetch + " OF5 OF6 HOLD HOLD OF1");
    EXPECT_THAT(hlda.edges, ElementsAre(edge_at(3, true), edge_at(7, false)));
}

TEST(I8085Hold, InterruptsAHaltWhichThenGoesOn) {
    I8085Bench bench(" HLT");
    bench.assert_pin("hold", 100, 102);
    bench.run_to(100);
    EXPECT_EQ(bench.phases(6), "HALT HOLD HOLD HOLD HALT HALT");
    EXPECT_TRUE(bench.cpu.is_halted());
}

TEST(I8085Hold, ARequestMadeMeanwhileIsGrantedAsItEnds) {
    Enabled8085 bench(" NOP");
    bench.assert_pin("hold", 0, 50);
    bench.assert_pin("rst65", 20);
    EXPECT_EQ(bench.outcome(), interrupt_at(0x34, 1));
}

TEST(I8085Reset, ClearsThePcIeTheLatchAndSodSetsTheMasksAndKeepsTheRest) {
    I8085Bench bench(" MVI A,0CCH\n SIM\n EI\n HLT");
    const Probe& sod = bench.probe("sod");
    bench.assert_pin("rst75", 20, 21);
    bench.assert_pin("reset", 50, 60);
    bench.run_to(61);
    EXPECT_THAT((std::array{bench["PC"], bench["IE"], bench["I75"], bench["MASK"], bench["A"], bench["SP"]}),
                ElementsAre(0, 0, 0, 7, 0xCC, I8085Bench::stack));
    EXPECT_THAT(sod.edges, ElementsAre(edge_at(10, true), edge_at(51, false)));
    EXPECT_EQ(bench.phases(4), short_fetch);
}

}  // namespace sprocket::test
