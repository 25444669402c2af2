#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

class CliDebugger : public testing::Test {
protected:
    Outcome run_script(std::string_view script, std::vector<std::string> options = {"--bare"}) {
        options.insert(options.begin(),
                       {"run", "gimini", "--headless", "--script", folder.write("s", script)});
        return run_sprocket(options);
    }

    TemporaryFolder folder;
    std::string source = folder.write("a.asm", " ORG 0100\nstart: INCR R0\nstop: HLT\n END start");
};

}  // namespace

TEST_F(CliDebugger, AScriptStopsInSimuprogsMultiplyShowsItsCallersAndFindsAVariablesLastWriter) {
    const Outcome outcome = run_script(R"(break fp_multiply after 3
continue
backtrace
delete 1
# X is the first variable.
watch w db_values
rcontinue
assert [result_variable] == 1 && R4 == db_values)",
                                       {"--example", "squares"});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.output, HasSubstr("C >RUN"));
    using testing::ContainsRegex;
    EXPECT_THAT(outcome.errors,
                ContainsRegex("Breakpoint 1: cpu is at [0-7]+ <fp_multiply>, arithmetic.asm:[0-9]+\n"
                              "arithmetic.asm:[0-9]+  TSTR    R0\n"));
    EXPECT_THAT(outcome.errors, ContainsRegex("#1 [^\n]* in evaluate [^\n]*call_either fp_multiply, [^\n]*\n"
                                              "#2 [^\n]*call    evaluate\n"
                                              "#3 [^\n]*<run_command"));
    EXPECT_THAT(outcome.errors,
                ContainsRegex("Watchpoint 2: cpu writes [^\n]*\n  by [^\n]*MVO@    R0,R4  ; evaluator.asm"));
}

TEST_F(CliDebugger, SymbolsOfTheFirstFormatOpen) {
    const Outcome outcome =
        run_script(fmt::format("symbols \"{}\"\nassert stop == 101\nbreak symbols.asm:2\nlist stop",
                               project_path("tests/fixtures/symbols-v1.sym").string()));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("000100 <start>, symbols.asm:2"), HasSubstr("stop:   HLT")));
}

TEST_F(CliDebugger, AFailedCheckIsStatus1AndABadCommandStatus2) {
    const Outcome failed =
        run_script("wait \"*\"\nassert PC == 0\ndigest", {"--bare", "--save-state", folder.path("failed")});
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.errors, AllOf(HasSubstr("s:2: expected PC == 0"), HasSubstr("| GIMINI MONITOR"),
                                     Not(HasSubstr("digest"))));
    EXPECT_THAT(folder.read("failed"), StartsWith("SPROCKET STATE"));

    const Outcome bad = run_script(fmt::format("trace {}\nstep\nstpe", folder.path("trace")),
                                   {"--bare", "--save-state", folder.write("kept", "old")});
    EXPECT_EQ(bad.status, 2);
    EXPECT_THAT(bad.errors, HasSubstr("s:3:1: there is no command 'stpe'; did you mean 'step'?"));
    EXPECT_THAT(folder.read("trace"), HasSubstr("170000"));
    EXPECT_EQ(folder.read("kept"), "old");
}

TEST_F(CliDebugger, PipedCommandsGoOnAfterAFailureThatSetsTheStatus) {
    const Outcome outcome = run_sprocket({"run", "gimini", "--bare", "--debug"}, "assert 0\ncont\ndigest\n");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("did you mean 'continue'?"), HasSubstr("digest ")));
}

TEST_F(CliDebugger, NoCommandWritesOverATapeOrTheScript) {
    const std::string tape = folder.write("Bob’s – tape", "DATA");
    for (const std::string& line : {"save " + tape, "trace “" + tape + "”", "save " + folder.path("s")}) {
        EXPECT_THAT(run_script(fmt::format("tape {}\n{}", tape, line)).errors,
                    HasSubstr("it is also being read"));
    }
    EXPECT_EQ(run_script("tape " + tape, {"--bare", "--save-state", tape}).status, 2);
    EXPECT_EQ(folder.read("Bob’s – tape"), "DATA");
    EXPECT_THAT(run_script(fmt::format("trace {0}\nprobe {0} cpu", folder.path("t"))).errors,
                HasSubstr("two outputs"));
}

TEST_F(CliDebugger, NothingInAScriptRunsPastStopAfter) {
    EXPECT_THAT(run_script("run 5\ncontinue", {"--bare", "--stop-after", "1", "--stats"}).errors,
                HasSubstr("emulated 1.000000 s"));
    EXPECT_EQ(run_script("wait \"*\"", {"--bare", "--stop-after", "1"}).status, 1);
    EXPECT_EQ(run_script("assert 1", {"--stop-after", "1"}).status, 2);
}

TEST_F(CliDebugger, WhatAUserAssemblesComesWithItsSymbolsUntilTheImageChanges) {
    const std::string script = "break stop\ncontinue\nassert PC == 101 && R0";
    for (const char* name : {"a.hex", "a.tape"}) {
        ASSERT_EQ(run_sprocket({"asm", "--cpu", "cp1600", source, "-o", folder.path(name)}).status, 0);
    }
    EXPECT_THAT(run_script(script, {"--bare", "--load", folder.path("a.hex")}).errors,
                HasSubstr("a.asm:3  stop: HLT"));
    EXPECT_EQ(
        run_script("break stop\ncontinue\nassert PC == 101", {"--bare", "--tape", folder.path("a.tape")})
            .status,
        0);

    run_sprocket({"asm", "--cpu", "cp1600", folder.write("a.asm", " ORG 0100\n NOP\n END 0100"), "-o",
                  folder.path("a.hex"), "--no-symbols"});
    const Outcome stale = run_script(script, {"--bare", "--load", folder.path("a.hex")});
    EXPECT_EQ(stale.status, 2);
    EXPECT_THAT(stale.errors,
                HasSubstr("a.hex.sym:3: the image has changed since these symbols were written"));
}

TEST_F(CliDebugger, AStateAndAScreenshotAreWrittenAtTheEndAndTheStateGoesOn) {
    const Outcome first = run_sprocket(
        {"run", "gimini", "--save-state", folder.path("s"), "--screenshot", folder.path("p.png")},
        "STPS\nY\n77\n");
    ASSERT_EQ(first.status, 0) << first.errors;
    EXPECT_THAT(folder.read("p.png"), StartsWith("\x89PNG"));
    EXPECT_THAT(run_sprocket({"run", "gimini", "--load-state", folder.path("s")}, "STPS\n").output,
                StartsWith("STPS\nSTEP= 77\n"));

    const Outcome other =
        run_sprocket({"run", project_path("tests/fixtures/two-cpus.toml"), "--load-state", folder.path("s")});
    EXPECT_EQ(other.status, 2);
    EXPECT_THAT(other.errors, HasSubstr("another machine"));
    EXPECT_EQ(run_sprocket({"run", "gimini", "--screenshot", folder.path("p.gif")}).output, "");
}

TEST_F(CliDebugger, ThePromptEditsCompletesRemembersAndRepeats) {
    Conversation user(Conversation::Through::terminal, {"run", "gimini", "--bare", "--debug"});
    user.await("(sprocket) ");
    user.send("p 5+MON_PUT_C\t\x01\006rint\r");  // Tab completes; control-A and control-F move.
    user.await("5+MON_PUT_CHAR = 170016");
    user.await("(sprocket) ");
    user.send("quit\x03");  // Control-C gives up a line.
    user.await("(sprocket) ");
    user.send("\x1B[A\x7F\x7F\x7F\x7FTEXT\r");
    user.await("5+MON_PUT_TEXT = 170035");
    user.await("(sprocket) ");
    user.send("step cycle\r\r\r");
    user.await("cycle 2.");
    user.await("(sprocket) ");
    user.send("\x04");
    EXPECT_EQ(user.finish(), 0);
    EXPECT_TRUE(user.terminal_is_as_found());
}

TEST_F(CliDebugger, ControlEBreaksIntoANextThatWaitsForAKey) {
    const std::string path =
        folder.write("a.asm", " ORG 0100\nstart: MVII 0500,R6\n JSR R5,0170014\ngot: HLT\n END start");
    Conversation user(Conversation::Through::terminal,
                      {"run", "gimini", "--bare", "--load", path, "--debug"});
    user.await("(sprocket) ");
    user.send("next 2\r\x05");
    EXPECT_THAT(user.await("<get_char"), HasSubstr("Paused at"));
    user.send("finish\rk");
    user.await("got: HLT");
    user.send("print R0\r");
    user.await("'K'");
    user.send("quit\r");
    EXPECT_EQ(user.finish(), 0);
}

}  // namespace sprocket::test
