// Interrupts, bus requests, halting and reset, as GI's state diagram has them.

#include "tests/support/cp1600_bench.hpp"

namespace sprocket::test {
namespace {

using Bench = Cp1600Bench;
using Edge = Probe::Edge;

/// Handlers that halt at once, so that the stack shows where the program was.
const std::string halting_handlers = "\n ORG 0x200\n HLT\n ORG 0x300\n HLT";
constexpr Word in_intr_handler = Bench::intr_vector + 1;
constexpr Word in_intrm_handler = Bench::intrm_vector + 1;

Word interrupted_at(const std::string& source, const char* pin, Cycle from = 0, Cycle until = 1000) {
    Bench bench(source + halting_handlers);
    bench.assert_pin(pin, from, until);
    bench.run_to(1000);
    return bench.memory().peek(Bench::stack);
}

}  // namespace

TEST(Cp1600Interrupts, EntryTakesNineCyclesAndPushesOnlyThePc) {
    Bench bench(" EIS\n SETC\n NOP" + halting_handlers);
    const Probe& intak = bench.probe("intak");
    bench.assert_pin("intrm", 0);
    bench.run_to(14);
    EXPECT_EQ(bench.phases(10), "INTAK - DW DWS - IAB - - - BAR");
    EXPECT_EQ(bench.cycles[0].value, Bench::stack);
    EXPECT_EQ(bench.cycles[5].value, Bench::intrm_vector);
    EXPECT_EQ(bench.memory().peek(Bench::stack), 0x103);
    EXPECT_EQ(bench["R6"], Bench::stack + 1);
    EXPECT_EQ(bench["I"], 1);
    EXPECT_EQ(bench["C"], 1);
    EXPECT_EQ(intak.edges.at(0), (Edge{Bench::at(14), true}));
}

TEST(Cp1600Interrupts, IntrIsAlwaysTakenAndIntrmOnlyWhenEnabled) {
    EXPECT_EQ(interrupted_at(" NOP\n HLT", "intr"), 0x101);
    EXPECT_EQ(interrupted_at(" NOP\n HLT", "intrm"), 0);
    EXPECT_EQ(interrupted_at(" NOP\n NOP\n EIS\n NOP\n HLT", "intrm"), 0x104);
    EXPECT_EQ(interrupted_at(" EIS\n DIS\n NOP\n HLT", "intrm"), 0);
}

TEST(Cp1600Interrupts, AJumpChangesTheMaskBeforeItIsTested) {
    EXPECT_EQ(interrupted_at(" JE 0x500", "intrm"), 0x500);
    EXPECT_EQ(interrupted_at(" EIS\n JD 0x500", "intrm"), 0);
}

TEST(Cp1600Interrupts, IntrWinsOverIntrm) {
    for (const bool both : {false, true}) {
        Bench bench(" EIS\n NOP" + halting_handlers);
        bench.assert_pin("intrm", 0);
        bench.assert_pin("intr", both ? 0 : 999);
        bench.run_to(100);
        EXPECT_EQ(bench["PC"], both ? in_intr_handler : in_intrm_handler);
    }
}

TEST(Cp1600Interrupts, SomeInstructionsCannotBeInterrupted) {
    for (const std::string source : {" EIS", " DIS", " TCI", " CLRC", " SETC", " SDBD", " SWAP R0",
                                     " SARC R0,2", " MVO@ R0,R1", " MVO@ R0,R4"}) {
        EXPECT_EQ(interrupted_at(source + "\n NOP", "intr"), 0x102) << source;
    }
    EXPECT_EQ(interrupted_at(" MVO R0,5\n NOP", "intr"), 0x103);
    EXPECT_EQ(interrupted_at(" SDBD\n MVII 5,R0", "intr"), 0x104);
}

TEST(Cp1600Interrupts, TheRestCan) {
    for (const std::string source :
         {" NOP", " SIN", " INCR R0", " GSWD R0", " RSWD R0", " ADDR R0,R1", " MVI@ R1,R0"}) {
        EXPECT_EQ(interrupted_at(source + "\n NOP", "intr"), 0x101) << source;
    }
    for (const std::string source : {" BC 5", " B 0x102", " MVI 5,R0", " CMPI 5,R0"}) {
        EXPECT_EQ(interrupted_at(source + "\n NOP", "intr"), 0x102) << source;
    }
}

TEST(Cp1600Interrupts, ARequestIsALevelSampledInTheLastCycle) {
    const std::string program = " NOP\n NOP\n HLT";
    EXPECT_EQ(interrupted_at(program, "intr", 5, 6), 0x101);
    EXPECT_EQ(interrupted_at(program, "intr", 6, 12), 0x102);
    EXPECT_EQ(interrupted_at(program, "intr", 6, 11), 0);
}

TEST(Cp1600Interrupts, OneInstructionOfTheHandlerAlwaysRuns) {
    Bench bench(" NOP\n ORG 0x200\n INCR R0");
    bench.assert_pin("intr", 0);
    bench.run_to(6 + 3 * (9 + 6));
    EXPECT_EQ(bench["R0"], 3);
    EXPECT_EQ(bench["R6"], Bench::stack + 3);
}

TEST(Cp1600Interrupts, SinWiredToIntrIsTakenAsItEnds) {
    Bench bench(" SIN\n INCR R0\n HLT\n ORG 0x200\n MOVR R0,R1\n INCR R2\n PULR R7");
    output_named(bench.cpu, "pcit").connect(input_named(bench.cpu, "intr"));
    bench.run_to(1000);
    EXPECT_THAT((std::array{bench["R0"], bench["R1"], bench["R2"]}), ElementsAre(1, 0, 1));
}

TEST(Cp1600BusRequest, IsGrantedAfterAnInterruptibleInstructionForAsLongAsItIsHeld) {
    Bench bench(" SETC\n NOP\n NOP");
    const Probe& busak = bench.probe("busak");
    bench.assert_pin("busrq", 0, 13);
    EXPECT_EQ(bench.phases(15), "BAR - DTB - BAR - DTB - - - - - - - BAR");
    EXPECT_THAT(busak.edges, ElementsAre(Edge{Bench::at(10), true}, Edge{Bench::at(14), false}));
}

TEST(Cp1600BusRequest, IsServedBeforeAnInterrupt) {
    Bench bench(" NOP");
    bench.assert_pin("busrq", 0, 8);
    bench.assert_pin("intr", 0);
    EXPECT_EQ(bench.phases(10), "BAR - DTB - - - - - - INTAK");
}

TEST(Cp1600Halt, StopsAfterHltAndIgnoresInterrupts) {
    Bench bench(" HLT\n INCR R0");
    const Probe& halt = bench.probe("halt");
    bench.assert_pin("intr", 0);
    bench.run_to(1000);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_EQ(bench["PC"], 0x101);
    EXPECT_EQ(bench.cpu.cycles_run(), 4);
    EXPECT_THAT(halt.edges, ElementsAre(Edge{Bench::at(4), true}));
}

TEST(Cp1600Halt, ALateHaltWaitsForAnInterruptibleInstruction) {
    Bench bench(" HLT\n SETC\n INCR R0\n INCR R0", true);
    bench.run_to(1000);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_EQ(bench["R0"], 1);
}

TEST(Cp1600Halt, StpstTogglesBetweenRunningAndStopped) {
    Bench bench("loop: INCR R0\n B loop");
    bench.assert_pin("stpst", 16, 17);
    bench.assert_pin("stpst", 100, 101);
    bench.run_to(100);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_EQ(bench["R0"], 2);
    bench.run_to(101 + 9 + 6);
    EXPECT_FALSE(bench.cpu.is_halted());
    EXPECT_EQ(bench["R0"], 3);
}

TEST(Cp1600Reset, AbandonsTheInstructionClearsIAndTakesTheVector) {
    Bench bench(" EIS\n INCR R1\n MVO R1,5");
    bench.assert_pin("msync", 15, 20);
    bench.run_to(20);
    EXPECT_EQ(bench.phases(6), "- IAB - - - BAR");
    EXPECT_EQ(bench.memory().peek(5), 0);
    EXPECT_THAT((std::array{bench["PC"], bench["I"], bench["R1"]}), ElementsAre(Bench::origin, 0, 1));
}

TEST(Cp1600Reset, TheButtonEndsAHalt) {
    Bench bench(" INCR R0\n HLT");
    bench.run_to(100);
    bench.system.reset();
    EXPECT_FALSE(bench.cpu.is_halted());
    bench.run_to(200);
    EXPECT_EQ(bench["R0"], 2);
}

}  // namespace sprocket::test
