#include "machines/catalogue.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view greeting = R"(
        INCLUDE "monitor/gimini.inc"
        ORG     0100
start:  MVII    01000,R6
        MVII    hello,R4
        call    MON_PUT_TEXT
        HLT
hello:  TEXT    "HELLO\r\n",0
        END     start
)";

struct CliRun : testing::Test {
    static Outcome run(std::vector<std::string> options, std::string_view input = "") {
        options.insert(options.begin(), {"run", "gimini"});
        return run_sprocket(options, input);
    }

    std::string assembled(std::string_view name) {
        EXPECT_EQ(
            run_sprocket({"asm", "--cpu", "cp1600", folder.write("a.asm", greeting), "-o", folder.path(name)})
                .status,
            0);
        return folder.path(name);
    }

    static std::string digest_of(const Outcome& outcome) {
        return outcome.errors.substr(outcome.errors.rfind(" s, "));
    }

    TemporaryFolder folder;
};

}  // namespace

TEST_F(CliRun, BootsThroughTheLoaderTypesAnExampleAndEnds) {
    const Outcome outcome = run({"--headless", "--example", "squares"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("*L\nSTART AT 000100\n*G\nSIMUPROG V3\nC >INEQ\n"),
                                      EndsWith("10.0          100.0\nAFTER 10 STEPS\nC >\n")));
    EXPECT_EQ(outcome.errors, "");
}

TEST_F(CliRun, TypesTheExampleThenFilesThenStandardInput) {
    const Outcome outcome =
        run({"--type", folder.write("k", "STPS\nY\n7"), "--example", "square-wave"}, "STPS\nN\n");
    EXPECT_THAT(outcome.output,
                AllOf(HasSubstr("AFTER 1020 STEPS\nC >STPS"), EndsWith("STEP= 7\nNEW Y/N?: N\nC >\n")));
}

TEST_F(CliRun, AFileAndAPipeInAnyFormGiveTheSameRun) {
    const Outcome plain = run({"--bare", "--stats", "--type", folder.write("k", "D 5 1\n\nE 5\n")});
    EXPECT_THAT(plain.output, HasSubstr("000005: 000001"));
    for (const std::string_view input : {"d\t5 1 \r\n\r\nE 5"sv,
                                         "\xEF\xBB\xBF"
                                         "D 5 1\r\rE 5\r\x1A"sv,
                                         "\xFF\xFE"
                                         "D\0 \0"
                                         "5\0 \0"
                                         "1\0\r\0\n\0\r\0\n\0E\0 \0"
                                         "5\0"sv}) {
        EXPECT_EQ(digest_of(run({"--bare", "--stats"}, input)), digest_of(plain));
        EXPECT_EQ(digest_of(run({"--bare", "--stats", "--type", folder.write("k", input)})),
                  digest_of(plain));
    }
}

TEST_F(CliRun, ScheduleAndSpeedChangeNothing) {
    const std::vector<std::string> options{"--bare", "--stats", "--tape", assembled("a.tape")};
    const Outcome fast = run(options);
    EXPECT_THAT(
        fast.errors,
        testing::ContainsRegex("emulated [0-9.]+ s, host [0-9.]+ s, [0-9]+ cycles, digest [0-9a-f]{16}\n$"));
    for (const char* extra : {"--lockstep", "--speed=77.7"}) {
        std::vector<std::string> more = options;
        more.emplace_back(extra);
        EXPECT_EQ(digest_of(run(more)), digest_of(fast)) << extra;
    }
}

TEST_F(CliRun, StopAfterRunsForThatLongWhateverTheGuestDoes) {
    EXPECT_THAT(run({"--bare", "--stats", "--stop-after", "12.5"}).errors,
                AllOf(StartsWith("emulated 12.500000 s"), HasSubstr(" 31250000 cycles")));
    EXPECT_THAT(run({"--bare", "--stats", "--stop-after", "9", "--load", assembled("a.hex")}).errors,
                HasSubstr("emulated 9.000000 s"));
    EXPECT_THAT(run({"--stop-after", "5"}).errors, HasSubstr("simuprog was still being loaded"));
}

TEST_F(CliRun, AUsersProgramRunsFromEveryFormatAndAHaltEndsTheRun) {
    EXPECT_THAT(run({"--bare", "--tape", assembled("a.tape")}).output, EndsWith("*G\nHELLO\n"));
    const Outcome loaded = run({"--bare", "--load", assembled("a.hex")});
    EXPECT_EQ(loaded.status, 0);
    EXPECT_EQ(loaded.output, "HELLO\n");
    EXPECT_EQ(loaded.errors, "The machine has halted, with PC at 000110.\n");
    for (const char* address : {"@100", "@0x40", "@64."}) {
        EXPECT_THAT(run({"--bare", "--load", assembled("a.bin") + address}, "G 100").output,
                    EndsWith("HELLO\n"));
    }
}

TEST_F(CliRun, RomReplacesTheMonitor) {
    EXPECT_THAT(run({"--bare", "--rom", folder.write("r", Bytes{0, 034, 0, 0})}).errors,
                HasSubstr("PC at 170002"));
    const Outcome too_large = run({"--bare", "--rom", folder.write("r", Bytes(4098, 0))});
    EXPECT_EQ(too_large.status, 2);
    EXPECT_THAT(too_large.errors, HasSubstr("does not fit in 'monitor'"));
}

TEST_F(CliRun, AModelIsPunchedToAFileAndLoadedAgain) {
    const std::string tape = folder.path("model.tape");
    ASSERT_EQ(run({"--example", "squares", "--punch", tape}, "STOP\nP 15000 17072").status, 0);
    EXPECT_THAT(run({"--tape", tape}, "STOP\nL\nG\nRUN").output, HasSubstr("20.0          400.0\n"));
    EXPECT_THAT(run({"--load", tape}, "RRUN").output, HasSubstr("10.0          100.0\n"));

    const std::string before = folder.read("model.tape");
    EXPECT_THAT(run({"--punch", tape}).errors, StartsWith("Nothing was punched"));
    EXPECT_EQ(run({"--punch", tape, "--tape", tape}).status, 2);
    EXPECT_EQ(folder.read("model.tape"), before);
}

TEST_F(CliRun, WhatWasPunchedSurvivesALaterError) {
    const Outcome outcome = run({"--bare", "--punch", folder.path("p")}, "P 0 0\n{");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.errors, "sprocket: standard input:2:1: the console has no key for '{'\n");
    EXPECT_THAT(folder.read("p"), HasSubstr("\r\n"));
}

TEST_F(CliRun, ADamagedTapeIsReportedByTheLoaderAndByTheHost) {
    Bytes frames = built_in_program("simuprog").tape.bytes;
    frames[120] ^= 1;
    const Outcome corrupt = run({"--bare", "--tape", folder.write("t", frames)});
    EXPECT_EQ(corrupt.status, 2);
    EXPECT_THAT(corrupt.output, HasSubstr("*L\nCHECKSUM ERROR\n"));
    EXPECT_THAT(corrupt.errors,
                HasSubstr("/t: frame 172, in record 2: the tape is corrupt: the checksum is"));

    frames.resize(60);
    const Outcome cut = run({"--bare", "--tape", folder.write("t", frames)});
    EXPECT_EQ(cut.status, 2);
    EXPECT_THAT(cut.output, HasSubstr("*L\nEND OF TAPE\n"));
    EXPECT_THAT(cut.errors, HasSubstr("/t: frame 60, in record 1: the tape is cut short"));
}

TEST_F(CliRun, ADefaultProgramThatDoesNotStartIsAnError) {
    const Outcome outcome = run({"--set", "ram.bits=10", "--example", "squares"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("NO RAM AT"), Not(HasSubstr("INEQ"))));
    EXPECT_THAT(outcome.errors, HasSubstr("simuprog did not start"));
}

TEST_F(CliRun, KeysThatWereNeverTypedAreReported) {
    EXPECT_THAT(run({"--bare", "--type", folder.write("k", "G 500\nE 5")}).errors,
                HasSubstr("4 keys were not typed"));
}

TEST_F(CliRun, BadInputIsRefusedBeforeAnythingRuns) {
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"--tape", folder.path("none")}, "none: cannot be opened: No such file"},
        {{"--tape", folder.write("empty", "")}, "empty: the file is empty"},
        {{"--bare", "--tape", folder.write("text", "hello")}, "text: not an object tape"},
        {{"--bare", "--tape", assembled("a.hex")}, "use --load"},
        {{"--load", folder.write("b", Bytes{0, 1}) + "@20000"},
         "b: address 020000: gimini has no memory there"},
        {{"--load", folder.path("b") + "@9"}, "'9' is not an octal address"},
        {{"--type", folder.write("k", "RUN\nX=é")}, "k:2:3: the console has no key for 'é'"},
        {{"--punch", folder.path("no/p")}, "cannot be written"},
        {{"--example", "square"}, "did you mean 'squares'?"},
        {{"--example", "squares", "--bare"}, "--bare"},
        {{"--speed", "0"}, "--speed 0: expected 'max', or a number"},
        {{"--stop-after", "nan"}, "--stop-after nan: expected"},
        {{"--set", "ram.size=0"}, "--set ram.size=0: 'size' of part 'ram' must be from 1"},
        {{"--lokstep"}, "there is no option '--lokstep'; did you mean '--lockstep'?"},
        {{"extra"}, "'extra' is one argument too many"},
    };
    for (const auto& [options, message] : cases) {
        const Outcome outcome = run(options);
        EXPECT_EQ(outcome.status, 2) << message;
        EXPECT_EQ(outcome.output, "") << message;
        EXPECT_THAT(outcome.errors, HasSubstr(message));
    }
}

TEST_F(CliRun, AUsersMachineNeedsNoConsole) {
    assembled("a.hex");
    const Outcome outcome = run_sprocket({"run", folder.write("m.toml", R"(
        [parts]
        cpu = { type = "cp1600", clock = "4 MHz", reset_vector = 0o107 }
        ram = { type = "ram", at = "cpu.memory 0000-00FF", image = "a.hex" })"),
                                          "--stats"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.errors, HasSubstr(" 4 cycles"));
}

}  // namespace sprocket::test
