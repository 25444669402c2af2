#include <csignal>

#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {

using Through = Conversation::Through;

TEST(Terminal, KeysAreLiveAndControlCEndsARun) {
    Conversation user(Through::terminal, {"run", "gimini", "--speed", "50"});
    EXPECT_THAT(user.await("C >"), HasSubstr("Control-E"));
    EXPECT_FALSE(user.terminal_is_as_found());
    user.send("ineq\rx=x+\x1B[Aa\r\rstab\ry\rx\r\rstps\ry\r30000\rrun\r");
    EXPECT_THAT(user.await("0.0\r\n0.0"), HasSubstr(">X=X+A\n"));
    user.send("\x03");
    EXPECT_THAT(user.await("C >"), AllOf(HasSubstr("AFTER"), Not(HasSubstr("30000"))));
    user.send("\x05");
    user.await("(sprocket) ");
    user.send("quit\n");
    EXPECT_EQ(user.finish(), 0);
    EXPECT_TRUE(user.terminal_is_as_found());
}

TEST(Terminal, ASecondControlCDropsTheRestOfAnExample) {
    Conversation user(Through::terminal, {"run", "gimini", "--example", "oscillator", "--speed", "2"});
    user.await("ENTER EQN");
    user.send("\x03");
    user.await("Control-C again drops them.");
    user.send("\x03");
    user.await("C >");
    user.send("TABD\r");
    EXPECT_THAT(user.await("OUTPUT TO"), Not(HasSubstr("RRUN")));
}

TEST(Terminal, AHaltPausesAndTheMachineCanBeResetAndGivenATape) {
    Conversation user(Through::terminal, {"run", "gimini", "--bare", "--speed", "max"});
    user.await("*");
    user.send("G 500\r");
    EXPECT_THAT(user.await("(sprocket) "), HasSubstr("The machine has halted, with PC at 000501."));
    user.send("tape nowhere\n");
    user.await("nowhere: cannot be opened");
    user.send(fmt::format("tape {}\nreset\ncontinue\n",
                          project_path("tests/fixtures/relocatable-v1.tape").string()));
    user.await("GIMINI MONITOR");
    user.send("L 200\r");
    EXPECT_THAT(user.await("000200"), HasSubstr("START AT"));
}

TEST(Terminal, IsGivenBackAndPunchedTapeIsKeptWhenASignalEndsTheRun) {
    for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
        const TemporaryFolder folder;
        Conversation user(Through::terminal,
                          {"run", "gimini", "--bare", "--set", "tty.punch=on", "--punch", folder.path("p")});
        user.await("GIMINI");
        user.signal(number);
        EXPECT_EQ(user.finish(), 128 + number);
        EXPECT_TRUE(user.terminal_is_as_found());
        EXPECT_THAT(folder.read("p"), StartsWith("GIMINI"));
    }
}

TEST(Pipes, AMachineWithNothingToRunSaysSo) {
    Conversation program(Through::pipes, {"run", "sbc8085"});
    EXPECT_THAT(program.await("\n"), StartsWith("No program is loaded"));
}

TEST(Pipes, AnotherProgramCanHoldADialogue) {
    Conversation program(Through::pipes, {"run", "gimini"});
    program.await("C >");
    program.send("STPS\n");
    EXPECT_EQ(program.await("Y/N?: "), "STPS\nSTEP= 255\nNEW Y/N?: ");
    program.signal(SIGTERM);
    EXPECT_EQ(program.finish(), 128 + SIGTERM);
}

}  // namespace sprocket::test
