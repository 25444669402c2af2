// Machine cycles by the MCS-80/85 user's manual. `cpu-vectors` checks the results of every opcode.

#include "devices/media/files.hpp"
#include "tests/support/i8085_bench.hpp"

namespace sprocket::test {
namespace {

/// F and S are fetches of four and six states; R, W, I and O are transfers; B is idle and H a halt state.
std::string states_of(std::string_view machine_cycles) {
    const std::map<char, std::string> states{{'F', "OF1 OF2 OF3 OF4"}, {'S', "OF1 OF2 OF3 OF4 OF5 OF6"},
                                             {'R', "MR1 MR2 MR3"},     {'W', "MW1 MW2 MW3"},
                                             {'I', "IOR1 IOR2 IOR3"},  {'O', "IOW1 IOW2 IOW3"},
                                             {'B', "BI1 BI2 BI3"},     {'H', "HALT"}};
    std::string text;
    for (const char kind : machine_cycles) {
        text += (text.empty() ? "" : " ") + states.at(kind);
    }
    return text;
}

using Transfers = std::vector<std::pair<Address, Word>>;

/// The address and the data of each T3 of the next step.
Transfers transfers_of(I8085Bench& bench) {
    const State before = bench.system.save();
    const Cycle length = bench.step();
    bench.system.restore(before);
    bench.phases(length);
    Transfers transfers;
    for (const BusCycle& cycle : bench.cycles) {
        if (cycle.phase.ends_with('3')) {
            transfers.emplace_back(cycle.address, cycle.value);
        }
    }
    return transfers;
}

}  // namespace

TEST(I8085, EachInstructionHasIntelsMachineCycles) {
    // All flags are clear.
    const std::vector<std::pair<std::vector<std::string>, std::string>> table{
        {{"NOP", "ADD B", "RAL", "DAA", "CMA", "XCHG", "EI", "DI", "RIM", "SIM", "MOV A,B", "INR C"}, "F"},
        {{"INX B", "DCX SP", "SPHL", "PCHL", "RZ", "RSTV"}, "S"},
        {{"MOV A,M", "MVI B,1", "CMP M", "ADI 1", "LDAX D", "JZ 0", "JK 0"}, "FR"},
        {{"MOV M,A", "STAX B"}, "FW"},
        {{"LXI H,0", "POP B", "RET", "JMP 0", "JNZ 0", "JNK 0", "LHLX"}, "FRR"},
        {{"MVI M,1", "INR M", "DCR M"}, "FRW"},
        {{"DAD B", "DSUB", "RDEL"}, "FBB"},
        {{"ARHL"}, "FB"},
        {{"LDHI 1", "LDSI 1"}, "FRB"},
        {{"SHLX"}, "FWW"},
        {{"IN 10H"}, "FRI"},
        {{"OUT 10H"}, "FRO"},
        {{"LDA 100H"}, "FRRR"},
        {{"STA 100H"}, "FRRW"},
        {{"LHLD 100H"}, "FRRRR"},
        {{"SHLD 100H", "XTHL"}, "FRRWW"},
        {{"PUSH PSW", "RST 1"}, "SWW"},
        {{"CZ 0"}, "SR"},
        {{"CNZ 0", "CALL 0"}, "SRRWW"},
        {{"RNZ"}, "SRR"},
        {{"HLT"}, "FH"},
    };
    for (const auto& [instructions, machine_cycles] : table) {
        for (const std::string& instruction : instructions) {
            const Cycle length = I8085Bench(" " + instruction).step();
            EXPECT_EQ(I8085Bench(" " + instruction).phases(length), states_of(machine_cycles)) << instruction;
        }
    }
}

TEST(I8085, CallReadsItsTargetAndThenPushesTheHighByteFirst) {
    I8085Bench bench(" ORG 1234H\n CALL 5678H");
    bench.set({{"PC", 0x1234}});
    EXPECT_EQ(transfers_of(bench),
              (Transfers{{0x1234, 0xCD}, {0x1235, 0x78}, {0x1236, 0x56}, {0x6FFF, 0x12}, {0x6FFE, 0x37}}));
}

TEST(I8085, AJumpThatIsNotTakenReadsOnlyItsSecondByte) {
    I8085Bench bench(" JC 5678H");
    EXPECT_EQ(transfers_of(bench), (Transfers{{0, 0xDA}, {1, 0x78}}));
    EXPECT_EQ(bench["PC"], 3);
}

TEST(I8085, XthlReadsUpwardAndWritesDownward) {
    I8085Bench bench(" XTHL\n ORG 7000H\n DW 1122H");
    bench.set({{"HL", 0x3344}});
    EXPECT_EQ(transfers_of(bench),
              (Transfers{{0, 0xE3}, {0x7000, 0x22}, {0x7001, 0x11}, {0x7001, 0x33}, {0x7000, 0x44}}));
}

TEST(I8085, ShldWritesLBeforeHAndWrapsRoundMemory) {
    I8085Bench bench(" SHLD 0FFFFH");
    bench.set({{"HL", 0x3344}});
    EXPECT_EQ(transfers_of(bench), (Transfers{{0, 0x22}, {1, 0xFF}, {2, 0xFF}, {0xFFFF, 0x44}, {0, 0x33}}));
}

TEST(I8085, APortsNumberIsOnBothHalvesOfTheAddressBusAndAnEmptyOneReadsAsOnes) {
    I8085Bench bench(" IN 42H");
    EXPECT_EQ(transfers_of(bench), (Transfers{{0, 0xDB}, {1, 0x42}, {0x4242, 0xFF}}));
}

TEST(I8085, BothLoopsTouchADeviceInT3) {
    for (const Schedule schedule : {Schedule::fast, Schedule::lockstep}) {
        I8085Bench bench(" MVI A,5\n OUT 10H\n IN 10H\n STA 9000H\n HLT");
        bench.system.set_schedule(schedule);
        bench.run_to(1000);
        EXPECT_THAT(bench.port.writes, ElementsAre(std::pair(I8085Bench::at(7 + 9), 5),
                                                   std::pair(I8085Bench::at(7 + 10 + 10 + 12), 0)));
        EXPECT_THAT(bench.port.reads, ElementsAre(I8085Bench::at(7 + 10 + 9)));
    }
}

TEST(I8085, KIsSignedLessThanAfterACompareAndTheCarryAfterInx) {
    const std::vector<std::tuple<std::string, Word, Word>> cases{
        {" MVI A,-128\n CPI 1", 1, 1}, {" MVI A,127\n CPI -1", 1, 0}, {" MVI A,-2\n CPI -1", 0, 1},
        {" MVI A,2\n CPI 1", 0, 0},    {" LXI B,-1\n INX B", 0, 1},   {" LXI B,1\n DCX B", 0, 0},
    };
    for (const auto& [source, overflow, k] : cases) {
        I8085Bench bench(source + "\n HLT");
        bench.run_to(100);
        EXPECT_THAT((std::array{bench["VF"], bench["KF"]}), ElementsAre(overflow, k)) << source;
    }
}

TEST(I8085, RstvRestartsAt40HOnlyAfterAnOverflow) {
    I8085Bench bench(" MVI A,7EH\n INR A\n RSTV\n INR A\n RSTV\n HLT\n ORG 40H\n HLT");
    bench.run_to(100);
    EXPECT_THAT((std::array{bench["PC"], bench.top_of_stack()}), ElementsAre(0x41, 6));
}

TEST(I8085, TheWorkloadGivesItsResultInItsTStates) {
    I8085Bench bench(decode_text(read_file(project_path("tests/bench/i8085_workload.asm"))));
    bench.set({{"PC", 0x1000}});
    bench.run_to(80'000'000);
    EXPECT_TRUE(bench.cpu.is_halted());
    EXPECT_EQ(bench.cpu.cycles_run(), 72'880'027);
    EXPECT_THAT((std::array{bench["HL"], bench["DE"]}), ElementsAre(0xFFEE, 0x3F01));
}

}  // namespace sprocket::test
