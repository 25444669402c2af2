#include <fmt/format.h>

#include <numeric>

#include "devices/cassette.hpp"
#include "devices/media/image_file.hpp"
#include "machines/catalogue.hpp"
#include "machines/installation.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

// The addresses in these tests are NASBUG's, and are written out so that they check nascom.inc too.
constexpr Address nasbug_port0_copy = 0x0C00;
constexpr Address nasbug_below_stack = 0x0C1A;

std::string frames_of(std::initializer_list<int> bytes) {
    return {bytes.begin(), bytes.end()};
}

char sum_of_frames(std::string_view frames) {
    return static_cast<char>(std::accumulate(frames.begin(), frames.end(), 0));
}

std::string nasbug_block(int address, int number, const std::string& data) {
    const std::string header =
        frames_of({address & 0xFF, address >> 8, static_cast<int>(data.size()), number});
    return frames_of({0, 0xFF, 0xFF, 0xFF, 0xFF}) + header + sum_of_frames(header) + data +
           sum_of_frames(data) + std::string(10, '\0');
}

}  // namespace

/// A NASCOM-1 at the monitor's prompt.
struct NascomMonitor : testing::Test {
    NascomMonitor() {
        machine.console()->set_listener([this](std::string_view text) { printed += text; });
        greeting = type("");
    }

    /// Gives the lines that were finished, up to the next time that the guest wants a key.
    std::string type(std::string_view text) {
        installation.typist().type(text, "test");
        const Time deadline = installation.now() + 5min;
        do {
            installation.advance();
        } while (!installation.is_at_prompt() && !installation.is_halted() && installation.now() < deadline);
        std::string lines;
        for (std::size_t end = printed.find('\n'); end != std::string::npos; end = printed.find('\n')) {
            const std::size_t start = printed.rfind('\r', end) + 1;  // A line that changes is printed anew.
            const std::string line = printed.substr(start, end - start);
            lines += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
            printed.erase(0, end + 1);
        }
        return lines;
    }

    /// The lines between a command's own and the next prompt.
    std::string answer(const std::string& command) {
        const std::string lines = type(command + '\n');
        return lines.substr(lines.find('\n') + 1);
    }

    /// Puts a program at 1000.
    void place(std::string_view source) {
        const std::array files{text_file(fmt::format(" ORG 1000H\n{}", source))};
        machine.load(assembler::assemble(instruction_set("z80"), files).image, "test");
    }

    /// Runs a program to its end, and gives what it printed and then the row of registers.
    std::string run(std::string_view source) {
        place(fmt::format(" NOP\n{}\n RST 20H", source));
        return answer("E1000");
    }

    /// "AF HL DE BC" at the end of a program that starts with known values in them.
    std::string registers_after(std::string_view source) {
        const std::string lines =
            run(fmt::format(" LD BC,0B0C0H\n LD DE,0D0E0H\n LD HL,0A0FFH\n PUSH HL\n POP AF\n"
                            " LD HL,1234H\n{}",
                            source));
        return lines.substr(lines.rfind("1000 10") + 10, 19);
    }

    void mount(std::string_view frames) const { machine.reader().mount(to_bytes(frames)); }

    /// Plays a tape whatever the LED does.
    std::string play(std::string_view frames) {
        mount(frames);
        dynamic_cast<Cassette&>(machine.reader()).set_control(Cassette::Control::play);
        installation.look_afresh();
        return type("");
    }

    std::string recorded() const {  // NOLINT(modernize-use-nodiscard): a call also tears the tape off.
        std::string frames(machine.punch().punched().begin(), machine.punch().punched().end());
        machine.punch().tear_off();
        return frames;
    }

    [[nodiscard]] Word peek(Address address) const {
        return machine.main_cpu().spaces().front()->peek(address);
    }

    [[nodiscard]] std::string memory(Address first, Address count) const {
        std::string bytes;
        for (Address address = first; address < first + count; ++address) {
            bytes += static_cast<char>(peek(address));
        }
        return bytes;
    }

    Installation installation{MachineFile::open("nascom1")};
    Machine& machine = installation.machine();
    std::string printed;
    std::string greeting;
};

// The command line

TEST_F(NascomMonitor, FitsTwoEpromsAndGreetsAtTheBottomOfTheScreen) {
    EXPECT_LT(read_image(built_in_program("nascom-monitor").tape, 8).words.last_address(), 0x800);
    EXPECT_EQ(greeting, "SPROCKET MONITOR\n");
    EXPECT_EQ(memory(0x0B8A, 3), ">_ ");
}

TEST_F(NascomMonitor, ListsItsCommands) {
    EXPECT_EQ(answer("?"), "A B C D E G I K L M N O Q R S T W X Z ?\n");
}

TEST_F(NascomMonitor, RefusesALineThatItDoesNotUnderstand) {
    for (const char* line : {"H", "T1 2 3 4", "E1OOO", "T0,8"}) {
        EXPECT_EQ(answer(line), "Error\n") << line;
    }
    EXPECT_THAT(answer(fmt::format("{:<47}?", "?")), EndsWith("\nError\n"));
    EXPECT_EQ(answer(" ?"), "");
    EXPECT_EQ(answer(""), "");
}

TEST_F(NascomMonitor, BackspaceStopsAtThePromptAndClearingTheScreenPromptsAgain) {
    EXPECT_EQ(type("X>\b\b\b\bA1 3\n"), ">A1 3\n0004 0002 00\n");
    EXPECT_THAT(play("JUNK\x1E"
                     "A1 3\x1F"),
                EndsWith(">A1 3\n0004 0002 00\n"));
    EXPECT_EQ(memory(0x0ACA, 4), "    ");
}

TEST_F(NascomMonitor, ArgumentsThatAreLeftOutKeepTheirValues) {
    answer("A1 20");
    EXPECT_EQ(answer("A12340010"), "0030 0010 0E\n");
    EXPECT_EQ(memory(0x0C0A, 6), frames_of({'A', 1, 0x10, 0, 0x20, 0}));
}

TEST_F(NascomMonitor, ZChoosesATableWhoseCommandsMayTakeText) {
    place(" DB 'F'\n DW file\n DB 0\nfile: LD A,(0B4DH)\n JP 30H");
    answer("Z1000");
    EXPECT_EQ(answer("?"), "Error\n");
    EXPECT_EQ(answer("F XYZ"), "X\n");
    place(" DB 'Z'\n DW 050AH\n DB 0");
    answer("Z755");
    EXPECT_THAT(answer("?"), StartsWith("A B C"));
    answer("Z511");
    EXPECT_EQ(answer("Z755"), "Error\n");
}

// Memory and ports

TEST_F(NascomMonitor, MStoresStepsGoesBackAndJumps) {
    EXPECT_EQ(answer("MD00\n1 2\n\n:\n/D08\nZ\n33."),
              "0D00 00>1 2\n0D02 00>\n0D03 00>:\n0D02 00>/D08\n"
              "0D08 00>Z\nError\n0D08 00>33.\n");
    EXPECT_EQ(memory(0xD00, 10), frames_of({1, 2, 0, 0, 0, 0, 0, 0, 0x33, 0}));
}

TEST_F(NascomMonitor, TPrintsWholeLinesAndEndsAtTheTopOfMemory) {
    place(" DB 1,2,3,4,5,6,7,8,0ABH");
    EXPECT_EQ(answer("T1000 1009"), "  1000 01 02 03 04 05 06 07 08\n  1008 AB 00 00 00 00 00 00 00\n.\n");
    EXPECT_EQ(lines_of(answer("T1000 1008")).size(), 2);
    EXPECT_EQ(answer("T1000 1000"), ".\n");
    EXPECT_EQ(lines_of(answer("TFFF0 FFFF")).size(), 3);
}

TEST_F(NascomMonitor, CCopiesUpwardsAndICopiesSafely) {
    place(" DB 'ABCDEF'");
    answer("I1000 1002 4");
    EXPECT_EQ(memory(0x1000, 6), "ABABCD");
    answer("I1003 1002 3");
    EXPECT_EQ(memory(0x1000, 6), "ABBCDD");
    answer("C1000 1001 0\nI1000 1001 0");
    EXPECT_EQ(memory(0x1000, 6), "ABBCDD");
    answer("C1000 1001 4");
    EXPECT_EQ(memory(0x1000, 6), "AAAAAD");
}

TEST_F(NascomMonitor, AGivesTheSumTheDifferenceAndADisplacementThatIsInReach) {
    EXPECT_EQ(answer("A1000 1081"), "2081 0081 7F\n");
    EXPECT_EQ(answer("A1000 1082"), "2082 0082 ??\n");
    EXPECT_EQ(answer("A1000 F82"), "1F82 FF82 80\n");
    EXPECT_EQ(answer("A1000 F81"), "1F81 FF81 ??\n");
}

TEST_F(NascomMonitor, OWritesAPortAndQReadsOne) {
    answer("O6 F");  // The PIO's port A is to be an output, which reads back.
    EXPECT_EQ(answer("O4 5A"), "04 5A\n");
    EXPECT_EQ(answer("Q4"), "04 5A\n");
}

// Running

TEST_F(NascomMonitor, SStepsOneInstructionAndAnEmptyLineStepsAgain) {
    place(" LD A,42H\n LD IX,1234H\n SUB 43H\n PUSH AF");
    EXPECT_EQ(answer("S1000"), "1000 1002 4200 0000 0000 0000 00 0000 0000\n");
    EXPECT_EQ(answer(""), "1000 1006 4200 0000 0000 0000 00 1234 0000\n");
    EXPECT_EQ(answer("S"), "1000 1008 FFBB 0000 0000 0000 00 1234 0000 SHNC\n");
    EXPECT_THAT(answer(""), StartsWith("0FFE 1009 FFBB"));
}

TEST_F(NascomMonitor, ABreakpointStopsEveryPassAndLeavesNoTrace) {
    place(" LD B,3\nagain: INC C\n DJNZ again\n RST 8");
    answer("B1002");
    EXPECT_THAT(answer("E1000"), StartsWith("1000 1002 0000 0000 0000 0300"));
    EXPECT_EQ(peek(0x1002), 0x0C);
    EXPECT_THAT(answer("E"), StartsWith("1000 1002 0000 0000 0000 0201"));
    answer("B0");
    EXPECT_EQ(answer("E"), "");
}

TEST_F(NascomMonitor, EveryWayBackToThePromptTakesTheBreakpointOut) {
    for (const char* exit : {"RST 8", "JP 0286H", "JP 0359H", "RST 0"}) {
        place(fmt::format(" NOP\n LD A,(1010H)\n LD (1011H),A\n {}\n ORG 1010H\n DB 55H,0", exit));
        answer("B1010\nE1000");
        EXPECT_EQ(memory(0x1010, 2), "\x55\xE7") << exit;
        EXPECT_EQ(answer("A0 2"), "0002 0002 00\n") << exit;
    }
}

TEST_F(NascomMonitor, AByteThatTheProgramStoresOverTheBreakpointStays) {
    answer("B1020");
    run(" LD A,77H\n LD (1020H),A");
    EXPECT_EQ(peek(0x1020), 0x77);
}

TEST_F(NascomMonitor, AProgramGoesOnWithTheSavedRegistersAndItsInterruptsEnabled) {
    run(" LD SP,2000H\n LD A,5\n LD I,A\n LD IY,6\n EI");
    answer("MC33\n1 2 3 4 5 6.");
    EXPECT_EQ(run(" LD A,I"), "2000 1003 0504 0605 0403 0201 05 0000 0006 P\n");
    place(" NOP\n RST 8");
    answer("E1000");
    EXPECT_THAT(run(""), StartsWith("1000 1001"));
}

// Entry points

TEST_F(NascomMonitor, ThePrintingRoutinesPrint) {
    EXPECT_THAT(run(" RST 28H\n DB 'HI',0\n CALL 023CH\n LD A,9AH\n CALL 0244H\n LD A,0F0H\n CALL 024DH\n"
                    " CALL 0240H\n LD HL,0BEEFH\n CALL 0232H\n LD A,3\n CALL 022BH\n LD A,'*'\n RST 30H\n"
                    " CALL 013BH\n CALL 0C4AH\n XOR A\n CALL 013BH"),
                StartsWith("HI 9A0\nBEEF 03***\n"));
}

TEST_F(NascomMonitor, RoutinesKeepTheRegistersThatNasbugsKeep) {
    for (const char* call : {"CALL 0035H", "RST 38H", "CALL 0069H", "CALL 04F2H", "CALL 04F6H", "CALL 005DH",
                             "CALL 005EH", "CALL 0051H\n CALL 0051H", "LD A,1\n CALL 004AH", "CALL 023CH",
                             "CALL 0240H", "CALL 0244H", "CALL 024DH", "RST 28H\n DB 'A',1EH,0"}) {
        EXPECT_THAT(registers_after(fmt::format(" {}", call)), EndsWith(" 1234 D0E0 B0C0")) << call;
    }
    EXPECT_THAT(registers_after(" CALL 013BH"), AllOf(StartsWith("A0"), EndsWith(" 1234 D0E0 B0C0")));
    EXPECT_THAT(registers_after(" CALL 0232H"), EndsWith(" 1234 D0E0 B006"));  // C0 + 12 + 34
    EXPECT_THAT(registers_after(" CALL 022BH"), EndsWith(" 1234 D0E0 B060"));  // C0 + A0
}

TEST_F(NascomMonitor, TheCallingRestartsPassEveryRegisterThrough) {
    EXPECT_EQ(
        registers_after(" JR go\nback: LD B,1\n RET\ngo: RST 10H\n DB back-$-1\n RST 10H\n DB 2\n JR done\n"
                        " LD C,2\n RET\ndone:"),
        "A0FF 1234 D0E0 0102");
    place(" ORG 0E00H+3*0FFH\n LD D,3\n RET");
    EXPECT_EQ(registers_after(" RST 18H\n DB 0FFH"), "A0FF 1234 03E0 B0C0");
}

TEST_F(NascomMonitor, InlineLeavesALineThatNexnumReads) {
    place(" NOP\n LD BC,0B0CH\n CALL 01DBH\n LD DE,0B4BH\n CALL 025AH\n RST 20H");
    EXPECT_THAT(answer("E1000\n  09AF1G"), HasSubstr(" 0C12 0B52 0B0C "));
    EXPECT_EQ(memory(0x0C12, 3), "\x05\xF1\x9A");
    for (const char* none : {"/", ":", "@", "G"}) {
        answer(fmt::format("E1000\n{}", none));
        EXPECT_EQ(memory(0x0C12, 3), std::string(3, '\0')) << none;
    }
}

TEST_F(NascomMonitor, TheDelaysAndAnIdleScanTakeAsLongAsNasbugs) {
    const auto clocks_of = [this](std::string_view call) {
        const auto time_of = [this](std::string_view body) {
            place(fmt::format(" NOP\n LD BC,2000\nturn: {}\n DEC BC\n LD A,B\n OR C\n JR NZ,turn\n RST 8",
                              body));
            const Time start = installation.now();
            answer("E1000");
            return installation.now() - start;
        };
        return static_cast<double>((time_of(call) - time_of("")) / 500ns) / 2000;
    };
    EXPECT_NEAR(clocks_of("CALL 0035H"), 256 * 58 + 26, 30);
    EXPECT_NEAR(clocks_of("LD A,10\n RST 38H"), 10 * 58 + 2, 30);
    // It must pause, or the machine would seem to be waiting for a key.
    EXPECT_NEAR(clocks_of("CALL 0069H\n CALL 0035H") - clocks_of("CALL 0035H"), 2440, 100);
}

TEST_F(NascomMonitor, CommandsCanBeCalledAsRoutines) {
    EXPECT_THAT(run(" LD HL,2000H\n LD (0C0CH),HL\n LD L,2\n LD (0C0EH),HL\n CALL 01FCH\n CALL 0527H\n"
                    " CALL 0400H\n CALL 00E3H"),
                StartsWith("  2000 00 00 00 00 00 00 00 00\n.\n4002 0002 00\n2000 0002\n"));
    EXPECT_EQ(memory(0x0C15, 2), frames_of({0, 0x20}));
    EXPECT_EQ(recorded(), nasbug_block(0x2000, 0, frames_of({0, 0})));
}

TEST_F(NascomMonitor, AllInputAndOutputGoesThroughTheHooks) {
    run(" LD HL,005DH\n LD (0C4BH),HL\n RST 28H\n DB 'UP',0\n CALL 07C0H");
    EXPECT_EQ(recorded(), "UP");
    EXPECT_THAT(
        registers_after(" JR go\nkey: LD A,'K'\n SCF\n RET\ngo: LD HL,key\n LD (0C4EH),HL\n CALL 003EH\n"
                        " CALL 07C0H"),
        StartsWith("4B"));
}

// The screen and the keyboard

TEST_F(NascomMonitor, ClearingLaysOutTheMarginsAndBlanksTheTitleRow) {
    place(" NOP\n LD HL,0800H\n LD DE,0801H\n LD BC,3FFH\n LD (HL),'x'\n LDIR\n LD A,1EH\n RST 30H\n HALT");
    type("E1000\n");
    std::string expected = std::string(9, 'x') + '\xFF';
    for (int row = 0; row < 14; ++row) {
        expected += std::string(48, ' ') + std::string(16, '\0');
    }
    EXPECT_EQ(memory(0x800, 0x3BB), expected + '_' + std::string(47, ' ') + '\xFF');
    EXPECT_EQ(memory(0xBBB, 64), std::string(15, '\0') + std::string(48, ' ') + 'x');
}

TEST_F(NascomMonitor, ScrollingSparesTheTitleRow) {
    run(" LD A,'T'\n LD (0BCAH),A\n RST 28H\n DS 20,1FH\n DB 0");
    EXPECT_EQ(memory(0xBCA, 2), "T ");
}

TEST_F(NascomMonitor, TheCursorWrapsBacksUpOverMarginsAndGoesHome) {
    place(" NOP\n RST 28H\n DB 1EH\n DS 49,'A'\n DB 1DH,1DH,'BCD',1CH,0\n HALT");
    type("E1000\n");
    EXPECT_EQ(memory(0x0B4A, 49), std::string(47, 'A') + 'B' + '\0');
    EXPECT_EQ(memory(0x0B8A, 4), "_D  ");
}

TEST_F(NascomMonitor, BackspaceStopsAtTheFirstCellOfTheScreen) {
    place(" NOP\n RST 28H\n DS 800,1DH\n DB 'A',0\n HALT");
    type("E1000\n");
    EXPECT_EQ(memory(0x0809, 3),
              "\xFF"
              "A_");
    EXPECT_EQ(memory(0x0C18, 2), "\x0B\x08");
}

struct NascomMonitorKeys : NascomMonitor {
    /// What CHIN gives a program for `keys`, after its `setup`.
    std::string codes_of(std::string_view keys, std::string_view setup = "") {
        place(
            fmt::format(" NOP\n{}\n LD HL,2000H\n LD B,{}\nkey: CALL 003EH\n LD (HL),A\n INC HL\n DJNZ key\n"
                        " CALL 07C0H\n RST 8",
                        setup, keys.size()));
        type("E1000\n");
        installation.typist().type_keys(keys, "test");
        type("");
        return memory(0x2000, static_cast<Address>(keys.size()));
    }
};

TEST_F(NascomMonitorKeys, EveryKeyGivesItsCode) {
    std::string keys(59, ' ');
    std::iota(keys.begin(), keys.end(), ' ');
    EXPECT_EQ(codes_of(keys + '^'), keys + '^');
    EXPECT_EQ(codes_of("\r\b\x1B\x01\x18"), "\x1F\x1D\x1C\x01\x18");
}

TEST_F(NascomMonitorKeys, K4InvertsBit7) {
    EXPECT_EQ(codes_of("A1", " LD A,4\n LD (0C0CH),A\n CALL 0634H"), "\xC1\xB1");
}

TEST_F(NascomMonitorKeys, AProgramMaySupplyItsOwnKeyTable) {
    // H is row 1, bit 0, and B the next bit.
    place(" ORG 3000H\n DB 0FFH,41H,40H");
    EXPECT_EQ(codes_of("HB", " LD HL,3000H\n LD (0C43H),HL\n LD HL,3\n LD (0C3FH),HL"), "\x02\x01");
}

TEST_F(NascomMonitorKeys, TascGivesAProgramAsciisControlCodes) {
    EXPECT_EQ(codes_of("\r\b\x1BX", " CALL 07B4H"), "\r\b\nX");
    EXPECT_THAT(run(" CALL 07B4H\n RST 28H\n DB 'AX',8,7FH,'B',13,10,'C',0\n CALL 07C0H"),
                StartsWith("AB\nC\n"));
}

TEST_F(NascomMonitor, ShiftMakesALetterSmallAndKReversesThat) {
    const auto shifted_a = [this] {
        installation.typist().strike('a');
        type("");
    };
    shifted_a();
    EXPECT_THAT(type("A\n"), StartsWith(">aA\n"));
    answer("K1");
    shifted_a();
    EXPECT_THAT(type("A1\n"), StartsWith(">Aa1\n"));
}

TEST_F(NascomMonitor, K2ShowsTheCodeOfAKeyThatIsPressedWithSpace) {
    answer("K2");
    // The typist has one finger, so the program says that SPACE is down before every scan.
    place(" NOP\n LD B,100\nscan: LD A,10H\n LD (0C08H),A\n CALL 0069H\n RET C\n DJNZ scan\n RST 8");
    installation.typist().type("E1000\n", "test");
    while (peek(nasbug_below_stack) == 0) {
        installation.advance();
    }
    installation.typist().press_now('H', "test");
    EXPECT_THAT(type(""), EndsWith("\n48\n"));
}

// Tapes

TEST_F(NascomMonitor, DRecordsLinesWithChecksumsThatLReadsBack) {
    place(" DB 'ABCDEFGH'");
    answer("D1000 1008");
    const std::string tape = recorded();
    EXPECT_EQ(tape, "\x1F  1000 41 42 43 44 45 46 47 48 34\x1D\x1D\x1F.\x1F");
    place(" DS 8,0");
    mount(tape);
    EXPECT_THAT(answer("L"), StartsWith(".\n"));
    EXPECT_EQ(memory(0x1000, 8), "ABCDEFGH");
    EXPECT_EQ(peek(nasbug_port0_copy), 0);
}

TEST_F(NascomMonitor, LNamesEachBadLineAndStoresNothingOfIt) {
    mount(
        "1000 01 01 01 01 01 01 01 01 19\r\n"
        "1008 02 02 02 02 02 02 02 02 28\b\b\r\n\r\n"
        "1010 03 03 2C\r\n"
        "NOISE\r\n"
        "E000 55 00 00 00 00 00 00 00 35\r\n.");
    EXPECT_EQ(answer("L"),
              "1000 01 01 01 01 01 01 01 01 19 Error\n1010 03 03 2C Error\nNOISE Error\n"
              "E000 55 00 00 00 00 00 00 00 35 Error\n.\n");
    EXPECT_EQ(memory(0x1000, 24), std::string(8, '\0') + std::string(8, '\2') + std::string(8, '\0'));
}

TEST_F(NascomMonitor, WRecordsNumberedBlocksOfWhichOnlyTheLastIsShort) {
    place(" DS 256,0FFH\n DB 'END'");
    EXPECT_EQ(answer("W1000 1103"), "1000 0100\n1100 0003\n");
    EXPECT_EQ(recorded(), nasbug_block(0x1000, 1, std::string(256, '\xFF')) + nasbug_block(0x1100, 0, "END"));
    EXPECT_EQ(answer("W1000 1100"), "1000 0000\n");
    recorded();
    EXPECT_EQ(answer("W1000 1000"), "");
    EXPECT_EQ(recorded(), "");
    EXPECT_EQ(peek(nasbug_port0_copy), 0);
}

TEST_F(NascomMonitor, RReadsBlocksAmongNoiseAndNamesEachBadOne) {
    std::string bad_header = nasbug_block(0x2000, 3, "AB");
    bad_header[6] = 0x21;
    std::string bad_data = nasbug_block(0x3000, 2, "CD");
    bad_data[10] = 'X';
    mount("\xFF\xFF noise" + nasbug_block(0x1000, 4, std::string(256, 'Z')) + bad_header + bad_data +
          nasbug_block(0xE000, 1, "EF") + nasbug_block(0x1100, 0, "GH"));
    EXPECT_EQ(answer("R"), "1000 0400\n2100 0302 Error\n3000 0202 Error\nE000 0102 Error\n1100 0002\n");
    EXPECT_EQ(memory(0x1000, 258), std::string(256, 'Z') + "GH");
    EXPECT_EQ(peek(0x2100), 0);
    EXPECT_EQ(peek(nasbug_port0_copy), 0);
}

TEST_F(NascomMonitor, RWaitsForASoundLastBlockUntilTheScreenIsClearedFourTimes) {
    std::string block = nasbug_block(0x1000, 0, "AB");
    block[11] = 'X';
    mount(block);
    EXPECT_EQ(answer("R"), "1000 0002 Error\n");
    EXPECT_EQ(peek(nasbug_port0_copy), 0x10);
    play("\x1E\x1E\x1E\x1E");
    EXPECT_EQ(peek(nasbug_port0_copy), 0);
    EXPECT_EQ(memory(0x0B8A, 2), ">_");
}

TEST_F(NascomMonitor, GRecordsATapeThatLoadsAndStartsItself) {
    place(" NOP\n RST 28H\n DB 'GO',0\n RST 8");
    answer("G1000 1006 1000");
    const std::string tape = recorded();
    EXPECT_EQ(tape,
              "\x1F"
              "E0\x1FR\x1F" +
                  nasbug_block(0x1000, 0, memory(0x1000, 6)) + "E1000 \x1F");
    place(" DS 6,0");
    EXPECT_THAT(play(tape), EndsWith(">E1000\nGO\n"));
    place(" DS 6,0");
    EXPECT_THAT(play("\rE0\rR\r" + tape.substr(6, tape.size() - 7) + '\r'), EndsWith(">E1000\nGO\n"));
}

// The terminal

TEST_F(NascomMonitor, XCopiesAllToATerminalWithEvenParityAndLineFeeds) {
    answer("X0");
    EXPECT_EQ(recorded(), "\xBE");
    answer("N");
    EXPECT_EQ(recorded(), "N\x8D\n");
    answer("?");
    EXPECT_EQ(recorded(), "");
}

TEST_F(NascomMonitor, XOptionsGiveOddParityAndNoLineFeeds) {
    answer("X11\nN");
    EXPECT_EQ(recorded(), ">\xCE\r");
}

TEST_F(NascomMonitor, ATerminalsKeysAreEchoedOnceOrInHalfDuplexNotAtAll) {
    answer("X10");
    recorded();
    EXPECT_EQ(play("\xCEX\x88\x8D"), ">N\n");
    EXPECT_EQ(recorded(), "N\xD8\x88\x8D");
    answer("X30");
    recorded();
    EXPECT_EQ(play("N\r"), ">N\n");
    EXPECT_EQ(recorded(), "");
}

TEST_F(NascomMonitor, TheTerminalProgramShowsBothSidesAndSendsTheKeyboard) {
    answer("X30\nE794");
    recorded();
    EXPECT_EQ(play("IN\r\n"), "IN\n");
    EXPECT_EQ(type("AB\n"), "AB\n");
    EXPECT_EQ(recorded(), "AB\x8D");
}

TEST_F(NascomMonitor, ItsStackHoldsTheDeepestPathsThroughTheHooks) {
    place(" NOP\n CALL 07B4H\n RST 8");
    for (const char* setup : {"X0", "N\nE1000"}) {
        answer(setup);
        // The prompt clears the byte below the stack, so it is looked at while M is still running.
        type("M2000\n1 Z\n");
        play("2\r");
        EXPECT_EQ(peek(nasbug_below_stack), 0) << setup;
        EXPECT_EQ(memory(0x0B8A, 9), "2002 00>_") << setup;
        type(".\n");
    }
}

}  // namespace sprocket::test
