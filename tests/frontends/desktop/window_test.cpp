#include "tests/frontends/desktop/screen.hpp"

namespace sprocket::test {
namespace {

constexpr std::uint32_t paper_colour = 0xF3EBD5;
constexpr std::uint32_t ink_colour = 0x303038;
constexpr std::uint32_t tape_colour = 0xE3C878;
constexpr std::uint32_t breakpoint_colour = 0xF0705F;

/// Prints a star and counts it, for each key.
constexpr std::string_view star_counter = R"(        INCLUDE "monitor/gimini.inc"
        ORG     0100
start:  MVII    01000,R6
        MVII    hello,R4
        call    MON_PUT_TEXT
        CLRR    R1
again:  call    MON_GET_CHAR
        INCR    R1
        MVO     R1,count
        MVII    '*',R0
        call    MON_PUT_CHAR
        B       again
count:  WORD    0
hello:  TEXT    "HELLO\r\n",0
        END     start
)";

constexpr std::string_view echo = R"(        INCLUDE "monitor/gimini.inc"
        ORG     0100
start:  MVII    01000,R6
again:  call    MON_GET_CHAR
        call    MON_PUT_CHAR
        CMPI    '\r',R0
        BNEQ    again
        MVII    '\n',R0
        call    MON_PUT_CHAR
        B       again
        END     start
)";

struct RealWindow : testing::Test, Screen {
    void launch_echo(const std::string& speed) {
        launch({"run", "gimini", "--bare", "--load", folder.write("echo.asm", echo), "--speed", speed});
        await_prompt();
    }
    /// Columns 16 to 19 of the last few lines.
    [[nodiscard]] Area printed_area() const {
        const Area roll = await("paper$");
        return {roll.left + 208, roll.top + roll.height - 140, 40, 110, ""};
    }
};

std::string digest_in(const Outcome& outcome) {
    return outcome.errors.substr(outcome.errors.rfind(" s, "));
}

}  // namespace

TEST_F(RealWindow, ANewcomerLoadsATapeStepsBothWaysAndSavesAState) {
    const std::string tape = folder.path("stars.tape");
    ASSERT_EQ(
        run_sprocket({"asm", "--cpu", "cp1600", folder.write("stars.asm", star_counter), "-o", tape}).status,
        0);
    const assembler::Program program = assemble(star_counter);
    const Address increment = program.address_of("again") + 3;  // After a JSR.

    launch({});
    click("choice: gimini$");
    click("machine: gimini$");
    await_prompt();
    click("Mount");
    click("item: From a file");
    choose(tape);
    await("mounted: stars.tape");
    const Area strip = await("tape$");
    EXPECT_GT(pixels_like(strip, tape_colour), strip.width * strip.height / 2);
    click("Load and run");
    await_paper("*L\nSTART AT 000100\n*G\nHELLO\n");

    click("Debug$");
    click("field: Go to code");
    type("again");
    press("Return");
    const Area gutter = await("gutter: 8$");
    EXPECT_EQ(pixels_like(gutter, breakpoint_colour), 0);
    click("gutter: 8$");
    await("log: Breakpoint 1 on cpu");
    click("paper$");
    type("k");
    await("pc: 8$");
    await("status: Paused");
    EXPECT_GT(pixels_like(await("gutter: 8$"), breakpoint_colour), 50);
    const auto at_breakpoint = machine();
    EXPECT_EQ(at_breakpoint->machine().main_cpu().register_named("PC"), increment);

    press("F11");
    await("register: R1=000001 changed");
    click("Over");
    await("pc: 10$");
    EXPECT_EQ(machine()->machine().main_cpu().spaces().front()->peek(program.address_of("count")), 1);
    press("shift+F10");
    await("pc: 9$");
    click("Back");
    await("pc: 8$");
    EXPECT_EQ(machine()->system().digest(), at_breakpoint->system().digest());

    press("ctrl+shift+s");
    choose(folder.path("mine.state"));
    press("F5");
    await_paper("HELLO\n*");
    press("F6");
    click("menu: File");
    click("item: Load a state");
    choose(folder.path("mine.state"));
    await("pc: 8$");
    EXPECT_EQ(machine()->system().digest(), at_breakpoint->system().digest());
    press("ctrl+shift+q");
    EXPECT_EQ(finish().status, 0);
}

TEST_F(RealWindow, AModelIsTypedAndItsTableIsInkedSelectedAndSaved) {
    launch({"run", "gimini", "--speed", "max"});
    await_prompt();
    for (const char* line :
         {"ineq", "x=x+one", "y=x*x", "", "spar", "y1", "stab", "yx", "y", "", "stps", "y12", "run"}) {
        await_prompt();
        type(line);
        press("Return");
    }
    await_paper("11.0          121.0\n12.0          144.0\nAFTER 12 STEPS\nC >");
    const Area printed = printed_area();
    EXPECT_GT(pixels_like(printed, ink_colour), 100);
    const Area blank{printed.left + 100, printed.top, printed.width, printed.height, ""};
    EXPECT_EQ(pixels_like(blank, paper_colour), blank.width * blank.height);

    const Area roll = await("paper$");
    drag({roll.left + 2, roll.top + roll.height - 45, 0, 0, ""}, 500, 0);
    await("Copy$");
    press("ctrl+c");
    await("Copy all");
    EXPECT_EQ(tool({"xclip", "-o", "-selection", "clipboard"}), "AFTER 12 STEPS");
    click("Save…");
    choose(folder.path("paper.txt"));
    await("notice: Saved");
    EXPECT_EQ(folder.read("paper.txt"), paper() + '\n');
}

TEST_F(RealWindow, AHundredCharactersArePastedWholeAtTrueSpeed) {
    const std::string text =
        "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 12345\nPACK MY BOX WITH FIVE DOZEN LIQUOR JUGS "
        "67890+-*/\n";
    ASSERT_EQ(text.size(), 100);
    launch_echo("1");
    set_clipboard(text);
    press("ctrl+v");
    await("progress: Typing");
    await_prompt();
    EXPECT_EQ(paper(), text);
}

TEST_F(RealWindow, FourKilobytesArePastedWholeAtTopSpeed) {
    std::string text;
    for (int line = 0; text.size() < 4096; ++line) {
        text += fmt::format("X{0}=(X{0}+{1})*DT\n", line, line * line);
    }
    launch_echo("max");
    set_clipboard(text);
    press("ctrl+shift+v");
    await_paper(text);
    EXPECT_EQ(paper(), text);
}

struct KeyboardLayout : RealWindow, testing::WithParamInterface<std::pair<const char*, const char*>> {};

/// The keys are given by their codes, which are their places, with 50 for shift and 92 for AltGr.
TEST_P(KeyboardLayout, KeysGoByTheCharacterTyped) {
    tool({"xdotool", "key",
          "50"});  // The first key that is sent makes the server take up the sender's layout.
    tool({"setxkbmap", GetParam().first});
    launch_echo("max");
    press(GetParam().second);
    await_paper("YZ\"@[=");
}

INSTANTIATE_TEST_SUITE_P(GermanAndFrench, KeyboardLayout,
                         testing::Values(std::pair{"de", "52 29 50+11 92+24 92+17 50+19"},
                                         std::pair{"fr", "29 25 12 92+19 92+14 21"}),
                         [](const auto& test) { return std::string(test.param.first); });

TEST_F(RealWindow, EveryPaneLeavesTheDigestAsItIsWithNoWindow) {
    const std::vector<std::string> run{"run",          "gimini", "--example", "oscillator",
                                       "--stop-after", "900",    "--stats"};
    launch(run);
    await("progress: Typing");
    press("F3");
    click("tab: Watches");
    click("field: New watch");
    type("[0177401]");  // A real read of it would take the key.
    press("Return");
    for (const char* key : {"F6", "F5"}) {
        press(key);
        for (const std::string pane :
             {"Disassembly", "Source", "Breakpoints", "Symbols", "Watches", "Calls", "Reader", "Punch",
              "Lamps", "Teletype", "Memory", "Devices", "Console", "Analyser", "Profile"}) {
            click("tab: " + pane);
            await("pane: " + pane);
        }
        click("Measure");
        await("routine: ");
    }
    click("tab: Analyser");
    await("wave: NACT");
    click("Speed");
    click("item: Top speed");
    const Outcome outcome = finish();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(digest_in(outcome), digest_in(run_sprocket(run)));
}

TEST_F(RealWindow, AScriptRunsInItAndSetsTheStatus) {
    const std::string script =
        folder.write("script", "run 1.5\ntype \"E 0\\r\"\nwait \"000000\"\ndigest\nassert R0 == 12345\n");
    const std::vector<std::string> run{"run", "gimini", "--bare", "--script", script};
    start(run);
    const Outcome outcome = finish();
    await("menu: File");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.errors, run_sprocket(run).errors);
}

TEST_F(RealWindow, RegistersFlagsAndCellsCanBeChangedAndTheTimelineGoesBack) {
    launch({"run", "gimini", "--paused"});
    await("status: Paused");
    click("register: R2");
    await("field: Value");
    type("100+5.");
    press("Return");
    await("register: R2=000105 changed");
    click("flag: I=0");
    await("flag: I=1");
    click("tab: Memory");
    click("Show cells as");
    click("item: SIMUPROG real");
    click("field: Go to memory");
    type("21");
    press("Return");
    click("cell: 000021", 3);
    click("item: Change");
    await("field: Value");
    type("-1.5");
    press("Return");
    const auto changed = machine();
    EXPECT_EQ(changed->machine().main_cpu().spaces().front()->peek(021),
              0xE000);  // Three quarters, times two.
    EXPECT_EQ(changed->machine().main_cpu().spaces().front()->peek(022), 129);
    EXPECT_EQ(changed->machine().main_cpu().register_named("R2"), 0105);
    EXPECT_EQ(changed->machine().main_cpu().register_named("I"), 1);

    const Area track = await("timeline");
    drag({track.left + track.width, track.top, 0, track.height, ""}, -track.width / 2, 0);
    await("Present");
    await("status: Paused");
    type("x");
    click("notice: A key here in the past");
    const auto earlier = machine();
    EXPECT_NEAR(Seconds(earlier->now()) / Seconds(changed->now()), 0.5, 0.01);
    EXPECT_THAT(std::string(earlier->machine().console()->text()), Not(HasSubstr("SIMUPROG")));
    click("Present");
    await("register: R2=000105");
    EXPECT_EQ(machine()->system().digest(), changed->system().digest());
}

TEST_F(RealWindow, TheAnalyserNamesThePhasesAndMeasuresBetweenCursors) {
    launch({"run", "gimini", "--bare", "--paused", "--load",
            folder.write("a.asm", " ORG 0100\nstart: MVII 0777,R1\n MVO R1,0200\n HLT\n END start\n")});
    command("step 2");
    click("tab: Memory");
    await("pane: Memory");
    click("field: Go to memory");
    type("200");
    press("Return");
    await("written: 000200");
    click("tab: Analyser");
    click("enlarge: Analyser");
    await_absence("pane: Source");
    click("Cycles");
    // MVO to an address: BAR NACT DTB NACT BAR NACT ADAR NACT DW DWS NACT.
    const Area address_phase = await("wave: ADAR");
    const Area strobe = await("wave: DWS");
    await("wave: 000777");
    click_at(address_phase.left + 2, strobe.top + 5);
    click_at(strobe.left + 2, strobe.top + 5, 3);
    EXPECT_EQ(await("cursors: 1.").name, "cursors: 1.2 µs apart, 3 cycles");
}

TEST_F(RealWindow, TheLayoutIsRememberedForEachMachine) {
    launch({"run", "gimini", "--paused"});
    const int usual_width = await("pane: Source").width;
    drag(await("splitter: code"), -150, 0);
    click("tab: Symbols", 3);
    click("item: Move to the bottom left");
    await_absence("pane: Console");
    const Area moved = await("pane: Symbols");
    press("ctrl+shift+q");
    EXPECT_EQ(finish().status, 0);

    launch({"run", "gimini", "--paused"});
    EXPECT_NEAR(await("pane: Source").width, usual_width - 150, 2);
    EXPECT_EQ(await("pane: Symbols").top, moved.top);
    press("ctrl+shift+o");
    choose(project_path("tests/fixtures/two-cpus.toml"));
    await_absence("tab: Teletype");
    press("F3");
    await("CPU");
    EXPECT_EQ(await("pane: Source").width, usual_width);
}

TEST_F(RealWindow, DamagedSettingsAndNoSoundAreReportedAndTheMachineRuns) {
    std::filesystem::create_directory(folder.path("sprocket"));
    folder.write("sprocket/desktop.toml", "format = 1\nwidth = [\n");
    launch({"run", "gimini"}, {"SDL_AUDIODRIVER=absent"});
    EXPECT_THAT(await("complaint: ").name, AllOf(HasSubstr("desktop.toml:2:"), HasSubstr("usual settings")));
    await("notice: There is no sound device");
    await_prompt();
    press("ctrl+shift+q");
    EXPECT_EQ(finish().errors, "");
    EXPECT_EQ(folder.read("sprocket/desktop.toml.old"), "format = 1\nwidth = [\n");
}

TEST_F(RealWindow, QuittingWithPunchedTapeAsksFirst) {
    launch({"run", "gimini", "--bare", "--speed", "max", "--type",
            folder.write("keys", "D 100 1 2 3\nP 100 102\n")});
    await("punched: ");
    await_prompt();
    press("ctrl+shift+q");
    click("Cancel");
    await_absence("dialog: ");
    press("ctrl+shift+q");
    click("Save it");
    await("field: File name");
    type(folder.path("punched.tape"));
    press("Return");
    EXPECT_EQ(finish().status, 0);
    EXPECT_THAT(run_sprocket({"media", "info", folder.path("punched.tape")}).output,
                HasSubstr("GIMINI object tape"));
}

TEST_F(RealWindow, ASecondTeletypeHasItsOwnPanesKeysAndPunch) {
    folder.write("echo.asm", R"( ORG 0100
start: MVI 01000,R0
 ANDI 1,R0
 BZE start
 MVI 01001,R0
 MVO R0,01003
 B start
 END start
)");
    launch({"run", folder.write("pair.toml", R"(console = "one"
wires = ["a.tx -> one.printer", "one.keyboard -> a.rx", "b.tx -> two.printer", "two.keyboard -> b.rx"]
[parts]
cpu = { type = "cp1600", clock = "5 MHz", reset_vector = 0o100 }
ram = { type = "ram", at = "cpu.memory 0000-00FF" }
a = { type = "serial-port", at = "cpu.memory 0100-0103", baud = 110 }
b = { type = "serial-port", at = "cpu.memory 0200-0203", baud = 110 }
one = { type = "asr33", punch = "on" }
two = { type = "asr33", punch = "on" }
)"),
            "--bare", "--load", folder.path("echo.asm"), "--speed", "max"});
    click("tab: Teletype (two)");
    await("pane: Teletype (two)");
    type("hello");
    await("punched: 5$");
    const auto typed = machine();
    EXPECT_EQ(dynamic_cast<Console&>(*typed->system().find("two")).text(), "HELLO");
    EXPECT_EQ(typed->machine().console()->text(), "");
    click("Tear off");
    await("question: A tape of 5 frames from “two”");
    click("Throw it away");
    await_absence("punched: ");
}

TEST(NoDisplay, TheRunSaysSoAndCarriesOnInTheTerminal) {
    const Outcome outcome =
        run_program({"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "SDL_VIDEODRIVER",
                     SPROCKET_PROGRAM, "run", "gimini", "--example", "squares"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.errors, StartsWith("There is no display"));
    EXPECT_THAT(outcome.output, HasSubstr("AFTER 10 STEPS"));
}

TEST(NoDisplay, NorIsOneThatCannotBeOpenedAnError) {
    const Outcome outcome = run_program({"env", "SDL_VIDEODRIVER=absent", SPROCKET_PROGRAM});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.errors, StartsWith("The display cannot be opened"));
    EXPECT_THAT(outcome.output, HasSubstr("sprocket run gimini"));
}

}  // namespace sprocket::test
