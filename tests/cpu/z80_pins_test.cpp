// Interrupts, waits, bus requests and reset, by Zilog's manual.

#include "tests/support/z80_bench.hpp"

namespace sprocket::test {
namespace {

const std::string opcode_fetch = "OCF1 OCF2 OCF3 RFSH";
const std::string int_acknowledge = "ACK1 ACK2 ACKW ACKW ACK3 RFSH";
const std::string push_of_pc = "IO MW1 MW2 MW3 MW1 MW2 MW3";

/// With interrupts enabled in `mode`.
struct EnabledZ80 : Z80Bench {
    explicit EnabledZ80(std::string_view source, Word mode = 1) : Z80Bench(source) {
        set({{"IFF1", 1}, {"IFF2", 1}, {"IM", mode}});
    }

    /// Where the first interrupt returns to.
    Word return_address() {
        while (cpu.progress().kind != Progress::Kind::interrupt && cpu.cycle() < 1000) {
            step();
        }
        step();
        return top_of_stack();
    }
};

}  // namespace

TEST(Z80Interrupts, NmiFetchesAndPushesIn11AndKeepsIff2) {
    EnabledZ80 bench(" NOP");
    bench.assert_pin("nmi", 1, 2);
    bench.step();
    EXPECT_EQ(bench.phases(11), opcode_fetch + " " + push_of_pc);
    EXPECT_THAT((std::array{bench["PC"], bench["WZ"], bench["IFF1"], bench["IFF2"], bench["R"],
                            bench.top_of_stack()}),
                ElementsAre(0x66, 0x66, 0, 1, 2, 1));
    EXPECT_EQ(bench.cycles[5].address, Z80Bench::stack - 1);  // The high byte goes first.
}

TEST(Z80Interrupts, Mode1IgnoresTheBusAndTakes13) {
    EnabledZ80 bench(" NOP");
    bench.interrupter.bytes = {0xC7};
    bench.assert_pin("int", 0);
    bench.step();
    EXPECT_EQ(bench.phases(13), int_acknowledge + " " + push_of_pc);
    EXPECT_THAT((std::array{bench["PC"], bench["WZ"], bench["IFF1"], bench["IFF2"], bench["R"],
                            bench.top_of_stack()}),
                ElementsAre(0x38, 0x38, 0, 0, 2, 1));
}

TEST(Z80Interrupts, Mode2UsesAllEightBitsOfTheVectorAndTakes19) {
    EnabledZ80 bench(" NOP\n ORG 1235H\n DW 4567H", 2);
    bench.set({{"I", 0x12}});
    bench.interrupter.bytes = {0x35};
    bench.assert_pin("int", 0);
    bench.step();
    EXPECT_EQ(bench.phases(19), int_acknowledge + " " + push_of_pc + " MR1 MR2 MR3 MR1 MR2 MR3");
    EXPECT_EQ(bench.cycles[13].address, 0x1235);
    EXPECT_THAT((std::array{bench["PC"], bench["WZ"], bench.top_of_stack()}), ElementsAre(0x4567, 0x4567, 1));
}

TEST(Z80Interrupts, Mode0RunsWhatTheDeviceSuppliesWithTwoMoreForEachOpcode) {
    struct Case {
        std::deque<Word> bytes;
        Cycle time;
        Word pc;
    };
    // RST 10H; a floating bus, which is RST 38H; CALL 1234H; LD IX,1234H.
    for (const auto& [bytes, time, pc] :
         {Case{{0xD7}, 13, 0x10}, Case{{}, 13, 0x38}, Case{{0xCD, 0x34, 0x12}, 19, 0x1234},
          Case{{0xDD, 0x21, 0x34, 0x12}, 18, 1}}) {
        EnabledZ80 bench(" NOP", 0);
        bench.interrupter.bytes = bytes;
        bench.assert_pin("int", 0);
        bench.step();
        EXPECT_EQ(bench.step(), time);
        EXPECT_EQ(bench["PC"], pc);
        EXPECT_EQ(pc == 1 ? bench["IX"] : bench.top_of_stack(), pc == 1 ? 0x1234 : 1);
    }
}

TEST(Z80Interrupts, IntIsALevelSampledAsTheLastTStateStarts) {
    for (Cycle from = 0; from < 7; ++from) {
        EnabledZ80 bench(" LD A,0\n HALT");
        bench.assert_pin("int", from, from + 1);
        bench.run_to(100);
        EXPECT_EQ(bench["IFF1"], from == 6 ? 0 : 1) << from;
    }
}

TEST(Z80Interrupts, NmiIsAnEdgeAndComesBeforeInt) {
    EnabledZ80 bench(" NOP\n ORG 66H\n INC B\n HALT");
    bench.assert_pin("int", 0);
    bench.assert_pin("nmi", 0);
    bench.run_to(200);
    EXPECT_EQ(bench["B"], 1);
    EXPECT_EQ(bench["SP"], Z80Bench::stack - 2);
}

TEST(Z80Interrupts, AnInstructionRunsBetweenTwoNmis) {
    EnabledZ80 bench(" NOP\n ORG 66H\n NOP");
    bench.assert_pin("nmi", 0, 1);
    bench.assert_pin("nmi", 9, 10);
    bench.run_to(4 + 11 + 4 + 11);
    EXPECT_EQ(bench.top_of_stack(), 0x67);
}

TEST(Z80Interrupts, ARunOfEisHoldsOffIntButNotNmi) {
    for (const auto& [pin, address] : {std::pair{"int", 4}, {"nmi", 1}}) {
        EnabledZ80 bench(" EI\n EI\n EI\n NOP\n NOP");
        bench.assert_pin(pin, 0);
        EXPECT_EQ(bench.return_address(), address) << pin;
    }
}

TEST(Z80Interrupts, DiTakesEffectAtOnceAndAMaskedRequestWaitsForEi) {
    Z80Bench bench(" IM 1\n EI\n DI\n DS 100,0\n EI\n NOP\nhere: NOP\n ORG 38H+80H");
    bench.assert_pin("int", 0);
    bench.run_to(8 + 104 * 4 + 13);
    EXPECT_EQ(bench.top_of_stack(), 106);
}

TEST(Z80Interrupts, NeitherComesAfterAPrefix) {
    for (const char* pin : {"int", "nmi"}) {
        EnabledZ80 bench(" DB 0DDH,0FDH,0DDH,0DDH\n INC HL\n NOP");
        bench.assert_pin(pin, 0);
        EXPECT_EQ(bench.return_address(), 5) << pin;
    }
}

TEST(Z80Interrupts, EachPassOfABlockCanBeInterrupted) {
    EnabledZ80 bench(" LDIR");
    bench.set({{"BC", 9}, {"DE", 0x200}});
    bench.assert_pin("int", 30);
    EXPECT_EQ(bench.return_address(), 0);
    EXPECT_EQ(bench["BC"], 7);
}

TEST(Z80Interrupts, RetnAndRetiCopyIff2AndDeferIntIfThatChangesIff1) {
    for (const std::string_view name : {"RETN", "RETI"}) {
        for (const Word iff1 : {0, 1}) {
            EnabledZ80 bench(fmt::format(" {}\n ORG 7000H\n DW 100H", name));
            bench.set({{"IFF1", iff1}});
            bench.assert_pin("int", 0);
            EXPECT_EQ(bench.return_address(), iff1 == 1 ? 0x100 : 0x101);
            EXPECT_EQ(bench.interrupter.services_ended, name == "RETI" ? 1 : 0);
        }
    }
}

TEST(Z80Interrupts, LdAICopiesIff2UnlessIntIsAcceptedAtItsEnd) {
    for (const char* source : {" LD A,I", " LD A,R"}) {
        for (const auto& [pin, parity] : {std::pair{"int", 0}, {"nmi", 1}}) {
            EnabledZ80 bench(source);
            bench.assert_pin(pin, 0);
            EXPECT_EQ(bench.return_address(), 2);
            EXPECT_EQ(bench["PF"], parity) << source << pin;
        }
    }
}

TEST(Z80Halt, FetchesTheNextByteAndRefreshesUntilAnInterrupt) {
    EnabledZ80 bench(" HALT\n INC A");
    const Probe& halt = bench.probe("halt");
    bench.assert_pin("int", 1001);
    bench.step();
    EXPECT_EQ(bench.phases(8), opcode_fetch + " " + opcode_fetch);
    EXPECT_EQ(bench.cycles[4].address, 1);
    bench.run_to(1004 + 13);
    EXPECT_THAT((std::array{bench["A"], bench["R"], bench["PC"], bench.top_of_stack()}),
                ElementsAre(0, (251 + 1) % 128, 0x38, 1));
    EXPECT_THAT(halt.edges,
                ElementsAre(std::pair{Z80Bench::at(4), true}, std::pair{Z80Bench::at(1004), false}));
}

TEST(Z80Halt, EndsARunOnlyIfNothingCanWakeIt) {
    EnabledZ80 enabled(" HALT");
    enabled.assert_pin("int", 5000, 5001);
    enabled.run_to(100);
    EXPECT_FALSE(enabled.system.is_halted());
    enabled.run_to(6000);  // That request was too short, and no other will come.
    EXPECT_TRUE(enabled.system.is_halted());

    Z80Bench disabled(" HALT");
    disabled.assert_pin("int", 5000);
    disabled.run_to(100);
    EXPECT_TRUE(disabled.system.is_halted());
}

TEST(Z80Wait, IsSampledInT2OfMemoryAndInTheAutomaticWaitOfAPort) {
    // OUT is T-states 0-3, 4-6 and 7-10.
    for (Cycle from = 0; from < 11; ++from) {
        Z80Bench bench(" OUT (10H),A");
        bench.assert_pin("wait", from, from + 1);
        EXPECT_EQ(bench.step(), from == 1 || from == 5 || from == 9 ? 12 : 11) << from;
    }
}

TEST(Z80Wait, IsSampledAgainInEachWaitAndDelaysTheTransfer) {
    Z80Bench bench(" OUT (10H),A");
    bench.assert_pin("wait", 9, 12);
    EXPECT_THAT(bench.phases(14), EndsWith("PW1 PW2 PWW PWW PWW PWW PW3"));
    EXPECT_THAT(bench.port.writes, ElementsAre(std::pair{Z80Bench::at(13), 0U}));
}

TEST(Z80Wait, IsSampledInTheSecondWaitOfAnAcknowledgeAndNotInInternalStates) {
    for (Cycle from = 4; from < 11; ++from) {
        EnabledZ80 bench(" NOP");
        bench.assert_pin("int", 0);
        bench.assert_pin("wait", from, from + 1);
        bench.step();
        EXPECT_EQ(bench.step(), from == 7 ? 14 : 13) << from;
    }
    Z80Bench adding(" ADD HL,BC");
    adding.assert_pin("wait", 2);
    EXPECT_EQ(adding.step(), 11);
}

TEST(Z80Wait, SlowMemoryAddsItsOwn) {
    Z80Bench bench(" LD (8000H),A");
    EXPECT_THAT(bench.phases(13 + Z80Bench::slow_waits), EndsWith("MR3 MW1 MW2 MWW MWW MW3"));
}

TEST(Z80BusRequest, IsGrantedAtTheEndOfAnyMachineCycle) {
    // ADD HL,BC is 4, 4 and 3; PUSH is 5, 3 and 3.
    for (const auto& [source, from, grant] : {std::tuple{" ADD HL,BC", 0, 4},
                                              {" ADD HL,BC", 4, 8},
                                              {" ADD HL,BC", 8, 11},
                                              {" PUSH BC", 0, 5},
                                              {" PUSH BC", 5, 8}}) {
        Z80Bench bench(source);
        const Probe& busak = bench.probe("busak");
        bench.assert_pin("busrq", from, 50);
        EXPECT_EQ(bench.step(), 11 + 52 - grant);
        EXPECT_THAT(busak.edges,
                    ElementsAre(std::pair{Z80Bench::at(grant), true}, std::pair{Z80Bench::at(51), false}));
        EXPECT_EQ(bench["R"], 1);
    }
}

TEST(Z80BusRequest, ComesBeforeNmi) {
    EnabledZ80 bench(" NOP");
    bench.assert_pin("nmi", 0);
    bench.assert_pin("busrq", 0, 5);
    EXPECT_EQ(bench.phases(18), opcode_fetch + " BUSAK BUSAK BUSAK " + opcode_fetch + " " + push_of_pc);
}

TEST(Z80Reset, ClearsPcIRAndTheInterruptStateAndNothingElse) {
    EnabledZ80 bench(" HALT", 2);
    bench.set({{"I", 5}, {"HL", 0x1234}});
    const Probe& resetting = bench.probe("resetting");
    bench.assert_pin("reset", 101, 200);
    bench.run_to(200);
    EXPECT_THAT((std::array{bench["PC"], bench["I"], bench["R"], bench["IFF1"], bench["IFF2"], bench["IM"],
                            bench["HL"]}),
                ElementsAre(0, 0, 0, 0, 0, 0, 0x1234));
    EXPECT_EQ(bench.phases(5), "RESET " + opcode_fetch);
    EXPECT_EQ(resetting.edges.size(), 2);
}

TEST(Z80M1, PulsesForEachOpcodeAndPrefixButNotForTheOpcodeAfterADisplacement) {
    Z80Bench bench(" LD A,1\n SET 0,(IX+70H)\n NOP\n HALT");
    const Probe& m1 = bench.probe("m1");
    bench.run_to(7 + 23 + 4);
    std::vector<Time> starts;
    for (const auto& [time, level] : m1.edges) {
        if (level) {
            starts.push_back(time);
        }
    }
    EXPECT_THAT(starts, ElementsAre(Z80Bench::at(0), Z80Bench::at(7), Z80Bench::at(11), Z80Bench::at(30)));
}

}  // namespace sprocket::test
