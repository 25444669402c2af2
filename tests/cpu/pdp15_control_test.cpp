// The PDP-15's times, interrupts, protection and data channel, which single instructions do not show.

#include <random>

#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

/// Leaves the punch's flag up, which asks for the program interrupt alone.
constexpr std::string_view raises_a_flag = " PSA; PSF; JMP .-1\n";

double nanoseconds_for(std::string_view instruction) {
    Pdp15Program program(fmt::format(" {}\n 1\ncell cell\nnothing NOP\n .LOC 10\n cell", instruction));
    program.obey("set AC=1");
    return static_cast<double>(program.step().count());
}

/// How far the program had got when the interrupt came.
std::string interrupted_place(std::string_view source) {
    Pdp15Program program(fmt::format("{}{}\n .LOC 1\n HLT\n .LOC 400", raises_a_flag, source));
    program.run_to_halt();
    EXPECT_EQ(program["PC"], 2);
    return program.debugger.current().name_of(program["[0]"] & 077777).value_or("nowhere");
}

/// Runs `source` in user mode at 2000, above a boundary of 1000.
std::string as_user(std::string_view source, std::string_view before = "") {
    return fmt::format(R"( {}
        LAC (1000); MPLD; MPEU; JMP user
        .LTORG
        .LOC 1
        HLT
        .LOC 21
        HLT
        .LOC 500
guarded 123
        .LOC 2000
user    {}
after   JMP .
)",
                       before, source);
}

}  // namespace

TEST(Pdp15Times, EachMajorStateTakes800Nanoseconds) {
    for (const auto& [instruction, states] :
         std::initializer_list<std::pair<const char*, int>>{{"JMP cell", 1},
                                                            {"CLA", 1},
                                                            {"LAW 5", 1},
                                                            {"LAC cell", 2},
                                                            {"DAC cell", 2},
                                                            {"JMS cell", 2},
                                                            {"TAD cell,X", 2},
                                                            {"ISZ cell", 3},
                                                            {"LAC* cell", 3},
                                                            {"JMP* cell", 2},
                                                            {"LAC* 10", 4},
                                                            {"XCT nothing", 2},
                                                            {"PAX", 2}}) {
        EXPECT_NEAR(nanoseconds_for(instruction), 800 * states, 1) << instruction;
    }
}

TEST(Pdp15Times, TheEaeIsWithinOnePerCentOfTheHandbook) {
    for (const auto& [instruction, nanoseconds] :
         std::initializer_list<std::pair<const char*, double>>{{"LMQ", 1324},
                                                               {"LRS 1", 2915},
                                                               {"LLS 14", 4378},
                                                               {"MUL", 7420},
                                                               {"IDIV", 7690},
                                                               {"NORM", 2900 + 133 * 16}}) {
        EXPECT_NEAR(nanoseconds_for(instruction), nanoseconds, nanoseconds / 100) << instruction;
    }
}

TEST(Pdp15Iot, AnAbsentDeviceNeitherSkipsNorReads) {
    Pdp15Program program(" LAW 5; 704007; 707702; HLT; HLT");
    program.run_to_halt();
    EXPECT_EQ(program["AC"], 0760005);
    EXPECT_EQ(program["PC"], 0104);
}

TEST(Pdp15Iot, CafClearsFlagsButKeepsTheInterruptAndTheMode) {
    Pdp15Program program(fmt::format("{} EBA; IORS; DAC 200; ION; CAF; IORS; HLT", raises_a_flag));
    program.run_to_halt();
    EXPECT_EQ(program["[200] & 700000"], 0100000);
    EXPECT_EQ(program["AC & 700000"], 0400000);
    EXPECT_EQ(program["BANK"], 1);
}

TEST(Pdp15Interrupt, ItSavesTheLinkWordAndTurnsItselfOff) {
    Pdp15Program program(fmt::format("{} STL; EBA; ION; NOP\nnext NOP\n .LOC 1\n HLT", raises_a_flag));
    program.run_to_halt();
    EXPECT_EQ(program["[0]"], 0600000 | program["next"]);
    EXPECT_EQ(program["PI"], 0);
    EXPECT_EQ(program["BANK"], 1);
    EXPECT_EQ(program["LEVELS"], 020);
}

TEST(Pdp15Interrupt, ItWaitsForOneInstructionAfterAnIotOrACallAndForTwoAfterANormalise) {
    EXPECT_EQ(interrupted_place(" ION; NOP\nhere NOP; NOP"), "here");
    EXPECT_EQ(interrupted_place(" ION; 704001; 704001; NOP\nhere NOP; NOP"), "here");
    EXPECT_EQ(interrupted_place(" ION; JMS sub\nsub 0; NOP\nhere NOP; NOP"), "here");
    EXPECT_EQ(interrupted_place(" ION; CAL\n .LOC 21\n NOP\nhere NOP; NOP"), "here");
    EXPECT_EQ(interrupted_place(" ION; NORM; NOP; NOP\nhere NOP; NOP"), "here");
}

TEST(Pdp15Interrupt, ResMakesTheNextIndirectionRestoreTheLinkAndTheMode) {
    Pdp15Program program(" RES; LAC* link; HLT\nlink 600000+link");
    program.run_to_halt();
    EXPECT_EQ(program["L"], 1);
    EXPECT_EQ(program["BANK"], 1);
}

TEST(Pdp15Api, SoftwareLevelsAreServedFromTheHighestAndOnlyAboveTheActiveOne) {
    Pdp15Program program(R"(
        LAC (177); DAC 10
        LAC (402400); ISA       / levels 5 and 7
        NOP; NOP; NOP; HLT
five    0
        LAW 5; DAC* 10; RPL; DAC* 10
        DBR; JMP* five
seven   0
        LAW 7; DAC* 10
        DBR; JMP* seven
        .LTORG
        .LOC 41
        JMS five; 0; JMS seven)");
    program.run_to_halt();
    EXPECT_EQ(program["[200]"], 0760005);
    EXPECT_EQ(program["[201]"], 0400404);  // On, with level 7 asked for and level 5 active.
    EXPECT_EQ(program["[202]"], 0760007);
    EXPECT_EQ(program["LEVELS"], 0);
}

TEST(Pdp15Api, ADeviceRunsItsOwnCellAndShutsOutTheProgramInterrupt) {
    Pdp15Program program(R"(
        LAC (400000); ISA; ION; RSA
wait    JMP wait
reader  0
        NOP; NOP; NOP; HLT
        .LTORG
        .LOC 50
        JMS reader)");
    program.mount_tape({1, 2});
    program.run_to_halt();
    EXPECT_EQ(program["[reader]"], program["wait"]);
    EXPECT_EQ(program["LEVELS"], 040);
    EXPECT_EQ(program["PI"], 1);
}

TEST(Pdp15Api, CalRaisesLevel4AndAMachineWithoutTheOptionIgnoresItsIots) {
    constexpr std::string_view source = " LAC (400000); ISA; CAL; .LTORG\n .LOC 21\n RPL; HLT";
    Pdp15Program with(source);
    with.run_to_halt();
    EXPECT_EQ(with["AC"], 0400010);
    Pdp15Program without(source, {"cpu.api=false"});
    without.run_to_halt();
    EXPECT_EQ(without["AC"], 0);
}

TEST(Pdp15Protection, UserModeTrapsWhatIsPrivileged) {
    for (const char* source :
         {"IOF", "HLT", "OAS", "XCT .+1; XCT after", "DZM* (guarded)", "JMP* (guarded)", "LAC 0,X"}) {
        Pdp15Program program(as_user(source, "LAC (100000); PAX"));
        program.run_to_halt();
        EXPECT_EQ(program["PC"], 022) << source;
        EXPECT_EQ(program["[20] & 100000"], 0100000) << source;
        EXPECT_EQ(program["[guarded]"], 0123) << source;
        EXPECT_EQ(program["USER"], 0) << source;
    }
}

TEST(Pdp15Protection, WithTheInterruptOnATrapGoesToCell0) {
    Pdp15Program program(as_user("IOF", "ION"));
    program.run_to_halt();
    EXPECT_EQ(program["PC"], 2);
    EXPECT_EQ(program["[0]"], 0100000 | program["after"]);
}

TEST(Pdp15Protection, AUserMayReadBelowTheBoundary) {
    Pdp15Program program(as_user("LAC* (guarded); DAC 3000"));
    program.obey("run 0.001");
    EXPECT_EQ(program.place(), "after");
    EXPECT_EQ(program["[3000]"], 0123);
    EXPECT_EQ(program["USER"], 1);
}

TEST(Pdp15Channel, EachWordStealsThreeMemoryCycles) {
    const auto time_of_loop = [](std::string_view start) {
        Pdp15Program program(fmt::format(R"(
            LAW -400; DAC 36; LAC (777); DAC 37; LAC (2); DSFX; {}
            ISZ count; JMP .-1; HLT
count       -100000)",
                                         start));
        return program.run_to_halt();
    };
    EXPECT_EQ(time_of_loop("DSCN") - time_of_loop("704004"), 0400 * 3 * 800ns);
}

TEST(Pdp15Schedule, RandomProgramsWithInterruptsEndAlikeOnBothSchedules) {
    std::mt19937 random(15);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the cases must repeat.
    constexpr std::array<Word, 12> iots{0700042, 0700044, 0700104, 0700204, 0700664, 0707044,
                                        0707042, 0705504, 0703344, 0701742, 0707764, 0703302};
    for (int round = 0; round < 12; ++round) {
        std::string source = " .LOC 0\n";
        for (int cell = 0; cell < 0200; ++cell) {
            Word word = random() & 0777777;
            if (word < 0640000) {
                word &= 0760177;
            } else if (word >> 14 == 016 && (word & 020000) == 0) {
                word = iots[random() % iots.size()];
            } else if (word >> 13 == 036) {
                word &= ~Word{040};  // No halt.
            }
            source += fmt::format(" {:o}\n", word);
        }
        Pdp15Program fast(source);
        Pdp15Program reference(source);
        reference.timeline.system().set_schedule(Schedule::lockstep);
        for (const Pdp15Program* each : {&fast, &reference}) {
            each->timeline.system().run_until(22ms);
        }
        EXPECT_EQ(differences(fast.state(), reference.state()), "") << source;
    }
}

TEST(Pdp15Workload, ItGivesThePublishedResultAfter100Rounds) {
    Debugging machine("pdp15");
    machine.load(assemble_for_pdp15("ROUNDS=144\n" +
                                    decode_text(read_file(project_path("tests/bench/pdp15_workload.asm")))));
    machine.obey("continue");
    EXPECT_EQ(machine.value("AC"), 0720324);
    EXPECT_EQ(machine.value("MQ"), 0014577);
    EXPECT_EQ(machine.value("[327]"), 0521456);
}

}  // namespace sprocket::test
