#include "devices/media/image_file.hpp"
#include "tests/support/nascom.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

/// Leaves its prompt on the cursor's line, and waits.
constexpr std::string_view asks_a_name = R"(
        INCLUDE "nascom-monitor/nascom.inc"
        ORG     1000H
start:  RST     PRINT_TEXT
        DB      "Your name? ",0
echo:   CALL    CHIN
        RST     PRINT_CHAR
        JR      echo
        END     start
)";

/// A ROM that never looks at the keyboard.
std::string rom_that_ends_with(std::string_view instruction) {
    return fmt::format(" LD HL,4B4FH\n LD (080AH),HL\nstop: {}\n", instruction);
}

struct CliNascom : testing::Test {
    static Outcome run(std::vector<std::string> options, std::string_view input = "") {
        options.insert(options.begin(), {"run", "nascom1"});
        return run_sprocket(options, input);
    }
    Outcome play(std::string_view script, std::vector<std::string> options = {}) {
        options.insert(options.end(), {"--script", folder.write("script", script)});
        return run(options);
    }
    std::string assembled(std::string_view source, std::string_view name) {
        const Outcome outcome =
            run_sprocket({"asm", "--cpu", "z80", folder.write("a.asm", source), "-o", folder.path(name)});
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return folder.path(name);
    }
    static void expect_refusal(const std::vector<std::string>& options, const std::string& cause) {
        const Outcome outcome = run(options);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.errors, HasSubstr(cause));
    }

    TemporaryFolder folder;
};

}  // namespace

TEST_F(CliNascom, EachLineIsPrintedInItsLastFormAndThePromptAtTheEnd) {
    const Outcome outcome = run({"--load", assembled(asks_a_name, "a.nas")}, "e10x\b00\nadb\ba\n");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, EndsWith("\n>E1000\nYour name? ADA\n"));
    EXPECT_THAT(run({}).output, EndsWith("\n>\n"));
}

TEST_F(CliNascom, TheLastLineComesOutAtAHaltOrWhenTheTimeIsUp) {
    EXPECT_EQ(run({"--rom", assembled(rom_that_ends_with("HALT"), "halt.bin")}).output, "OK\n");
    EXPECT_EQ(
        run({"--rom", assembled(rom_that_ends_with("JR stop"), "loop.nas"), "--stop-after", "0.001"}).output,
        "OK\n");
}

TEST_F(CliNascom, AScriptStartsAtThePromptOrAfterASecondWithoutOne) {
    EXPECT_THAT(play("screen").errors, HasSubstr("\n>_\n"));
    const Outcome outcome =
        play("screen", {"--rom", assembled(rom_that_ends_with("JR stop"), "a.hex"), "--stats"});
    EXPECT_THAT(outcome.errors, HasSubstr("\nOK" + std::string(15, '\n') + "emulated 1.000000 s"));
}

TEST_F(CliNascom, WaitSeesAPromptOnTheCursorsLineButNotOneThatHasBeenAnswered) {
    const Outcome outcome = play(R"(wait ">" 1
type "T0 8\r"
wait ">" 5
screen video 3
type "E1000\r"
wait "Your name? " 5
key keyboard "p"
wait "P" 1
)",
                                 {"--load", assembled(asks_a_name, "a.hex")});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.errors, HasSubstr("\n.\n>_\n"));
    EXPECT_EQ(play("wait \"NEVER\" 1").status, 1);
}

TEST_F(CliNascom, ARecordingIsKeptAndComesBackByTheTapeCommand) {
    const std::string recording = folder.path("kept.cas");
    EXPECT_EQ(run({"--punch", recording}, "MD00\n12 34 56.\nWD00 D03\n").status, 0);
    EXPECT_THAT(run_sprocket({"media", "info", recording}).output,
                AllOf(HasSubstr("NASCOM cassette"), HasSubstr("loads 0D00-0D02")));
    const Outcome outcome = play("tape " + recording + "\ntype \"R\\r\"\ncontinue\nassert [0D02] == 56");
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
}

TEST_F(CliNascom, PlayGivesATapeToAProgramThatNeverLightsTheLed) {
    const Outcome outcome =
        play(R"(type "E1000\r"
continue
cassette
cassette play
continue
cassette rewind
cassette play
continue
cassette
)",
             {"--load", assembled(asks_a_name, "a.hex"), "--tape", folder.write("name.txt", "ADA")});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.output, EndsWith("name? ADAADA\n"));
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("stopped, at byte 0. of 3."), HasSubstr("at byte 3. of 3.")));
    EXPECT_THAT(play("cassette eject").errors, HasSubstr("play, stop or rewind"));
}

TEST_F(CliNascom, AnExampleForAnotherMachineIsRefused) {
    expect_refusal({"--example", "squares"}, "this example is for gimini");
    EXPECT_THAT(run_sprocket({"run", "gimini-nascom", "--example", "pendulum"}).errors,
                HasSubstr("is for gimini-extended or"));
    EXPECT_THAT(run_sprocket({"run", "gimini", "--example", "characters"}).errors,
                HasSubstr("is for nascom1"));
}

TEST_F(CliNascom, AnAssembledCassetteBootsAndConvertsWithoutLoss) {
    const std::string cassette = assembled(asks_a_name, "a.cas");
    EXPECT_THAT(run({"--bare", "--tape", cassette}).output, EndsWith("\nYour name?\n"));
    EXPECT_THAT(run_sprocket({"media", "info", cassette}).output,
                AllOf(HasSubstr("starts itself"), HasSubstr("starts at 1000")));
    EXPECT_EQ(run_sprocket({"media", "convert", cassette, folder.path("b.nas")}).status, 0);
    assembled(asks_a_name, "a.nas");
    EXPECT_EQ(folder.read("b.nas"), folder.read("a.nas"));
}

TEST_F(CliNascom, LoadReachesTheSecondCpuByItsNameOrByTheKindOfFile) {
    constexpr std::string_view source = " ORG 0D00H\nstart: LD B,42H\nstay: JR stay\n END start\n";
    const auto run_pair = [&](std::string_view script, std::vector<std::string> options) {
        options.insert(options.begin(),
                       {"run", "gimini-nascom", "--bare", "--script", folder.write("script", script)});
        return run_sprocket(options);
    };
    constexpr std::string_view has_run = "run 0.01\ncpu z80\nassert B == 42 && PC == stay\n";
    EXPECT_EQ(run_pair(has_run, {"--cpu", "z80", "--load", folder.write("b.asm", source)}).status, 0);
    EXPECT_EQ(run_pair(has_run, {"--load", assembled(source, "a.cas")}).status, 0);
    EXPECT_THAT(run_pair("", {"--cpu", "z8", "--load", folder.path("b.asm")}).errors,
                HasSubstr("--cpu z8: gimini-nascom has no such CPU; did you mean 'z80'?"));
}

TEST_F(CliNascom, TheScreenIsTheMainDisplay) {
    EXPECT_EQ(run({"--screenshot", folder.path("a.png")}).status, 0);
    EXPECT_THAT(folder.read("a.png"), StartsWith("\x89PNG"));
    EXPECT_EQ(run({"--screenshot", folder.path("a.svg")}).status, 0);
    EXPECT_THAT(folder.read("a.svg"), HasSubstr("<svg"));
}

TEST_F(CliNascom, WhatCannotBeLoadedOrTypedIsRefusedWithItsPlace) {
    expect_refusal({"--rom", folder.write("big.bin", Bytes(2049, 0x76))}, "0800 does not fit in 'monitor'");
    const std::string high = folder.write("high.nas", "DFFF 01 02\n.\n");
    expect_refusal({"--load", high}, "high.nas: address E000: nascom1 has no memory there");
    expect_refusal({"--bare", "--tape", high}, "address E000");
    const std::string wrong = folder.write("wrong.nas", "1000 00 00 00 00 00 00 00 00 11\n");
    for (const char* option : {"--load", "--tape", "--rom"}) {
        expect_refusal({option, wrong}, "wrong.nas:1: the checksum is 11");
    }
    Bytes tape = encode_image(patterned_image(0x1000, 100), Format::cas_tape);
    ++tape[300];
    expect_refusal({"--bare", "--tape", folder.write("wrong.cas", tape)}, "wrong.cas: block 00");
    expect_refusal({"--bare", "--tape", folder.write("notes.txt", "Hello\n")}, "not a cassette or a dump");
    expect_refusal({"--type", folder.write("keys.txt", "T0 8\nA[\n")},
                   "keys.txt:2:2: the console has no key");
}

TEST_F(CliNascom, TheDefaultBootCanTypeAtASecondConsole) {
    std::string text = run_sprocket({"machines", "nascom1"}).output;
    text.insert(text.find("[boot]\n") + 7, "also_type = [\"keyboard Q\\n\"]\n");
    const std::string path = folder.write("mine.toml", text);
    EXPECT_THAT(run_sprocket({"run", path}).output, HasSubstr(">Q\n"));
    EXPECT_THAT(run_sprocket({"run", path, "--bare"}).output, Not(HasSubstr(">Q")));
    text.replace(text.find("keyboard Q"), 8, "uart");
    EXPECT_THAT(run_sprocket({"run", folder.write("mine.toml", text)}).errors,
                HasSubstr("a part with a keyboard"));
}

TEST_F(CliNascom, AtATerminalThePromptAndEachKeyShowAtOnce) {
    Conversation user(Conversation::Through::terminal, {"run", "nascom1", "--speed", "20"});
    user.await(">");
    user.send("t");
    user.await("T");
    user.send("\x7F");
    user.await("\r  \r>");
    user.send("\x05");
    user.await("(sprocket) ");
    user.send("quit\n");
    EXPECT_EQ(user.finish(), 0);
}

}  // namespace sprocket::test
