#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

/// To within the instructions around the wait.
auto takes(Time time) {
    return AllOf(testing::Ge(time), testing::Le(time + time / 100 + 30us));
}

}  // namespace

TEST(LineClock, ItCountsCell7AtTheRateOfTheMains) {
    constexpr std::string_view source = " LAW -36; DAC 7; CLON; CLSF; JMP .-1; CLOF; HLT";
    Pdp15Program american(source);
    EXPECT_THAT(american.run_to_halt(), takes(500ms));
    EXPECT_THAT(Pdp15Program(source, {"clock.mains_hz=50"}).run_to_halt(), takes(600ms));
    EXPECT_THAT(error_of([&] { const Pdp15Program odd(source, {"clock.mains_hz=55"}); }),
                HasSubstr("must be 50 or 60"));
}

TEST(LineClock, ItCountsOnPastZeroUntilItIsTurnedOff) {
    Pdp15Program program(" LAW -1; DAC 7; CLON; LAC (5); SAD 7; SKP; JMP .-2; CLOF; JMP .");
    program.obey("run 1");
    EXPECT_EQ(program["[7]"], 5);
}

TEST(Pc15, TheReaderTakes300FramesASecond) {
    Pdp15Program program("next RSA; RSF; JMP .-1; RRB; ISZ count; JMP next; HLT\ncount -36");
    Bytes tape(40, 0);
    tape[29] = 0375;
    program.mount_tape(tape);
    EXPECT_THAT(program.run_to_halt(), takes(100ms));
    EXPECT_EQ(program["AC"], 0375);
}

TEST(Pc15, ABinaryReadPassesOverFramesWithoutHole8) {
    Pdp15Program program(" RSB; RSF; JMP .-1; RRB; HLT");
    program.mount_tape({0, 0212, 0177, 0234, 0, 0356});
    EXPECT_THAT(program.run_to_halt(), takes(19'999us));
    EXPECT_EQ(program["AC"], 0123456);
}

TEST(Pc15, TheEndOfTheTapeRaisesTheFlagAndTheEmptyBit) {
    Pdp15Program program("next RSA; RSF; JMP .-1; IORS; AND (1000); SNA; JMP next; HLT");
    program.mount_tape({1, 2, 3});
    program.run_to_halt();
    EXPECT_EQ(program.part<Part>("reader").trouble(), "The tape has run out of the reader, after 3 frames.");
}

TEST(Pc15, ThePunchMakes50FramesASecond) {
    Pdp15Program program(" LAW 17505; PSA; PSF; JMP .-1; PSB; PSF; JMP .-1; HLT");
    EXPECT_THAT(program.run_to_halt(), takes(40ms));
    EXPECT_THAT(program.timeline.machine().punch().punched(), ElementsAre(0105, 0205));
}

TEST(Pdp15Console, ItPrintsTenCharactersASecond) {
    Pdp15Program program(
        fmt::format("next LAW 301; JMS print; ISZ count; JMP next; HLT\ncount -12{}", pdp15_routines));
    EXPECT_THAT(program.run_to_halt(), AllOf(testing::Ge(980ms), testing::Le(1010ms)));
    EXPECT_EQ(program.timeline.machine().console()->text(), "AAAAAAAAAA");
}

TEST(Pdp15Console, AKeyPrintsItselfWithoutThePrinterFlagUnlessKrsCameLast) {
    for (const auto& [read, paper] : {std::pair("KRB", "AB"), std::pair("700332", "A")}) {
        Pdp15Program program(
            fmt::format(" KSF; JMP .-1; {0}; DAC 200; KSF; JMP .-1; {0}; DAC 201; IORS; HLT", read));
        program.obey("type \"ab\"");
        program.run_to_halt();
        EXPECT_EQ(program.timeline.machine().console()->text(), paper);
        EXPECT_EQ(program["[200]"], 0301);
        EXPECT_EQ(program["[201]"], 0302);
        EXPECT_EQ(program["AC & 60000"], 0);
    }
}

TEST(Lp15, ItPrintsPackedAndUnpackedLinesAt1000AMinute) {
    Pdp15Program program(R"(
        LAC (packed-1); DAC 35; LPPM; LPSF; JMP .-1; LPCD
        LAC (unpacked-1); DAC 35; LPP1; LPSF; JMP .-1; LPRS; HLT
packed  2000; 0
        .ASCII "ONE"<11>"x"<12>
        .ASCII "TWO"<12>
unpacked 1; 0; 101; 102; 12; 0)");
    EXPECT_THAT(program.run_to_halt(), takes(180ms));
    EXPECT_EQ(program.timeline.machine().printer().printout(), "ONE     X\nTWO\nAB\n");
    EXPECT_EQ(program["AC"], 010000);
}

}  // namespace sprocket::test
