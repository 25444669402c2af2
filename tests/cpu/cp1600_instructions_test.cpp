// Results worked from GI's instruction tables.

#include "tests/support/cp1600_bench.hpp"

namespace sprocket::test {
namespace {

struct Case {
    const char* source;
    Word r0;
    const char* flags;
};

std::string flags_of(const Cp1600Bench& bench) {
    std::string flags;
    for (const char* name : {"S", "Z", "O", "C"}) {
        flags += bench[name] != 0 ? name : "-";
    }
    return flags;
}

void check(const std::vector<Case>& cases) {
    for (const Case& each : cases) {
        for (const Schedule schedule : {Schedule::fast, Schedule::lockstep}) {
            std::string source = fmt::format(" {}\n HLT", each.source);
            std::ranges::replace(source, '|', '\n');
            Cp1600Bench bench(source);
            bench.system.set_schedule(schedule);
            bench.run_to(1000);
            EXPECT_EQ(bench["R0"], each.r0) << each.source;
            EXPECT_EQ(flags_of(bench), each.flags) << each.source;
        }
    }
}

}  // namespace

TEST(Cp1600, ArithmeticSetsCarryForNoBorrow) {
    check({{"MVII 0x7FFF,R0| ADDI 1,R0", 0x8000, "S-O-"},
           {"MVII 0xFFFF,R0| ADDI 1,R0", 0, "-Z-C"},
           {"MVII 5,R0| SUBI 5,R0", 0, "-Z-C"},
           {"MVII 4,R0| SUBI 5,R0", 0xFFFF, "S---"},
           {"MVII 0x8000,R0| CMPI 1,R0", 0x8000, "--OC"},
           {"NEGR R0", 0, "-Z-C"},
           {"MVII 0x8000,R0| NEGR R0", 0x8000, "S-O-"},
           {"MVII 0xFFFF,R0| SETC| ADCR R0", 0, "-Z-C"},
           {"MVII 0xFFFF,R0| INCR R0", 0, "-Z--"},
           {"MVII 0x0FF0,R0| ANDI 0xFF00,R0| XORI 0x8100,R0| COMR R0", 0x71FF, "----"}});
}

TEST(Cp1600, RightShiftsAndSwapTakeTheSignFromBitSeven) {
    check({{"MVII 0x0100,R0| SLR R0", 0x0080, "S---"},
           {"MVII 0x8000,R0| SAR R0,2", 0xE000, "----"},
           {"MVII 0x8012,R0| SWAP R0", 0x1280, "S---"},
           {"MVII 0x8012,R0| SWAP R0,2", 0x1212, "----"},
           {"MVII 0x4000,R0| SLL R0", 0x8000, "S---"}});
}

TEST(Cp1600, ShiftsByTwoGoThroughCarryAndOverflow) {
    check({{"MVII 0x4001,R0| SETC| RLC R0,2", 0x0006, "--O-"},
           {"MVII 0x8000,R0| SLLC R0,2", 0, "-Z-C"},
           {"MVII 0x0002,R0| SETC| RRC R0,2", 0x4000, "--O-"},
           {"MVII 0x8001,R0| SARC R0,2", 0xE000, "---C"}});
}

TEST(Cp1600, TheStatusWordCanHoldSignAndZeroTogether) {
    check({{"MVII 0xD0,R1| RSWD R1| GSWD R0", 0xD0D0, "SZ-C"}});
}

TEST(Cp1600, SdbdTakesTheLowBytesOfTwoWordsOnce) {
    check({{"SDBD| WORD 0x2B8, 0xAA34, 0xBB12| ADDI 0x100,R0", 0x1334, "----"},
           {"MVII t,R4| SDBD| MVI@ R4,R0| ADD@ R4,R0| HLT|t: WORD 1,2,3", 0x204, "----"},
           {"SDBD| NOP| MVII 0x1234,R0", 0x1234, "----"}});
}

TEST(Cp1600, R7IsAnOrdinaryOperandThatHasAlreadyMovedOn) {
    check({{"MOVR R7,R0", 0x101, "----"},
           {"MVO R7,5| MVI 5,R0", 0x102, "----"},
           {"INCR R7| HLT| INCR R0", 1, "----"},
           {"JSR R4,f| HLT|f: MOVR R4,R0", 0x103, "----"}});
}

TEST(Cp1600, TheTopSixBitsOfAnOpcodeAreIgnored) {
    check({{"WORD 0xFC08", 1, "----"}, {"WORD 0x0004, 0xFF00, 0xFD04| HLT| INCR R0", 1, "----"}});
}

TEST(Cp1600, AWildJumpFindsZerosAndHalts) {
    Cp1600Bench bench(" J 0xFFFF");
    bench.run_to(1000);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_EQ(bench["PC"], 0);
}

// Three other cores and a direct calculation agree on these results.
TEST(Cp1600, TheWorkloadEndsWithItsKnownStateAndCycleCount) {
    Cp1600Bench bench(decode_text(read_file(project_path("tests/bench/cp1600_workload.asm"))));
    bench.run_to(80'000'000);
    std::vector<Word> values;
    for (const Register& each : bench.cpu.registers()) {
        values.push_back(each.value);
    }
    EXPECT_THAT(values, ElementsAre(0xD8D3, 0, 0x6561, 0x2EC1, 0x1160, 0x1160, 0x1800, 0x164, 0, 1, 0, 0, 0));
    EXPECT_EQ(bench.cpu.cycles_run(), 79'567'103);
}

}  // namespace sprocket::test
