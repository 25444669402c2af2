#include <random>

#include "machines/boot.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

std::string program(std::string_view body) {
    return fmt::format(" INCLUDE \"monitor/gimini.inc\"\n ORG 0100\nstart:\n{}\n END start", body);
}

/// Prints each key, with RETURN as '<', and starts a new line after a 'Y'.
const std::string echo = program(R"(
        call    MON_GET_CHAR
        CMPI    '\r',R0
        BNEQ    .print
        MVII    '<',R0
.print: call    MON_PUT_CHAR
        CMPI    'Y',R0
        BNEQ    start
        call    MON_NEW_LINE
        B       start)");

}  // namespace

TEST(Typist, ALineEndIsReturnUnlessTheGuestHasAnsweredTheLastKey) {
    Gimini gimini;
    gimini.boot(echo);
    EXPECT_EQ(gimini.type("ab\nY\n\nYC  \t\n  \nY \nD"), "AB<Y\n<Y\nC<<Y\nD<");
}

TEST(Typist, AMissingKeyIsNamedAndNothingIsTyped) {
    Gimini gimini;
    EXPECT_EQ(error_of([&] { gimini.type("H\n←é"); }), "test:2:2: the console has no key for 'é' (U+00E9)");
    EXPECT_FALSE(gimini.typist.has_keys());
}

TEST(Typist, NoKeyGoesToAGuestThatOnlyGlancesAtTheKeyboard) {
    Gimini gimini;
    const std::string busy_then_echoing = program(R"(
        MVII    20000,R2
.work:  MVII    10,R1
.delay: DECR    R1
        BNZE    .delay
        call    MON_POLL_CHAR       ; throws away what it finds
        DECR    R2
        BNZE    .work
.echo:  call    MON_GET_CHAR
        call    MON_PUT_CHAR
        B       .echo)");
    gimini.machine.load(assemble(busy_then_echoing).image, "test");
    EXPECT_EQ(gimini.type("G 100\nAB"), "G 100\nAB");
}

TEST(Typist, APollingLoopThatCountsIsStillWaiting) {
    Gimini gimini;
    gimini.boot(program(" INCR R1\n call MON_POLL_CHAR\n BNC start\n call MON_PUT_CHAR\n B start"));
    EXPECT_EQ(gimini.type("AB"), "AB");
}

TEST(Typist, AGuestThatIdlesWithItsInterruptEnabledGetsItsKeys) {
    Gimini gimini;
    gimini.boot(program(R"(
        MVII    TTY_INTERRUPT,R0
        MVO     R0,TTY_RECEIVE_STATUS
        EIS
        B       *
        ORG     INTERRUPT_VECTOR
        MVI     TTY_RECEIVE_DATA,R0
        call    MON_PUT_CHAR
        return)"));
    EXPECT_EQ(gimini.type("HELLO"), "HELLO");
}

TEST(Typist, KeepsUpWithASlowOrAFastProcessor) {
    for (const char* clock : {"cpu.clock=50 kHz", "cpu.clock=100 MHz"}) {
        EXPECT_EQ(Gimini({clock}).type("E 5"), "E 5\n000005: 000000\n*") << clock;
    }
}

TEST(Typist, ALiveControlCGoesAheadOfQueuedKeysAndDropsNone) {
    Simuprog simuprog;
    simuprog.enter("X=X+A");
    simuprog.tabulate("X", 30000);
    simuprog.typist.type("RUN\nTINT\nN", "test");
    EXPECT_THAT(simuprog.run_for(10s), Not(HasSubstr("AFTER")));
    simuprog.typist.type_live("\x03");
    EXPECT_THAT(simuprog.run_for(20s),
                testing::ContainsRegex("AFTER [0-9]{2} STEPS\nC >TINT\nPRINT INTERVAL IS 1\n"));
}

TEST(Typist, APasteArrivesWhole) {
    Simuprog simuprog;
    EXPECT_TRUE(simuprog.typist.type_live("stps\ry\r77\rstps\r\nn\r\n"));
    EXPECT_THAT(simuprog.run_for(30s), EndsWith("STEP= 77\nNEW Y/N?: N\nC >"));
    EXPECT_FALSE(simuprog.typist.type_live("{"));
}

TEST(Typist, APasteIsTheSameWhereverItIsSplitButALoneReturnAfterALoneKeyIsReturn) {
    const std::string paste = "aY\r\nb\r\n\r\nc";
    for (std::size_t split = 2; split < paste.size(); ++split) {
        Gimini gimini;
        gimini.boot(echo);
        gimini.typist.type_live(paste.substr(0, split));
        const std::string printed = gimini.run_for(5s);
        gimini.typist.type_live(paste.substr(split));
        EXPECT_EQ(printed + gimini.run_for(5s), "AY\nB<<C") << split;
    }
    Gimini gimini;
    gimini.boot(echo);
    gimini.typist.type_live("Y");
    gimini.typist.type_live("\r");
    EXPECT_EQ(gimini.run_for(5s), "Y\n<");
}

TEST(Typist, RefusesAKeyboardThatIsWiredToNothing) {
    MachineFile file = MachineFile::open("gimini");
    file.top().set("wires", std::vector<Located>{}, "test");
    Machine machine(std::move(file));
    EXPECT_THAT(error_of([&] { Typist(machine, machine.console()).type("H", "keys"); }),
                StartsWith("keys: cannot be typed: no wire"));
}

TEST(Typist, TheSameTextGivesTheSameRunInSlicesOfAnyLength) {
    const auto run = [](Time longest_slice) {
        Installation installation(MachineFile::open("gimini"));
        Machine& machine = installation.machine();
        Typist& typist = installation.typist();
        begin_boot(machine, typist, built_in_program("simuprog").tape);
        typist.type(decode_text(built_in_example("squares").keys), "squares");
        std::mt19937 random(3);
        while (machine.system().now() < 170s) {
            installation.advance(
                std::min<Time>(170s, machine.system().now() + Time{1 + random() % longest_slice.count()}));
        }
        EXPECT_TRUE(typist.is_idle());
        return machine.system().save();
    };
    EXPECT_EQ(differences(run(1s), run(3ms)), "");
}

TEST(Gimini, AStateSavedInMidTapeAndMidCharacterRunsOnInAnotherMachine) {
    for (const Time saved_at : {50'000'123ns, 333'000'400ns, 9'000'000'001ns}) {
        Gimini original;
        original.machine.reader().mount(built_in_program("simuprog").tape.bytes);
        original.typist.type("L", "test");
        original.run_for(250ms);
        original.machine.system().run_for(saved_at);
        Machine copy(MachineFile::open("gimini"));
        copy.system().restore(original.machine.system().save());
        copy.system().set_schedule(Schedule::lockstep);
        original.machine.system().run_for(1s);
        copy.system().run_for(1s);
        EXPECT_TRUE(copy.system().is_transferring());
        EXPECT_EQ(differences(copy.system().save(), original.machine.system().save()), "");
    }
}

}  // namespace sprocket::test
