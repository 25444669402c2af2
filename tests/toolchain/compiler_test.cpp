// What a comparison with the host's compiler cannot show.

#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

struct CompiledRun : Debugging {
    explicit CompiledRun(const assembler::Program& program) : Debugging("pdp15") {
        load(program);
        obey("run 60");
    }
};

std::int64_t result_of_main(const assembler::Program& program) {
    return CompiledRun(program).value("AC");
}

std::vector<std::string> symbol_names(const assembler::Program& program) {
    std::vector<std::string> names;
    std::ranges::transform(program.symbols, std::back_inserter(names), &assembler::Symbol::name);
    return names;
}

using CompilerCommand = Pdp15Commands;

}  // namespace

TEST(Compiler, StoresLongsAndFloatsInDecsFormats) {
    const assembler::Program program = compile_for_pdp15(R"(
        struct { float reals[5]; long whole; } all = {{1, 0.1, 3.1415927, -0.5e-10, -0.0}, -01000001};
        int main(void) { return all.whole; })");
    std::vector<Word> words(12);
    for (Address offset = 0; offset < words.size(); ++offset) {
        words[offset] = program.image.words.at(program.address_of("_all") + offset);
    }
    // The first four are as DEC's FORTRAN compiler makes them.
    EXPECT_THAT(words, ElementsAre(01, 0200000, 0463775, 0314631, 0553002, 0311037, 0773736, 0733715, 0, 0,
                                   0777776, 0777777));
}

TEST(Compiler, FoldsConstantsAndDropsWhatCannotBeReached) {
    const assembler::Program program = compile_for_pdp15(R"(
        #include <stdio.h>
        int table[20000], other[20000];
        int unused(void) { return table[1] + other[1]; }
        int main(void) {
            if (sizeof(long) != 2) { printf("%d", unused()); }
            return (int)(2.5f * 4) * 7 / (1L << 1) + 'A' % 10;
            puts("NEVER");
        })");
    EXPECT_EQ(program.image.words, compile_for_pdp15("int main(void) { return 40; }").image.words);
    EXPECT_EQ(result_of_main(program), 40);
}

TEST(Compiler, AUsersDefinitionReplacesTheLibrarys) {
    const assembler::Program program = compile_for_pdp15(R"(
        #include <stdio.h>
        int sum;
        int putchar(int code) { return sum += code; }
        int main(void) { printf("%d", 12); return sum; })");
    EXPECT_EQ(result_of_main(program), '1' + '2');
    EXPECT_THAT(symbol_names(program), Not(testing::Contains("_getchar")));
}

TEST(Compiler, NamesThatTheAssemblerWouldConfuseStayApart) {
    EXPECT_EQ(result_of_main(compile_for_pdp15(R"(
        int value = 1, Value = 2, VALUE = 4, LAC = 8;
        static int exit(void) { int spare = 16, frame = 32; return spare + frame; }
        int main(void) { return value + Value + VALUE + LAC + exit(); })")),
              63);
}

TEST(Compiler, CallsToAndFromAssemblyAndRecursThroughIt) {
    const File c = text_file(R"(
        int twice_sum(int a, int b);
        int again(int n);
        extern int calls;
        int twice(int n) { return 2 * n; }
        int triangle(int n) { return n == 0 ? 0 : again(n - 1) + n; }
        int main(void) { const int sum = twice_sum(3, 4) + triangle(10); return 100 * calls + sum; })",
                             "main.c");
    const File assembly = text_file(R"(
b       0
_twice_sum 0
        TAD     b
        JMS*    (_twice)
        JMP*    _twice_sum
_again  0
        ISZ     _calls
        JMS*    (_triangle)
        JMP*    _again
_calls  0
)",
                                    "mine.asm");
    EXPECT_EQ(result_of_main(compile_for_pdp15({c, assembly})), 100 * 10 + 14 + 55);
}

TEST(Compiler, AFullStackIsReported) {
    CompiledRun run(
        compile_for_pdp15("int f(int n) { int a[100]; a[n & 1] = n; return f(n + 1) + a[0]; }"
                          "int main(void) { return f(0); }"));
    EXPECT_THAT(run.printed, HasSubstr("STACK OVERFLOW"));
    EXPECT_TRUE(run.debugger.current().cpu.is_halted());
}

TEST_F(CompilerCommand, ATapeBootsThroughItsLoaderWithDataOnBothSidesOfIt) {
    const std::string source = folder.write("big.c", R"(
        #include <stdio.h>
        int low[7000] = {1}, high[7000] = {[6999] = 2}, zeros[9000];
        int main(void) {
            int sum = low[0] + high[6999];
            for (int index = 0; index < 9000; ++index) { sum += zeros[index]; }
            printf("%s %d\n", GREETING, sum);
        })");
    const Outcome compiled =
        run_sprocket({"cc", "--cpu", "pdp15", source, "-DGREETING=\"SUM\"", "-o", folder.path("big.tape")});
    ASSERT_EQ(compiled.status, 0) << compiled.errors;
    EXPECT_EQ(run({"--tape", folder.path("big.tape@17720")}).output, "SUM 3\n");
}

TEST_F(CompilerCommand, ItsAssemblyMakesTheSameTapeAndLines) {
    std::filesystem::create_directories(folder.path("mina filer/på"));
    folder.write("mina filer/answer.h", "#define ANSWER 42\n");
    const std::string source = folder.write(
        "mina filer/på/a.c",
        "#include <answer.h>\r\n#include <stdio.h>\r\nint main(void) { printf(\"\\\"%d\", ANSWER); }");
    for (const char* output : {"a.tape", "mina filer/a.asm"}) {
        EXPECT_EQ(run_sprocket({"cc", "--cpu", "pdp15", source, "-I", folder.path("mina filer"), "-o",
                                folder.path(output)})
                      .errors,
                  "");
    }
    EXPECT_EQ(
        run_sprocket({"asm", "--cpu", "pdp15", folder.path("mina filer/a.asm"), "-o", folder.path("b.tape")})
            .errors,
        "");
    EXPECT_EQ(folder.read("a.tape"), folder.read("b.tape"));
    const std::string script = folder.write("script", "break a.c:3\ncontinue\nassert PC == _main + 1\n");
    EXPECT_EQ(run({"--load", folder.path("b.tape"), "--script", script}).status, 0);
    EXPECT_THAT(run({"--load", folder.path("b.tape")}).output, StartsWith("\"42"));
}

TEST_F(CompilerCommand, LoadCompilesASource) {
    EXPECT_EQ(run({"--load", folder.write("a.c", "int puts(const char *); int main(void) { puts(\"HI\"); }")})
                  .output,
              "HI\n");
}

TEST_F(CompilerCommand, AFaultWritesNothing) {
    const std::string output = folder.write("a.tape", "old");
    const std::string source = folder.write("a.c", "int main(void) { return x; }");
    const Outcome outcome = run_sprocket({"cc", "--cpu", "pdp15", source, "-o", output});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr("a.c:1:25: error: 'x' is not declared"));
    EXPECT_EQ(folder.read("a.tape"), "old");
    EXPECT_THAT(run_sprocket({"cc", "--cpu", "z80", source, "-o", folder.path("a.hex")}).errors,
                HasSubstr("there is no C compiler for the z80"));

    const std::string mine = folder.write("mine.asm", "_f 0\n");
    EXPECT_EQ(
        run_sprocket({"cc", "--cpu", "pdp15", folder.write("b.c", "int main(void) {}"), mine, "-o", mine})
            .status,
        2);
    EXPECT_EQ(folder.read("mine.asm"), "_f 0\n");
}

}  // namespace sprocket::test
