#include <random>

#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

std::string c_errors_in(std::string_view source) {
    return error_of([&] { compile_for_pdp15(source); });
}

void expect_c_errors(const std::vector<std::pair<const char*, const char*>>& cases) {
    for (const auto& [source, message] : cases) {
        EXPECT_THAT(c_errors_in(source), StartsWith(std::string("test.c:") + message)) << source;
    }
}

std::string many_times(std::string_view text, int count) {
    std::string result;
    for (int index = 0; index < count; ++index) {
        result += text;
    }
    return result;
}

}  // namespace

TEST(CompilerErrors, GiveFileLineColumnAndCauseWithACaret) {
    EXPECT_EQ(c_errors_in("int count;\nint main(void) {\n    return cuont;\n}"),
              "test.c:3:12: error: 'cuont' is not declared; did you mean 'count'?\n"
              "    return cuont;\n"
              "           ^");
}

TEST(CompilerErrors, InTokensAndDirectives) {
    expect_c_errors({
        {"int a = 1 @ 2;", "1:11: error: '@' has no meaning here"},
        {"char *s = \"abc;", "1:11: error: this quote is not closed"},
        {"char *s = \"é\";", "1:11: error: 'é' (U+00E9) is not an ASCII character"},
        {"int a; /* and", "1:8: error: this comment has no end"},
        {"int a = 09;", "1:9: error: '09' is not a number; a leading 0 makes it octal"},
        {"long a = 34359738368;", "1:10: error: 34359738368 is too big for a long, which has 36 bits"},
        {"float a = 1e77;", "1:11: error: 1e77 is outside the range of a float"},
        {"int a = 'ab';", "1:9: error: single quotes hold one character"},
        {"#include <nothing.h>", "1:10: error: there is no file 'nothing.h'"},
        {"#inclde <stdio.h>", "1:2: error: there is no directive '#inclde'; did you mean 'include'?"},
        {"#if 1\nint a;", "1:2: error: this conditional has no #endif"},
        {"#if 1\n#else\n#else\n#endif", "3:2: error: this #else follows #else"},
        {"#if 1 +\n#endif", "1:7: error: expected a value, but the line ends"},
        {"#if 1/0\n#endif", "1:5: error: a condition must be a constant whole number"},
        {"#error no luck", "1:2: error: #error no luck"},
        {"#define F(a) a\nint b = F(1, 2);", "2:9: error: the macro 'F' takes 1 argument, not 2"},
        {"#define A 1\n#define A 2", "2:9: error: the macro 'A' is already defined otherwise"},
        {"#define BAD nowhere\nint a = BAD;", "2:9: error: 'nowhere' is not declared"},
    });
}

TEST(CompilerErrors, InDeclarations) {
    expect_c_errors({
        {"int a\nint b;", "1:5: error: expected ';' after 'a'"},
        {"itn a;", "1:1: error: there is no type 'itn'"},
        {"short long a;", "1:1: error: 'short long' is not a type"},
        {"int a; long a;", "1:13: error: 'a' is 'long' here, but 'int' at test.c:1"},
        {"int a = 1, a = 2;", "1:12: error: 'a' is already defined, at test.c:1"},
        {"int a[2] = {1, 2, 3};", "1:19: error: there are too many values for 'int [2]'"},
        {"char a[2] = \"abc\";", "1:13: error: this has 3 characters, but the array holds 2"},
        {"int a[2] = {[2] = 1};", "1:14: error: 'int [2]' has no element 2"},
        {"int a, b = a;", "1:12: error: 'b' is set before the program starts"},
        {"void f(void) { int a; static int *p = &a; }", "1:39: error: 'p' is set before the program starts"},
        {"int a[0];", "1:7: error: an array's size must be a whole number above zero"},
        {"struct s a;", "1:10: error: the size of 'struct s' is not known"},
        {"struct s { struct s a; };", "1:21: error: the size of 'struct s' is not known"},
        {"struct s { int a, a; };", "1:19: error: there is already a member 'a'"},
        {"enum { big = 131072 };", "1:8: error: 131072 is too big for an int"},
        {"int f(void) { int g(void) {} }", "1:19: error: 'g' is defined within 'f'; is a '}' missing?"},
        {"int f(void) { if (1) {", "1:22: error: this '{' has no '}'"},
    });
}

TEST(CompilerErrors, InExpressionsAndStatements) {
    const std::string start = "struct s { int m; } r; int a, *p; float x; const int c = 1; int f(int n) {\n";
    const std::vector<std::pair<const char*, const char*>> cases{
        {"a = p;", "5: error: expected 'int', but this is 'int *'"},
        {"p = &x;", "5: error: expected 'int *', but this is 'float *'"},
        {"x %= 2;", "3: error: '%=' cannot take 'float' and 'int'"},
        {"p + p;", "3: error: '+' cannot take 'int *' and 'int *'"},
        {"c++;", "2: error: '++' cannot change what is const"},
        {"a + 1 = 2;", "7: error: '=' cannot change this: it is not a variable"},
        {"&1;", "1: error: this has no address"},
        {"*a;", "1: error: expected a pointer to something, but this is 'int'"},
        {"r.n;", "3: error: 'struct s' has no member 'n'"},
        {"(&r).m;", "6: error: 'struct s *' has no members; use '->'"},
        {"f();", "1: error: this function takes 1 argument, not 0"},
        {"a();", "1: error: this is 'int', not a function"},
        {"printf(\"\");", "1: error: 'printf' is not declared; is an #include missing?"},
        {"if (r) ;", "5: error: a condition must be a number or a pointer, not 'struct s'"},
        {"(float)p;", "8: error: 'int *' cannot be cast to 'float'"},
        {"break;", "1: error: this 'break' is in no loop or switch"},
        {"goto away;", "6: error: there is no label 'away'"},
        {"switch (a) { case 1: case 2 - 1: ; }", "22: error: the switch already has this case"},
        {"switch (x) {}", "9: error: a switch takes a whole number, not 'float'"},
        {"return;", "1: error: 'f' returns 'int', so this needs a value"},
    };
    for (const auto& [statement, message] : cases) {
        EXPECT_THAT(c_errors_in(start + statement + "}"), StartsWith(std::string("test.c:2:") + message));
    }
}

TEST(CompilerErrors, AFeatureOutsideTheSubsetIsNamedAsSuch) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {"double a;", "'double'"},
        {"int a = (double)1;", "'double'"},
        {"long long a;", "'long long'"},
        {"long a = 1LL;", "'long long'"},
        {"float a = 1.0L;", "'long double'"},
        {"struct s { int a : 3; };", "a bit-field"},
        {"struct s { int a, b[]; };", "a flexible array member"},
        {"void f(int n) { int a[n]; }", "an array whose size is not a constant"},
        {"int *p = (int[]){1};", "a compound literal"},
        {"int a = L'x';", "a wide character or string"},
        {"main() {}", "a function with no type before its name"},
        {"int f(a) int a; {}", "a parameter with no type, as in the old style,"},
        {"int main(int count, char **words) {}", "a 'main' with parameters"},
        {"void f(void) { asm(\"NOP\"); }", "'asm'"},
        {"int a __attribute__((unused));", "'__attribute__'"},
        {"_Static_assert(1, \"\");", "'_Static_assert'"},
        {"#pragma pack(1)", "#pragma pack"},
    };
    for (const auto& [source, feature] : cases) {
        EXPECT_THAT(c_errors_in(source),
                    HasSubstr(fmt::format("error: {} is outside Sprocket's subset of C", feature)));
    }
}

TEST(CompilerErrors, BetweenFiles) {
    const auto errors_with = [](std::string_view other) {
        return error_of([&] {
            compile_for_pdp15(
                {text_file("int f(int);\nint main(void) { return f(1); }", "a.c"), text_file(other, "b.c")});
        });
    };
    EXPECT_THAT(errors_with(""), StartsWith("a.c:2:18: error: 'f' is declared, but no file defines it"));
    EXPECT_THAT(errors_with("static int f(int a) { return a; }"), HasSubstr("no file defines it"));
    EXPECT_THAT(errors_with("int f(long a) { return a; }"),
                StartsWith("a.c:1:5: error: 'f' is 'int (int)' here, but 'int (long)' at b.c:1"));
    EXPECT_THAT(errors_with("int main(void) {}"),
                StartsWith("b.c:1:5: error: 'main' is also defined at a.c:2"));
    EXPECT_EQ(c_errors_in("int a;"), "the program has no function 'main'");
}

TEST(CompilerErrors, AProgramTooBigSaysByHowMuch) {
    const auto errors_with = [](int words) {
        return c_errors_in(fmt::format("int a[{}]; int main(void) {{ return a[0]; }}", words));
    };
    const std::string message = errors_with(40'000);
    ASSERT_THAT(message, StartsWith("the program is "));
    const int excess = std::stoi(message.substr(message.find("is ") + 3));
    EXPECT_EQ(errors_with(40'000 - excess), "no error");
    EXPECT_THAT(errors_with(40'001 - excess), StartsWith("the program is 1 word"));
    EXPECT_THAT(
        c_errors_in("int a, b;\nint main(void) {" + many_times("a ^= b;\n", 1500) + "}"),
        testing::MatchesRegex("test.c:2:5: error: 'main' is [0-9]+ words too big for a page of 4096.*"));
}

TEST(CompilerErrors, EndlessNestingMeetsALimit) {
    for (const std::string& source :
         {"int a = " + many_times("(", 5000), "int a = " + many_times("-", 5001),
          "int " + many_times("*", 5000) + "a;", "void f(void) " + many_times("{", 5000),
          "int a = " + many_times("{", 5000), many_times("struct {", 5000),
          "int a; void f(void) { a" + many_times("^a", 5000),
          "int a; void f(void) {" + many_times("a=", 5000),
          "#define F(a) a\n" + many_times("F(", 300) + many_times(")", 300),
          std::string("#include \"test.c\"")}) {
        EXPECT_THAT(c_errors_in(source), HasSubstr("more than the limit of")) << source.substr(0, 40);
    }
}

TEST(CompilerErrors, AProgramWithAPieceCutOutIsCompiledOrRefusedWithItsPlace) {
    std::mt19937 random(1972);
    for (const char* name : {"initialisers.c", "preprocessor.c", "statements.c", "types.c"}) {
        const std::string whole = decode_text(read_file(project_path("tests/toolchain/c") / name));
        for (int turn = 0; turn < 25; ++turn) {
            const std::size_t first = random() % whole.size();
            const std::string cut = std::string(whole).erase(first, 1 + random() % 30);
            EXPECT_THAT(c_errors_in(cut),
                        testing::AnyOf("no error", HasSubstr(": error: "), HasSubstr("'main'")));
        }
    }
}

}  // namespace sprocket::test
