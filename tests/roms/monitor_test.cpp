#include "devices/media/gimini_tape.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {

struct Monitor : testing::Test {
    /// What is printed between the echo of one command and the next prompt.
    std::string answer(std::string_view command) {
        const std::string printed = gimini.type(command);
        return printed.substr(command.size() + 1, printed.size() - command.size() - 2);
    }

    void place(std::string_view source) {
        gimini.machine.load(
            assemble(fmt::format(" INCLUDE \"monitor/gimini.inc\"\n ORG 01000\n{}", source)).image, "test");
        gimini.type("R 7 1000");
    }

    void mount(const Image& image) const { gimini.machine.reader().mount(write_gimini_tape(image)); }

    Gimini gimini;
};

TEST_F(Monitor, FitsIn2KWords) {
    const Image rom = read_gimini_tape(built_in_program("gimini-monitor").tape).front();
    EXPECT_EQ(rom.words.first_address(), 0xF000);
    EXPECT_LT(rom.words.last_address(), 0xF800);
}

TEST_F(Monitor, DepositsAndExaminesInOctal) {
    EXPECT_EQ(answer("D 17766 1,2 3 4 5 6 7 10 177777"), "");
    EXPECT_EQ(gimini.memory().peek(017775), 8);
    EXPECT_EQ(answer("E17766 17777"),
              "017766: 000001 000002 000003 000004 000005 000006 000007 000010\n017776: 177777 000000\n");
    EXPECT_EQ(answer("E 177777"), "177777: 000000\n");
    EXPECT_EQ(answer("D 17777 1 2"), "NO RAM AT 020000\n");
}

TEST_F(Monitor, DoesNothingForALineThatItDoesNotUnderstand) {
    for (const char* line : {"Z", "E", "E 8", "E 200000", "E 2 1", "E 1 2 3", "D 5", "D 5 1X", "R 1",
                             "R 11 0", "P 2 1", "K 5", "D 5 1 1 1 1 1 1 1 1 1 1 1 1"}) {
        EXPECT_EQ(answer(line), "?\n") << line;
    }
    EXPECT_THAT(gimini.type("D 5 1\x7F"), EndsWith("?\n*"));
    EXPECT_EQ(gimini.memory().peek(5), 0);
    EXPECT_EQ(answer("G"), "NO START ADDRESS\n");
    EXPECT_THAT(answer("H"), HasSubstr("LOAD A TAPE"));
}

TEST_F(Monitor, GivesAProgramItsRegistersAndTakesThemBack) {
    place(" ADCR R0\n ADDR R1,R2\n SUBR R3,R4\n SIN\n call MON_EXIT");
    gimini.type("R 0 5\nR 1 6\nR 2 7\nR 3 2\nR 4 1\nR 5 55\nR 6 2000\nR 10 20");
    EXPECT_EQ(answer("G"),
              "BREAK AT 001003\nR0=000006 R1=000006 R2=000015 R3=000002\nR4=177777 R5=000055 R6=002000 "
              "R7=001004 S---\n");
    EXPECT_EQ(answer("G"), "");
    EXPECT_THAT(answer("R"), HasSubstr("R7=001007"));
}

TEST_F(Monitor, BreakpointsStopEachTimeAndCannotBeSeen) {
    place("loop: INCR R0\n INCR R1\n CMPI 3,R0\n BNEQ loop\n call MON_EXIT");
    gimini.type("B 1001");
    EXPECT_THAT(answer("G"), StartsWith("BREAK AT 001001\nR0=000001 R1=000000"));
    EXPECT_EQ(answer("E 1001"), "001001: 000011\n");
    EXPECT_THAT(answer("G"), StartsWith("BREAK AT 001001\nR0=000002 R1=000001"));
    gimini.type("B 1002");
    EXPECT_THAT(answer("G"), StartsWith("BREAK AT 001002\nR0=000002 R1=000002"));
    gimini.type("K");
    EXPECT_EQ(answer("G"), "");
    EXPECT_THAT(answer("R"), StartsWith("R0=000003 R1=000003"));
}

TEST_F(Monitor, HoldsEightBreakpointsInRam) {
    gimini.type("B 1\nB 2\nB 3\nB 4\nB 5\nB 6\nB 7\nB 10\nB 10");
    EXPECT_EQ(answer("B 11"), "ONLY 8 BREAKPOINTS\n");
    gimini.type("K 2");
    EXPECT_EQ(answer("B 170000"), "NO RAM AT 170000\n");
    EXPECT_EQ(answer("B"), "000001\n000010\n000003\n000004\n000005\n000006\n000007\n");
}

TEST_F(Monitor, AResetTakesItsTrapsOutOfARunningProgram) {
    place(" B *\n NOP");
    gimini.typist.type("B 1002\nG", "test");
    gimini.run_for(5s);
    EXPECT_EQ(gimini.memory().peek(01002), 066);
    gimini.machine.system().reset();
    gimini.run_for(5s);
    EXPECT_EQ(gimini.memory().peek(01002), 064);
}

TEST_F(Monitor, StepsThroughEveryWayOfChangingThePc) {
    const std::vector<std::pair<const char*, Address>> cases{
        {" NOP", 01001},
        {" MVI 5,R0", 01002},
        {" MVO R7,5", 01002},
        {" MVOI R7,0", 01002},
        {" RSWD R7", 01001},
        {" SARC R3,2", 01001},
        {" SDBD\n MVII 5,R0", 01004},
        {" B 0500", 0500},
        {" B *", 01000},
        {" BC 02000", 02000},
        {" BNC 02000", 01002},
        {" BEXT 02000,3", 01002},
        {" J 016000", 016000},
        {" JSR R4,02000", 02000},
        {" call MON_POLL_CHAR", 01003},
        {" JR R1", 03000},
        {" ADDR R1,R7", 04001},
        {" ADDR R7,R7", 02002},
        {" CMPR R1,R7", 01001},
        {" INCR R7", 01002},
        {" ADCR R7", 01002},
        {" MVII 02000,R7", 02000},
        {" SUBI 2,R7", 01000},
        {" MVI 03000,R7", 0402},
        {" XOR@ R1,R7", 01403},
        {" PULR R7", 0402},
        {" SDBD\n MVII 02345,R7", 02345},
        {" SDBD\n MVI@ R1,R7", 01002},
        {" SDBD\n MVI@ R4,R7", 01402},
    };
    for (const auto& [source, next] : cases) {
        place(source);
        gimini.type("D 3000 402 3\nR 1 3000\nR 4 3000\nR 6 3001\nR 10 20");
        EXPECT_THAT(answer("S"), HasSubstr(fmt::format("R7={:06o}", next))) << source;
    }
}

TEST_F(Monitor, StepsACountAndStopsAtABreakpoint) {
    place("loop: INCR R0\n NOP\n B loop");
    EXPECT_THAT(lines_of(answer("S 4")).size(), 8);
    EXPECT_THAT(answer("R"), AllOf(HasSubstr("R0=000002"), HasSubstr("R7=001001")));
    gimini.type("B 1002");
    EXPECT_THAT(answer("S 100"), StartsWith("BREAK AT 001002"));
}

TEST_F(Monitor, LoadsARelocatableTapeAtItsBaseAndPrintsTheStart) {
    const std::string body =
        "go: MVII last,R0\n REPT 12\n JSR R5,last\n SDBD\n MVII last,R1\n ENDR\nlast: HLT\n END go+1";
    mount(assemble(" REL\n" + body).image);
    EXPECT_EQ(answer("L 11770"), "START AT 011771\n");
    for (const auto& [address, word] : assemble(" ORG 011770\n" + body).image.words) {
        ASSERT_EQ(gimini.memory().peek(address), word) << address;
    }
}

TEST_F(Monitor, ReportsACorruptTapeStoresNoneOfItsRecordAndStartsNothing) {
    const Bytes sound = write_gimini_tape({.word_bits = 16, .words = {{5, 0x1234}}, .start = 5});
    for (std::size_t frame = 31; frame < 43; ++frame) {
        for (const int holes : {0x01, 0x10, 0x40}) {
            Bytes frames = sound;
            frames[frame] ^= static_cast<std::uint8_t>(holes);
            gimini.machine.reader().mount(frames);
            const std::string said = answer("L");
            ASSERT_THAT(said, "CHECKSUM ERROR\n") << frame;
            ASSERT_EQ(gimini.memory().peek(5), 0);
        }
    }
    EXPECT_EQ(answer("G"), "NO START ADDRESS\n");
}

TEST_F(Monitor, AFailedLoadKeepsTheStartAddressOnlyIfItStoredNothing) {
    place(" call MON_EXIT");
    EXPECT_THAT(gimini.type("L\nG"), EndsWith("END OF TAPE\n*G\n*"));
    Bytes frames = write_gimini_tape({.word_bits = 16, .words = {{5, 1}}});
    frames.resize(50);
    gimini.machine.reader().mount(frames);
    EXPECT_THAT(gimini.type("L\nG"), EndsWith("END OF TAPE\n*G\nNO START ADDRESS\n*"));
}

TEST_F(Monitor, ReportsACutOrMissingTapeAndAbsentMemory) {
    EXPECT_EQ(answer("L"), "END OF TAPE\n");
    Bytes frames = write_gimini_tape({.word_bits = 16, .words = {{5, 1}}});
    frames.resize(40);
    gimini.machine.reader().mount(frames);
    EXPECT_EQ(answer("L"), "END OF TAPE\n");
    mount({.word_bits = 16, .words = {{030000, 1}}});
    EXPECT_EQ(answer("L"), "NO RAM AT 030000\n");
}

TEST_F(Monitor, PunchesTheSameTapeAsTheHostWrites) {
    for (const Address length : {1, 20, 21, 45}) {
        Gimini fresh;
        Image image{.word_bits = 16, .start = length == 20 ? std::nullopt : std::optional<Address>(0102)};
        for (Address offset = 0; offset < length; ++offset) {
            image.words[0100 + offset] = offset * 40503 & 0xFFFF;
        }
        fresh.machine.load(image, "test");
        fresh.type(fmt::format("P 100 {:o} {}", 0100 + length - 1, image.start ? "102" : ""));
        EXPECT_EQ(fresh.machine.punch().punched(), write_gimini_tape(image)) << length;
    }
}

TEST_F(Monitor, ItsRoutinesKeepTheCallersRegisters) {
    place(
        " MVII words,R4\n call MON_PUT_TEXT\n call MON_NEW_LINE\n call MON_READ_FRAME\n call MON_PUT_OCTAL\n "
        "call MON_EXIT\n"
        " ORG 02000\nwords: TEXT \"ODD\",0");
    gimini.mount("\xFF");
    gimini.type("R 1 11\nR 2 22\nR 3 33");
    EXPECT_EQ(answer("G"), "ODD\n000377");
    EXPECT_THAT(answer("R"), StartsWith("R0=000377 R1=000011 R2=000022 R3=000033\nR4=002002"));
}

}  // namespace sprocket::test
