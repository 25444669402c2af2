#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

std::string errors_in(std::string_view source) {
    return error_of([&] { assemble(source); });
}

}  // namespace

TEST(AssemblerErrors, SeveralAreGivenInOneRunWithACaretEach) {
    EXPECT_EQ(
        errors_in("loop:\tMVI\tcuont,R0\ncount:  MVIII 1,R0\n        B loop"),
        "test.asm:1:11: error: 'cuont' is not defined; did you mean 'count'?\n"
        "loop:\tMVI\tcuont,R0\n"
        "     \t   \t^\n"
        "test.asm:2:9: error: there is no instruction, directive or macro 'MVIII'; did you mean 'MVII'?\n"
        "count:  MVIII 1,R0\n"
        "        ^\n"
        "2 errors");
}

TEST(AssemblerErrors, EachNamesItsPlaceAndCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {" SLL R4", "1:6: error: expected a register (R0, R1, R2, R3), not 'R4'"},
        {" SLL R0,3", "1:9: error: 3 is out of range: this operand takes 1 to 2"},
        {" MOVR R0", "1:9: error: expected ',', but the line ends"},
        {" MOVR R0,R1,R2", "1:12: error: expected the end of the line, not ','"},
        {" MVI R1,R0", "1:6: error: expected a value, not the register 'R1'"},
        {" MVI@ R0,R1", "1:7: error: expected a register (R1,"},
        {" MVII 65536,R0", "1:7: error: 65536 is out of range"},
        {" B 0x30000", "1:4: error: the target 0600000 is out of reach"},
        {" WORD 08", "1:7: error: '08' is not a number in base 8"},
        {" WORD 1/0", "1:8: error: division by zero"},
        {" WORD 1<<62<<2", "1:12: error: the result does not fit in 64 bits"},
        {" WORD -32769", "1:7: error: -32769 is out of range"},
        {" WORD (1", "1:9: error: expected ')'"},
        {" TEXT \"é\" ; é", "1:8: error: 'é' (U+00E9) is not an ASCII character"},
        {" TEXT \"A", "1:7: error: the string has no closing quote"},
        {" NOP ?", "1:6: error: '?' has no meaning here"},
        {"a: NOP\nA: NOP", "2:1: error: 'A' is already defined, at test.asm:1"},
        {"r3: NOP", "1:1: error: 'r3' is a register"},
        {"a EQU b\nb EQU a", "1:7: error: 'b' is not defined"},
        {" EQU 1", "1:2: error: EQU needs a name before it"},
        {" NOP\n ORG 0\n NOP", "3:2: error: the address 0 has already been filled"},
        {" ORG 0xFFFF\n MVII 1,R0", "2:2: error: this goes outside memory"},
        {" IF 1\n NOP", "1:2: error: this IF has no ENDIF"},
        {" ENDIF", "1:2: error: this ENDIF has no IF"},
        {" IF 1\n ELSE\n ELSE\n ENDIF", "3:2: error: ELSE cannot follow ELSE"},
        {"m MACRO\n NOP", "1:3: error: this MACRO has no ENDM"},
        {"m MACRO a\n ENDM\n m", "3:2: error: the macro 'm' takes 1 argument, not 0"},
        {" INCLUDE \"nowhere.inc\"", "1:10: error: there is no file 'nowhere.inc'"},
        {" ASSERT 1 > 2, \"too big\"", "1:2: error: too big"},
        {" REL\na: WORD a*2", "2:10: error: '*' cannot work on an address that the loader will move"},
        {" REL\n B 5", "2:4: error: a relocatable program cannot branch to a fixed address"},
        {" NOP\n REL", "2:2: error: REL must come before"},
        {" IF a == 0\n NOP\n ENDIF\na:", "4:1: error: the value of 'a' still changes"},
    };
    for (const auto& [source, message] : cases) {
        EXPECT_THAT(errors_in(source), StartsWith(std::string("test.asm:") + message)) << source;
    }
}

TEST(AssemblerErrors, OneInAMacroShowsTheCallToo) {
    EXPECT_THAT(
        errors_in("m MACRO\n SLL R7\n ENDM\n m"),
        AllOf(StartsWith("test.asm:2:6: error"), HasSubstr("test.asm:4:2: note: in this use of a macro")));
}

TEST(AssemblerErrors, RunawaysMeetALimit) {
    const auto nested = [](std::size_t depth) {
        return " WORD " + std::string(depth, '(') + "1" + std::string(depth, ')');
    };
    EXPECT_EQ(errors_in(nested(200)), "no error");
    EXPECT_THAT(errors_in(nested(201)), HasSubstr("limit of 200 levels of brackets"));
    EXPECT_THAT(errors_in("m MACRO\n m\n m\n ENDM\n m"),
                HasSubstr("limit of 200 levels of macros and includes"));
    EXPECT_THAT(errors_in(" REPT 1<<40\nn DEFL 1+1+1+1+1+1+1+1+1+1\n ENDR"),
                HasSubstr("limit of 4000000 tokens"));
    std::string many;
    for (int line = 0; line < 100; ++line) {
        many += " WRONG\n";
    }
    EXPECT_THAT(errors_in(many), EndsWith("more than 50 errors"));
}

}  // namespace sprocket::test
