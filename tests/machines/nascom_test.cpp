#include "tests/support/nascom.hpp"

#include <random>
#include <set>

#include "devices/media/image_file.hpp"
#include "machines/boot.hpp"
#include "machines/catalogue.hpp"
#include "machines/saved_state.hpp"

namespace sprocket::test {
namespace {

constexpr std::string_view says_hello = R"(
        INCLUDE "nascom-monitor/nascom.inc"
        ORG     1000H
start:  RST     PRINT_TEXT
        DB      "HELLO",NEW_LINE,0
        RST     END_PROGRAM
        END     start
)";

/// Keeps each key at 2000H, and between keys works for half a second, with glances that would throw one away.
constexpr std::string_view glances_between_keys = R"(
        INCLUDE "nascom-monitor/nascom.inc"
        ORG     1000H
start:  LD      HL,2000H
next:   CALL    CHIN
        LD      (HL),A
        INC     HL
        LD      B,60
work:   CALL    KDEL
        CALL    KBD
        DJNZ    work
        JR      next
)";

File tape_of(const Image& image, const std::string& name) {
    return {name, encode_image(image, format_for_name(name))};
}

}  // namespace

TEST(Nascom, TheStepCircuitInterruptsAfterTheFourthM1CycleAndOnlyOnce) {
    NascomDesk nascom(R"(
        LD      SP,1000H
        LD      A,8
        OUT     (0),A
        INC     B
        SET     0,C             ; two M1 cycles
        INC     B
        INC     B
        HALT
        ORG     66H
        INC     D
        LD      (0D00H),BC
        RETN
)");
    nascom.run_to_prompt();
    EXPECT_THAT(nascom.memory(0xD00, 2), ElementsAre(1, 2));
    EXPECT_EQ(nascom.machine.main_cpu().register_named("B"), 3);
    EXPECT_EQ(nascom.machine.main_cpu().register_named("D"), 1);
}

TEST(Nascom, TheMonitorStepsOneInstructionAtATime) {
    NascomDesk nascom;
    EXPECT_THAT(nascom.type("MD00\n3E 42 CB 07.\nSD00\nS\n"),
                AllOf(HasSubstr("\n1000 0D02 42"), HasSubstr("\n1000 0D04 84"), EndsWith("\n>")));
}

TEST(Nascom, EveryKeyAndEveryPairOfKeysIsTypedWithoutLoss) {
    std::string keys;
    for (char code = '!'; code <= 'Z'; ++code) {
        keys += {code, code};
    }
    std::mt19937 random(1977);  // NOLINT(cert-msc*): the same keys every time.
    for (int count = 0; count < 200; ++count) {
        keys += static_cast<char>('!' + random() % ('Z' - '!' + 1));
    }
    NascomDesk nascom;
    nascom.run_to_prompt();
    for (std::size_t at = 0; at < keys.size(); at += 40) {
        const std::string line = " " + keys.substr(at, 40);
        EXPECT_THAT(nascom.type(line), StartsWith(line + "\n"));
    }
}

TEST(Nascom, ARunThatEndsAtAnyInstantHasToldTheStartOfTheSameText) {
    NascomDesk nascom;
    nascom.run_to_prompt();
    nascom.typist.type("T0 A0", "test");
    std::string told;
    std::set<std::string> endings;
    while (!nascom.installation.is_at_prompt()) {
        told += nascom.run_for(97us);
        endings.insert(told + nascom.machine.console()->pending_text());
    }
    EXPECT_GT(endings.size(), 100);
    for (const std::string& ending : endings) {
        // The last line may yet be rewritten: the monitor prints a checksum, and rubs it out.
        ASSERT_THAT(told, StartsWith(ending.substr(0, ending.rfind('\n') + 1)));
    }
}

TEST(Nascom, TypedKeysAreKeptFromAProgramThatOnlyGlances) {
    NascomDesk nascom;
    nascom.machine.load(z80_image(glances_between_keys), "test");
    nascom.type("E1000\nAAB");
    EXPECT_EQ(nascom.memory(0x2000, 4), to_bytes("AAB\x1F"));
}

TEST(Nascom, ALongerScanGapLetsKeysGoToSuchAProgram) {
    NascomDesk nascom({}, {"keyboard.scan_gap_ms=100"});
    nascom.machine.load(z80_image(glances_between_keys), "test");
    nascom.type("E1000\nAB");
    EXPECT_THAT(nascom.memory(0x2000, 2), ElementsAre('A', 0));
}

TEST(Nascom, QuickLiveKeysReachAGameThatNeverWaits) {
    NascomDesk nascom;
    nascom.machine.load(z80_image(R"(
        INCLUDE "nascom-monitor/nascom.inc"
        ORG     1000H
frame:  CALL    KDEL
        CALL    KBD
        CALL    C,CRT
        JR      frame
)"),
                        "test");
    nascom.typist.type("E1000", "test");
    nascom.run_for(2s);
    for (const char* key : {"z", "z", "x", "z"}) {
        nascom.typist.type_live(key);
    }
    EXPECT_EQ(nascom.run_for(1s), "ZZXZ");
}

TEST(Nascom, TheMonitorLoadsEachFormatInTheTapesTrueTime) {
    const Image image = patterned_image(0x1000, 301);
    for (const char* name : {"a.nas", "a.cas", "a.hex"}) {
        NascomDesk nascom;
        EXPECT_THAT(nascom.boot(tape_of(image, name)), EndsWith("\n>"));
        EXPECT_EQ(nascom.memory(0x1000, 301), bytes_in(image)) << name;
        EXPECT_THAT(nascom.memory(0x1000 + 301, 8), testing::Each(0));
        const Time tape_time = 11 * 4096us * static_cast<int>(nascom.cassette.position());
        EXPECT_GT(nascom.installation.now(), tape_time);
        EXPECT_LT(nascom.installation.now(), tape_time + 1s);
    }
}

TEST(Nascom, AStartAddressStartsABootedTape) {
    for (const char* name : {"a.cas", "a.hex"}) {
        EXPECT_THAT(NascomDesk().boot(tape_of(z80_image(says_hello), name)), HasSubstr("\nHELLO\n")) << name;
    }
}

TEST(Nascom, AMountedTapeWaitsForItsCommandUnlessItStartsItself) {
    NascomDesk nascom;
    const Image image = z80_image(says_hello);
    nascom.mount(tape_of(image, "a.cas"));
    EXPECT_THAT(nascom.run_to_prompt(), HasSubstr("\nHELLO\n"));
    nascom.mount(tape_of(patterned_image(0x2000, 8), "b.cas"));
    nascom.type("T0 8");
    EXPECT_EQ(nascom.cassette.position(), 0);
    nascom.type("R");
    EXPECT_EQ(nascom.memory(0x2000, 8), bytes_in(patterned_image(0x2000, 8)));
}

TEST(Nascom, EachReadTakesTheNextRecording) {
    File tape = tape_of(patterned_image(0x2000, 8), "two.cas");
    const Bytes second = tape_of(patterned_image(0x3000, 8), "b.cas").bytes;
    tape.bytes.insert(tape.bytes.end(), second.begin(), second.end());
    NascomDesk nascom;
    nascom.boot(tape);
    EXPECT_THAT(nascom.memory(0x3000, 1), ElementsAre(0));
    nascom.type("R");
    EXPECT_EQ(nascom.memory(0x3000, 8), nascom.memory(0x2000, 8));
}

TEST(Nascom, WhatTheMonitorRecordsIsReadByTheHostAndLeavesTheMountedTapeAlone) {
    Image image = patterned_image(0x1000, 264);
    for (const std::string command : {"D1000 1108", "W1000 1108", "G1000 1108 1002"}) {
        NascomDesk nascom;
        nascom.machine.load(image, "test");
        nascom.mount(tape_of(patterned_image(0x2000, 8), "b.cas"));
        nascom.type(command);
        image.start = command[0] == 'G' ? std::optional<Address>(0x1002) : std::nullopt;
        EXPECT_EQ(read_image({"recording", nascom.cassette.punched()}, 8), image) << command;
        EXPECT_EQ(nascom.cassette.position(), 0) << command;
    }
}

TEST(Nascom, ALoadIsTheSameInLockStepAndThroughSavedStates) {
    const File tape = tape_of(z80_image(says_hello), "a.hex");
    NascomDesk fast;
    fast.boot(tape);
    const Time end = fast.installation.now();

    auto other = std::make_unique<Installation>(MachineFile::open("nascom1"));
    begin_boot(other->machine(), other->typist(), tape);
    for (int leg = 1; leg <= 40; ++leg) {
        other->system().set_schedule(leg % 2 == 0 ? Schedule::lockstep : Schedule::fast);
        while (other->now() < end * leg / 40) {
            other->advance(end * leg / 40);
        }
        other = open_state({"state", save_state(*other)});
    }
    EXPECT_EQ(differences(other->system().save(), fast.machine.system().save()), "");
}

TEST(Nascom, TheCharactersExampleShowsThem) {
    NascomDesk nascom;
    nascom.type(decode_text(built_in_example("characters").keys));
    EXPECT_THAT(nascom.video.lines(), testing::Contains("        @ A B C D E F G H I J K L M N O"));
}

}  // namespace sprocket::test
