#include "machines/catalogue.hpp"
#include "tests/support/debugging.hpp"
#include "toolchain/compiler/compiler.hpp"

namespace sprocket::test {
namespace {

/// The machine pdp15 at the start of `main`. A line of the source is known by a comment at its end.
class CProgram : public Debugging {
public:
    explicit CProgram(std::string_view source) : Debugging("pdp15") {
        compile(source);
        obey("break main\ncontinue\ndelete all");
    }

    void compile(std::string_view source) {
        source_ = source;
        load(compiler::build(instruction_set("pdp15"), std::array{text_file(source, "test.c")},
                             {.library = built_in_source}));
    }

    /// As FILE:LINE.
    [[nodiscard]] std::string line(std::string_view mark) const {
        const std::string_view before =
            std::string_view(source_).substr(0, source_.find(fmt::format("// {}\n", mark)));
        return fmt::format("test.c:{}", std::ranges::count(before, '\n') + 1);
    }

    /// The mark of the PC's line.
    [[nodiscard]] std::string mark() {
        const debugger::Processor& processor = debugger.current();
        const std::string_view text = processor.map.statement_at(processor.pc())->text();
        return processor.is_in_c() ? std::string(text.substr(text.rfind(' ') + 1)) : "assembly";
    }

    /// The marks at which `count` of that command stop.
    std::string path_of(std::string_view command, int count) {
        std::string path;
        for (; count > 0; --count) {
            obey(command);
            path += (path.empty() ? "" : " ") + mark();
        }
        return path;
    }

private:
    std::string source_;
};

constexpr std::string_view loops_in_c = R"(
struct sample { int count; float mean; long sum; } samples[3];
float total;
float half(float x) {
    return x / 2.0f;                      // half
}
int main(void) {
    int left = 2;                         // start
    for (int l = 0; l < 2; ++l) {         // for
        // nothing
        total += half(l + 3);             // add
        samples[l + 1].sum -= 300000L;    // sum
    }
    while (left) {                        // while
        --left;                           // down
    }
    return 0;                             // end
}
)";

constexpr std::string_view recursion_in_c = R"(
int result;
int odd(int n);
int even(int n) {
    return n == 0 ? 1 : odd(n - 1);       // even
}
int odd(int n) {
    return n == 0 ? 0 : even(n - 1);      // odd
}
int fib(int n) {
    int sum = n;                          // first
    if (n > 1) {                          // test
        sum = fib(n - 1);                 // left
        sum += fib(n - 2);                // right
    }
    return sum;                           // return
}
void drain(void) {
    do {
        result -= 2;                      // drain
    } while (result > 0);                 // again
}
int main(void) {
    result = fib(5);                      // fib
    drain();                              // call
    result = even(6);                     // parity
    return 0;                             // end
}
)";

}  // namespace

TEST(CStepping, StepsGoByLinesIntoCAndOverTheRunTime) {
    CProgram program(loops_in_c);
    EXPECT_EQ(program.mark(), "start");
    EXPECT_EQ(program.path_of("step", 15),
              "for add half sum for add half sum for while down while down while end");
    EXPECT_EQ(program.path_of("rstep", 15),
              "while down while down while for sum half add for sum half add for start");
    EXPECT_EQ(program.path_of("next", 5), "for add sum for add");
    EXPECT_EQ(program.path_of("step 3", 1), "for");
    EXPECT_EQ(program.path_of("next 7", 1), "assembly");
}

TEST(CStepping, AnInstructionCanStillBeStepped) {
    CProgram program(loops_in_c);
    const std::int64_t pc = program.value("PC");
    program.obey("step instruction");
    EXPECT_EQ(program.value("PC"), pc + 1);
    program.obey("rstep 1 instruction");
    EXPECT_EQ(program.value("PC"), pc);
    program.obey("break real.divide\ncontinue");
    EXPECT_THAT(program.said, HasSubstr("Called from " + program.line("half") + " in half"));
    EXPECT_EQ(program.answer("locals"), "x = 3.0\n");
    EXPECT_EQ(program.path_of("finish", 2), "half add");
}

TEST(CStepping, BreakpointsOnLinesAndFunctions) {
    CProgram program(loops_in_c);
    program.obey(fmt::format("break {}\nbreak {}", program.line("for"), program.line("while")));
    EXPECT_EQ(program.path_of("continue", 7), "for for for while while while assembly");
    program.obey(fmt::format("delete all\nbreak {} if l == 0", program.line("nothing")));
    EXPECT_EQ(program.path_of("rcontinue", 1), "add");
    EXPECT_EQ(program.answer("locals"), "left = 2\nl = 0\n");
    program.obey("delete all\nbreak half if x > 3.5\ncontinue");
    EXPECT_EQ(program.answer("print x + total"), "x + total = 5.5\n");
    program.obey("set x = -1.0\ncontinue");
    EXPECT_EQ(program.answer("print total"), "total = 1.0\n");
}

TEST(CStepping, AConditionFollowsItsVariablesWhenTheProgramIsCompiledAgain) {
    CProgram program(loops_in_c);
    program.obey(fmt::format("break {} if total > 2.0", program.line("sum")));
    std::string edited(loops_in_c);
    program.compile(
        edited.replace(edited.find("int left = 2;"), 0, "samples[0].count = 77 / (int)half(4);\n"));
    program.obey("continue");
    EXPECT_EQ(program.mark(), "sum");
    EXPECT_EQ(program.value("l"), 1);
}

TEST(CStepping, AWatchpointSeesWholeValuesAndStopsInC) {
    CProgram program(loops_in_c);
    EXPECT_THAT(program.answer("watch w total if old > 0.0 && value > old\ncontinue"),
                HasSubstr("writes 3.5 to total, which held 1.5\n  by " + program.line("add") + " in main"));
    EXPECT_TRUE(program.debugger.current().is_in_c());
    EXPECT_THAT(program.answer("watch w samples\ncontinue"),
                HasSubstr("writes -300000 to samples[2].sum, which held 0"));
    program.obey("delete 3\nrcontinue");
    EXPECT_EQ(program.mark(), "add");
    EXPECT_EQ(program.answer("print total"), "total = 1.5\n");
}

TEST(CStepping, NextAndFinishKeepToTheirOwnCallOfARecursiveFunction) {
    CProgram program(recursion_in_c);
    program.obey("break fib if n == 4\ncontinue\ndelete all");
    EXPECT_EQ(program.path_of("next", 4), "test left right return");
    EXPECT_EQ(program.answer("locals"), "n = 4\nsum = 3\n");
    EXPECT_EQ(program.path_of("next", 1), "right");
    EXPECT_EQ(program.answer("locals"), "n = 5\nsum = 3\n");
    program.obey("step\nstep 3\nstep 3");
    for (const int n : {1, 2, 3, 5}) {
        EXPECT_EQ(program.value("n"), n);
        program.obey("finish");
    }
    EXPECT_EQ(program.mark(), "fib");
    EXPECT_EQ(program.value("AC"), 5);
}

TEST(CStepping, NextByInstructionsPassesARecursiveCall) {
    CProgram program(recursion_in_c);
    program.obey(fmt::format("break {}\ncontinue\ndelete all", program.line("left")));
    while (program.mark() == "left") {
        program.obey("next instruction");
    }
    EXPECT_EQ(program.answer("locals"), "n = 5\nsum = 3\n");
}

TEST(CStepping, AnArrayOnTheStackIsThatOfThePresentCall) {
    CProgram program(R"(
int walk(int n, int* above) {
    int pair[2] = {n, *above};
    return n > 0 ? walk(n - 1, pair) : 0;  // walk
}
int top = 7;
int main(void) { return walk(2, &top); }
)");
    program.obey(fmt::format("break {} if pair[0] == 1\ncontinue", program.line("walk")));
    EXPECT_EQ(program.answer("print pair"), "pair = {1, 2}\n");
    program.obey("finish");
    EXPECT_EQ(program.answer("print pair"), "pair = {2, 7}\n");
    EXPECT_THAT(program.answer("disasm main 6"), HasSubstr("(_top)"));
}

TEST(CStepping, ALoopToAFunctionsFirstInstructionIsNoCall) {
    CProgram program(recursion_in_c);
    program.obey("break drain\ncontinue\ndelete all");
    EXPECT_EQ(program.path_of("next", 3), "again drain again");
    EXPECT_EQ(program.path_of("finish", 1), "parity");
}

TEST(CStepping, TheBacktraceNamesFunctionsAndSaysWhereRecursionEndsIt) {
    CProgram program(recursion_in_c);
    EXPECT_THAT(
        lines_of(program.answer("break odd\ncontinue\nbacktrace")),
        ElementsAre(AllOf(HasSubstr("in odd"), HasSubstr(program.line("odd"))), HasSubstr("in even"),
                    AllOf(HasSubstr("in main"), HasSubstr(program.line("parity"))), HasSubstr("start.asm")));
    EXPECT_THAT(lines_of(program.answer("continue\nbacktrace")),
                ElementsAre(HasSubstr("in odd"), HasSubstr("in even"), HasSubstr("in odd"),
                            HasSubstr("odd has recursed")));
}

// fib(n) makes 2 F(n+1) - 1 calls in all.
TEST(CStepping, TheProfileCountsCallsOfCFunctions) {
    CProgram program(recursion_in_c);
    EXPECT_THAT(program.answer("profile start\ncontinue\nprofile"),
                AllOf(HasSubstr(" 15  fib, test.c:10\n"), HasSubstr(" 4  even, test.c:4\n"),
                      HasSubstr(" 3  odd, test.c:")));
}

}  // namespace sprocket::test
