// What single-instruction vectors leave out. Times and flags are those of Zilog's manual.

#include <random>

#include "tests/support/z80_bench.hpp"

namespace sprocket::test {

TEST(Z80, EveryBlockInstructionTakes21ToRepeatAnd16ForItsLastPass) {
    for (const std::string_view name : {"LDIR", "LDDR", "CPIR", "CPDR", "INIR", "INDR", "OTIR", "OTDR"}) {
        SCOPED_TRACE(name);
        const bool counts_b = name[0] == 'I' || name[0] == 'O';
        Z80Bench bench(fmt::format(" {}", name));
        bench.set({{"BC", counts_b ? 0x0210 : 2}, {"HL", 0x100}, {"DE", 0x200}, {"A", 1}});
        EXPECT_EQ(bench.step(), 21);
        EXPECT_EQ(bench["PC"], 0);
        EXPECT_EQ(bench.step(), 16);
        EXPECT_EQ(bench["PC"], 2);
        EXPECT_EQ(bench["HL"], name[2] == 'I' ? 0x102 : 0xFE);
        EXPECT_EQ(bench[counts_b ? "B" : "BC"], 0);
        EXPECT_EQ(bench[counts_b ? "ZF" : "PF"], counts_b ? 1 : 0);
    }
}

TEST(Z80, CpirStopsAtAMatch) {
    Z80Bench bench(" CPIR\n HALT\n DB 1,2,3,4");
    bench.set({{"BC", 4}, {"HL", 3}, {"A", 2}});
    EXPECT_EQ(bench.step() + bench.step(), 21 + 16);
    EXPECT_THAT((std::array{bench["PC"], bench["HL"], bench["BC"], bench["ZF"], bench["PF"]}),
                ElementsAre(2, 5, 2, 1, 1));
}

TEST(Z80, DjnzFallsThroughIn8) {
    Z80Bench bench(" DJNZ $");
    bench.set({{"B", 2}});
    EXPECT_EQ(bench.step(), 13);
    EXPECT_EQ(bench.step(), 8);
    EXPECT_EQ(bench["PC"], 2);
}

TEST(Z80, OnlySevenBitsOfRCount) {
    for (const Word top : {0x00, 0x80}) {
        Z80Bench bench(fmt::format(" LD A,{}\n LD R,A\n DS 300,0\n LD A,R\n HALT", top | 0x7E));
        bench.run_to(2000);
        EXPECT_EQ(bench["A"], top | (0x7E + 300 + 2) % 0x80);
    }
}

TEST(Z80, TheLastOfAChainOfPrefixesWinsAndEachCostsAFetch) {
    Z80Bench bench(" DB 0DDH,0FDH,0DDH,0FDH\n LD HL,1234H\n HALT");
    bench.run_to(4 * 4 + 10);
    EXPECT_THAT((std::array{bench["IY"], bench["IX"], bench["HL"], bench["R"], bench["PC"]}),
                ElementsAre(0x1234, 0, 0, 5, 7));
}

TEST(Z80, EdCancelsAnIndexPrefix) {
    Z80Bench bench(" DB 0DDH\n ADC HL,HL");
    bench.set({{"HL", 1}, {"IX", 5}});
    EXPECT_EQ(bench.step(), 4 + 15);
    EXPECT_EQ(bench["HL"], 2);
    EXPECT_EQ(bench["IX"], 5);
}

TEST(Z80, The176OtherEdOpcodesDoNothingIn8) {
    int count = 0;
    for (Word opcode = 0; opcode < 256; ++opcode) {
        if (opcode / 64 == 1 || (opcode >= 0xA0 && opcode < 0xC0 && opcode % 8 < 4)) {
            continue;
        }
        ++count;
        Z80Bench bench(fmt::format(" DB 0EDH,{}", opcode));
        bench.set({{"AF", 0x12D7}, {"BC", 0x3456}, {"HL", 0x789A}, {"PC", 2}, {"R", 2}});
        const std::vector<Register> expected = bench.cpu.registers();
        bench.set({{"PC", 0}, {"R", 0}});
        bench.cpu.run_whole_instructions(1);
        EXPECT_EQ(bench.cpu.cycle(), 8) << opcode;
        EXPECT_TRUE(bench.cpu.registers() == expected) << opcode;
    }
    EXPECT_EQ(count, 176);
}

TEST(Z80, AnEmptyAddressOrPortReadsFF) {
    Z80Bench bench(" LD A,(0F000H)\n LD B,A\n XOR A\n IN A,(77H)\n HALT");
    bench.run_to(1000);
    EXPECT_EQ(bench["B"], 0xFF);
    EXPECT_EQ(bench["A"], 0xFF);
}

TEST(Z80, CodeThatChangesItselfRunsAsChanged) {
    Z80Bench bench(" LD A,3CH\n LD (next),A\nnext: NOP\n HALT");  // 3C is INC A.
    bench.run_to(1000);
    EXPECT_EQ(bench["A"], 0x3D);
}

TEST(Z80, TheWorkloadGivesItsResultInItsTStates) {
    const File source = read_file(project_path("tests/bench/z80_workload.asm"));
    Z80Bench bench(decode_text(source));
    bench.set({{"PC", 0x1000}});
    bench.run_to(80'000'000);
    EXPECT_EQ(bench["HL"], 0x63F3);
    EXPECT_EQ(bench["DE"], 0x3F01);
    EXPECT_EQ(bench.cpu.cycles_run(), 76'654'567);
}

/// Random bytes, which stray into slow memory, empty addresses and ports, under random pins.
class Z80RandomCode : public testing::TestWithParam<unsigned> {
protected:
    static constexpr Cycle end = 6000;

    static std::unique_ptr<Z80Bench> make_bench() {
        std::mt19937 random(GetParam());
        auto bench = std::make_unique<Z80Bench>(" NOP");
        for (Address address = 0; address < 0x8100; ++address) {
            const Word byte = random() % 256;
            bench->memory().deposit(address, byte == 0x76 ? 0xDD : byte);
        }
        for (const char* pin : {"int", "nmi", "wait", "busrq"}) {
            for (Cycle start = 0; start < end; start += 1000) {
                const auto from = static_cast<Cycle>(start + random() % 900);
                bench->assert_pin(pin, from, from + 1 + static_cast<Cycle>(random() % 40));
            }
        }
        return bench;
    }
};

TEST_P(Z80RandomCode, BothLoopsAndAnyPauseGiveOneState) {
    const std::unique_ptr<Z80Bench> fast = make_bench();
    fast->run_to(end);

    const std::unique_ptr<Z80Bench> traced = make_bench();
    traced->phases(end);
    EXPECT_EQ(traced->cycles.size(), end);
    EXPECT_EQ(differences(fast->system.save(), traced->system.save()), "");
    EXPECT_EQ(fast->port.writes, traced->port.writes);
    EXPECT_EQ(fast->port.reads, traced->port.reads);

    const std::unique_ptr<Z80Bench> paused = make_bench();
    std::vector<BusCycle> cycles;
    while (paused->cpu.cycle() < end) {
        paused->phases(1);
        cycles.insert(cycles.end(), paused->cycles.begin(), paused->cycles.end());
        if (paused->cpu.cycle() % 397 == 0) {
            const State state = paused->system.save();
            paused->run_to(paused->cpu.cycle() + 50);
            paused->system.restore(state);
        }
    }
    EXPECT_TRUE(cycles == traced->cycles);
    EXPECT_EQ(differences(fast->system.save(), paused->system.save()), "");
}

INSTANTIATE_TEST_SUITE_P(Seeds, Z80RandomCode, testing::Range(0U, 12U));

/// The fast loop must give up an instruction with nothing changed, wherever in it the slow access comes.
TEST(Z80, EveryOpcodeIsTheSameOnBothLoopsAtTheEdgeOfPlainMemory) {
    std::mt19937 random(1);
    Z80Bench fast(" NOP");
    Z80Bench traced(" NOP");
    traced.system.set_schedule(Schedule::lockstep);
    const auto near_edge = [&] { return static_cast<Word>(0x7FFE + random() % 5); };
    for (Word code = 0; code < 5 * 256 * 4; ++code) {
        constexpr std::array<Word, 5> prefixes{0x00, 0xCB, 0xED, 0xDD, 0xFD};
        const Word operand = random() % 2 == 0 ? near_edge() : random() % 0x10000 & 0xFF01;
        std::map<std::string, Word> registers{{"PC", 0x100}, {"AF", random() % 0x10000}};
        for (const char* pair : {"BC", "DE", "HL", "SP", "IX", "IY"}) {
            registers[pair] = near_edge();
        }
        for (Z80Bench* bench : {&fast, &traced}) {
            Address address = 0x100;
            for (const Word byte :
                 {prefixes[code / 256 % 5], code % 256, operand % 256, operand / 256, 0x76U, 0x76U}) {
                bench->memory().deposit(address++, byte);
            }
            bench->set(registers);
            bench->run_to(bench->cpu.cycle() + 64);
        }
        ASSERT_TRUE(fast.cpu.registers() == traced.cpu.registers()) << std::hex << code;
    }
    EXPECT_EQ(differences(fast.system.save(), traced.system.save()), "");
}

}  // namespace sprocket::test
