#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

constexpr Word disk_done = 0200;
constexpr Time disk_turn = 33'333us;

std::string disk_program(std::string_view steps) {
    return fmt::format("{}\n HLT{}", steps, pdp15_routines);
}

auto about(Time time, Time margin) {
    return AllOf(testing::Ge(time - margin), testing::Le(time + margin));
}

/// `find` searches forward for the block in AC, and `move` does the command in AC on the 400 words at 1000.
std::string dectape_program(std::string_view steps) {
    return fmt::format(R"({}
        HLT
find    0
        DAC wanted
        LAC (found); DAC 31
        LAC (21000); DTLA
again   JMS await
        SPA; HLT
        LAC found; SAD wanted; JMP* find
        CLA; DTXA; JMP again
move    0
        DAC command
        LAW -400; DAC 30; LAC (777); DAC 31
        DTRA; XOR command; DTXA
        JMS await
        JMP* move
await   0
        DTEF; DTDF; SKP; JMP .+3
        DTEF; JMP await+1
        DTRB; JMP* await
wanted  0
found   0
command 0)",
                       steps);
}

}  // namespace

TEST(Rf15, AReadWaitsForItsWordAndThenTakes16MicrosecondsForEach) {
    Pdp15Program program(disk_program(" LAC (5000); DAC disk_address; LAC (2); JMS transfer"));
    const std::vector<Word> words = patterned_words(010000);
    program.mount("disk", words);
    EXPECT_THAT(program.run_to_halt(), about((01000 + 0400) * 16us, 30us));
    EXPECT_EQ(program["AC"], disk_done | 2);
    EXPECT_EQ(program["[1000]"], words[05000]);
    EXPECT_EQ(program["[1377]"], words[05377]);
    EXPECT_EQ(program["[1400]"], 0);
}

TEST(Rf15, AWordThatHasGoneByCostsAWholeTurn) {
    const std::string twice =
        disk_program(" LAC (1000); DAC disk_address; LAC (2); JMS transfer; LAC (2); JMS transfer");
    EXPECT_THAT(Pdp15Program(twice).run_to_halt(), about(disk_turn + 01400 * 16us, 30us));
    EXPECT_THAT(Pdp15Program(twice, {"disk.mains_hz=50"}).run_to_halt(),
                about(40ms + 01400 * 19'200ns, 30us));
}

TEST(Rf15, AWriteCheckPassesOnlyWhatWasWritten) {
    Pdp15Program program(disk_program(R"(
        LAW 123; DAC 1005; LAC (4); JMS transfer
        LAC (6); JMS transfer; DAC 300
        DZM 1005; LAC (6); JMS transfer)"));
    program.run_to_halt();
    EXPECT_EQ(program.medium("disk").at(5), 0760123);
    EXPECT_EQ(program["[300]"], disk_done | 6);
    EXPECT_EQ(program["AC"], 0420000 | disk_done | 6);
}

TEST(Rf15, ALockedDiskAndAnAbsentPlatterAreErrors) {
    Pdp15Program locked(disk_program(" LAC (4); JMS transfer"));
    locked.mount("disk", {7}, true);
    locked.run_to_halt();
    EXPECT_EQ(locked["AC & 404000"], 0404000);
    EXPECT_EQ(locked.medium("disk").at(0), 7);

    Pdp15Program sizing(" LAC (3); DLAH; DSRS!10; DAC 300; LAC (4); DLAH; DSRS!10; HLT");
    sizing.run_to_halt();
    EXPECT_EQ(sizing["[300]"], 0);
    EXPECT_EQ(sizing["AC"], 0402000);
}

TEST(Tc15, ABlockIsFoundAndReadAt200MicrosecondsAWord) {
    const std::vector<Word> words = patterned_words(010000);
    const auto time_to_read = [&words](Word block) {
        Pdp15Program program(
            dectape_program(fmt::format(" LAC ({:o}); JMS find; LAC (22000); JMS move", block)));
        program.mount("dectape", words);
        const Time time = program.run_to_halt();
        EXPECT_EQ(program["AC"], 0100);
        EXPECT_EQ(program["[1000]"], words[block * 0400]);
        EXPECT_EQ(program["[1377]"], words[block * 0400 + 0377]);
        return time;
    };
    EXPECT_THAT(time_to_read(12) - time_to_read(2), about(10 * 266 * 200us, 30us));
}

TEST(Tc15, AWriteChangesItsOwnBlockAlone) {
    Pdp15Program program(dectape_program(" LAW 1; DAC 1377; LAC (3); JMS find; LAC (24000); JMS move"));
    const std::vector<Word> words = patterned_words(010000);
    program.mount("dectape", words);
    program.run_to_halt();
    const Medium& tape = program.medium("dectape");
    EXPECT_EQ(tape.at(01377), words[01377]);
    EXPECT_EQ(tape.at(01400), 0);
    EXPECT_EQ(tape.at(01777), 0760001);
    EXPECT_EQ(tape.at(02000), words[02000]);
}

TEST(Tc15, TheEndZoneANeglectedFlagAndAnEmptyOrLockedDriveAreErrors) {
    const auto status_after = [](std::string_view steps, bool is_locked = false) {
        Pdp15Program program(dectape_program(steps));
        program.mount("dectape", {1}, is_locked);
        program.run_to_halt();
        return program["AC"] & ~Word{0100};
    };
    EXPECT_EQ(status_after(" LAC (2000); JMS find"), 0500000);
    EXPECT_EQ(status_after(" LAC (300); DAC 31; LAC (21000); DTLA; DTEF; JMP .-1; DTRB"), 0410000);
    EXPECT_EQ(status_after(" LAC (122000); JMS move"), 0440000);
    EXPECT_EQ(status_after(" LAC (24000); JMS move", true), 0440000);
}

}  // namespace sprocket::test
