// Phases are those of GI's data sheet and timing diagrams.

#include "tests/support/cp1600_bench.hpp"

namespace sprocket::test {
namespace {

using Bench = Cp1600Bench;
using Edge = Probe::Edge;

struct Timing {
    const char* source;
    /// What follows the fetch.
    std::string phases;
};

Cycle count_of(std::string_view phases) {
    return std::ranges::count(phases, ' ') + 1;
}

}  // namespace

TEST(Cp1600Bus, EachKindOfInstructionHasItsPhases) {
    const std::vector<Timing> timings{
        {" EIS", ""},
        {" SETC", ""},
        {" TCI", ""},
        {" NOP", " - -"},
        {" ADDR R1,R2", " - -"},
        {" INCR R6", " - - -"},
        {" SLL R0", " - -"},
        {" SLL R0,2", " - - - -"},
        {" MVII 5,R0", " BAR - DTB -"},
        {" MVI@ R1,R0", " BAR - DTB -"},
        {" MVI 5,R0", " BAR - ADAR - DTB -"},
        {" PULR R0", " - - - BAR - DTB -"},
        {" SDBD\n MVII 5,R0", " BAR - DTB - BAR - DTB BAR - DTB"},
        {" MVO@ R0,R4", " BAR - DW DWS -"},
        {" PSHR R0", " BAR - DW DWS -"},
        {" MVO R0,5", " BAR - ADAR - DW DWS -"},
        {" BC 5", " BAR - DTB"},
        {" B 5", " BAR - DTB - -"},
        {" JSR R5,5", " BAR - DTB - BAR - DTB -"},
    };
    for (const Timing& timing : timings) {
        const std::string expected = "BAR - DTB -" + timing.phases + " BAR";
        EXPECT_EQ(Bench(timing.source).phases(count_of(expected)), expected) << timing.source;
    }
}

TEST(Cp1600Bus, ADirectWriteCarriesItsAddressAndThenItsData) {
    Bench bench(" MVO R6,0x1234");
    bench.phases(11);
    EXPECT_EQ(bench.cycles[4], (BusCycle{4, "BAR", 0x101, 0x101}));
    EXPECT_EQ(bench.cycles[6], (BusCycle{6, "ADAR", 0x1234, 0x1234}));
    EXPECT_EQ(bench.cycles[8], (BusCycle{8, "DW", 0x1234, Bench::stack}));
    EXPECT_EQ(bench.cycles[9], (BusCycle{9, "DWS", 0x1234, Bench::stack}));
}

TEST(Cp1600Bus, ADeviceIsReadInDtbAndWrittenInDws) {
    Bench bench(" MVI 0x9000,R0\n MVO R6,0x9000\n HLT");
    bench.run_to(1000);
    EXPECT_THAT(bench.port.reads, ElementsAre(Bench::at(8)));
    EXPECT_THAT(bench.port.writes, ElementsAre(std::pair(Bench::at(10 + 9), Bench::stack)));
}

TEST(Cp1600Bus, SdbdReadsOneAddressTwiceThroughR1) {
    Bench bench(" MVII 0x9000,R1\n SDBD\n MVI@ R1,R0\n HLT");
    bench.run_to(1000);
    EXPECT_THAT(bench.port.reads, ElementsAre(Bench::at(12 + 6), Bench::at(12 + 9)));
    EXPECT_EQ(bench["R1"], 0x9000);
}

TEST(Cp1600Bus, WaitsComeBetweenTheAddressAndTheData) {
    EXPECT_EQ(Bench(" MVI 0x8000,R0").phases(13), "BAR - DTB - BAR - ADAR - - - DTB - BAR");
    EXPECT_EQ(Bench(" MVO R0,0x8000").phases(14), "BAR - DTB - BAR - ADAR - - - DW DWS - BAR");
}

TEST(Cp1600Bus, EveryFetchFromSlowMemoryWaits) {
    Bench bench(" J 0x8000\n ORG 0x8000\n MVII 7,R0\n HLT");
    bench.run_to(1000);
    EXPECT_EQ(bench["R0"], 7);
    EXPECT_EQ(bench.cpu.cycles_run(), 12 + 8 + 4 + 3 * Bench::slow_waits);
}

TEST(Cp1600Bus, BdrdyIsSampledInTheCycleAfterTheAddress) {
    Bench held(" MVII 5,R0");
    held.assert_pin("wait", 5, 8);
    EXPECT_EQ(held.phases(12), "BAR - DTB - BAR - - - - DTB - BAR");

    Bench missed(" MVII 5,R0");
    missed.assert_pin("wait", 2, 5);
    missed.assert_pin("wait", 6, 8);
    EXPECT_EQ(missed.phases(9), "BAR - DTB - BAR - DTB - BAR");
}

TEST(Cp1600Bus, BextSamplesItsConditionInTheFifthCycle) {
    for (Cycle cycle = 0; cycle < 7; ++cycle) {
        Bench bench(" BEXT 0x500,5\n HLT\n ORG 0x500\n HLT");
        bench.assert_pin("ebc5", cycle, cycle + 1);
        bench.run_to(100);
        EXPECT_EQ(bench["PC"], cycle == 4 ? 0x501 : 0x103) << cycle;
    }
}

TEST(Cp1600Bus, BextHeedsOnlyTheConditionThatItNames) {
    Bench bench(" BEXT 0x500,4\n HLT");
    bench.assert_pin("ebc5", 0);
    bench.run_to(100);
    EXPECT_EQ(bench["PC"], 0x103);
}

TEST(Cp1600Bus, TciAndSinPulseFor300NanosecondsInTheirLastCycles) {
    Bench bench(" TCI\n SIN\n HLT");
    const Probe& tci = bench.probe("tci");
    const Probe& pcit = bench.probe("pcit");
    bench.run_to(100);
    EXPECT_THAT(tci.edges, ElementsAre(Edge{Bench::at(3), true}, Edge{Bench::at(3) + 300ns, false}));
    EXPECT_THAT(pcit.edges, ElementsAre(Edge{Bench::at(9), true}, Edge{Bench::at(9) + 300ns, false}));
}

}  // namespace sprocket::test
