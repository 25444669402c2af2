#include "tests/support/debugging.hpp"
#include "tests/support/z80_bench.hpp"
#include "toolchain/assembler/reports.hpp"

namespace sprocket::test {
namespace {

struct NascomProgram : Debugging {
    explicit NascomProgram(std::string_view source) : Debugging("nascom1") {
        const assembler::Program program = assemble_for_z80(fmt::format(" ORG 1000H\n{}", source));
        timeline.change([image = program.image](Installation& installation) {
            installation.machine().load(image, "test");
        });
        debugger.add_symbols(
            {text_file(assembler::symbol_file_of(program, debugger.current().set, {})), "cpu"});
        obey("set PC=1000\nset SP=3000");
    }
};

constexpr std::string_view nested_z80_calls = R"(
main:   XOR     A
        CALL    NZ,outer
taken:  CALL    Z,outer
back:   LD      BC,10
copy:   LDIR
done:   HALT
outer:  PUSH    HL
        RET     NZ
        CALL    inner
after:  POP     HL
        RET
inner:  RET     C
        PUSH    BC
deep:   POP     BC
        RET
)";

}  // namespace

TEST(Z80Debugging, NextPassesCallsTakenOrNotAndAWholeBlockMove) {
    NascomProgram program(nested_z80_calls);
    for (const char* place : {"main+1", "taken", "back", "copy", "done"}) {
        program.obey("next");
        EXPECT_EQ(program.place(), place);
    }
    EXPECT_EQ(program.value("BC"), 0);
    program.obey("rstep");
    EXPECT_EQ(program.value("BC"), 1);
}

TEST(Z80Debugging, BacktraceAndFinishSeePastPushesAndConditionalReturns) {
    NascomProgram program(nested_z80_calls);
    EXPECT_THAT(program.answer("break deep\ncontinue\nbacktrace"),
                testing::ContainsRegex("deep.*outer.*taken"));
    program.obey("finish");
    EXPECT_EQ(program.place(), "after");
    program.obey("finish");
    EXPECT_EQ(program.place(), "back");
}

TEST(Z80Debugging, PairsHalvesAndFlagsAreOneSetOfRegisters) {
    NascomProgram program(" NOP");
    program.obey("set hl=1234\nset b=0FF\nset c=1\nset AF_=55AA\nset F=0\nset CF=1");
    EXPECT_EQ(program.value("H"), 0x12);
    EXPECT_EQ(program.value("BC"), 0xFF01);
    EXPECT_EQ(program.value("F"), 1);
    EXPECT_THAT(program.answer("regs"), AllOf(HasSubstr("AF'=55AA"), Not(HasSubstr("IXH"))));
}

TEST(Z80Debugging, WatchesSeePortsAndTheSecondByteOfAPush) {
    NascomProgram program(" LD A,5\n OUT (40H),A\nsent: PUSH AF\npushed: HALT");
    program.obey("watch w io:40\nwatch w 2FFE");
    EXPECT_THAT(program.answer("continue"), HasSubstr("40"));
    EXPECT_THAT(program.answer("continue"), HasSubstr("2FFE"));
}

TEST(Z80Debugging, InTheLinkedPairABreakpointInTheInterruptShowsWhatWasInterrupted) {
    Debugging pair("gimini-nascom");
    pair.begin_boot();
    pair.obey(R"(type keyboard "E1000\r"
continue
type "INEQ\nX=X\n\nGRAM\nY\nY\nX\n\nRUN\n"
cpu z80
break add_point
continue)");
    EXPECT_THAT(pair.answer("backtrace"), testing::ContainsRegex("add_point.*receive.*interrupted.*refresh"));
    EXPECT_EQ(pair.value("C"), 128);
    EXPECT_THAT(pair.answer("cpu cp1600\nbacktrace"), HasSubstr("run_command"));
}

}  // namespace sprocket::test
