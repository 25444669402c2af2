// Expected words are those of DEC's MACRO-15.

#include "machines/catalogue.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

std::vector<Word> macro15_words(std::string_view source) {
    std::vector<Word> words;
    for (const auto& [address, word] : assemble_for_pdp15(fmt::format(" .LOC 100\n{}", source)).image.words) {
        words.push_back(word);
    }
    return words;
}

std::string macro15_error(std::string_view source) {
    return error_of([source] { macro15_words(source); });
}

}  // namespace

TEST(Macro15, OperandsAreDirectIndirectOrIndexed) {
    EXPECT_THAT(macro15_words("B LAC B; LAC* B; LAC B,X; DAC* B,X / all four"),
                ElementsAre(0200100, 0220100, 0210100, 0070100));
}

TEST(Macro15, ImmediatesFillTheirOwnFields) {
    EXPECT_THAT(macro15_words(" LAW -1; LAW 17; AAC -1; LRS 3; CLA!CLL; XX"),
                ElementsAre(0777777, 0760017, 0723777, 0640503, 0754000, 0740040));
}

TEST(Macro15, ExpressionsGoFromLeftToRightInOctalUnlessToldOtherwise) {
    EXPECT_THAT(macro15_words(" 2+3*4; -1; 17&5!20\\1; .+1\n .DEC\n 10\n .OCT\n 10\nC=.+1\n C"),
                ElementsAre(20, 0777777, 024, 0104, 10, 8, 0107));
}

TEST(Macro15, VariablesAndThenSharedLiteralsFollowTheProgram) {
    EXPECT_THAT(macro15_words(" LAC (5\n DAC V#\n TAD (5)\n XCT (JMP 100)"),
                ElementsAre(0200105, 0040104, 0340105, 0400106, 0, 5, 0600100));
}

TEST(Macro15, TextIsPackedFiveToAPairOrThreeToAWord) {
    EXPECT_THAT(macro15_words(" .ASCII \"ABCDE\"\n .SIXBT /ABC1/"),
                ElementsAre(0406050, 0342212, 0010203, 0610000));
}

TEST(Macro15, RepeatsMacrosAndConditions) {
    EXPECT_THAT(macro15_words(R"(
        .REPT 3,2
        1
        .DEFIN MOVE,FROM,TO
        LAC FROM
        DAC TO
        .ENDM
        MOVE 20,21
        .IFDEF ABSENT
        HLT
        .ENDC
        .IFZER 0
        .DSA 7
        .ENDC)"),
                ElementsAre(1, 3, 5, 0200020, 0040021, 7));
}

TEST(Macro15, AnAddressThatThePageCannotReachIsReported) {
    EXPECT_THAT(
        macro15_error(" JMP far\n .LOC 10000\nfar HLT"),
        HasSubstr("test.asm:2:6: error: the address 10000 is out of reach: from here JMP reaches only "
                  "its own page, 0 to 7777"));
    EXPECT_THAT(macro15_error(" LAC (1)\n .LOC 10000\n HLT"), HasSubstr("put a .LTORG within it"));
    EXPECT_THAT(macro15_words(" .ABS\n JMP 17777"), ElementsAre(0617777));
    EXPECT_THAT(macro15_words(" .LOC 10000\n LAC* 10"), ElementsAre(0220010));
}

TEST(Macro15, MistakesNameTheirCause) {
    EXPECT_THAT(macro15_error(" .ABS\n LAC 100,X"), HasSubstr("only a memory reference in page mode"));
    EXPECT_THAT(macro15_error(" AAC 1000"), HasSubstr("out of range"));
    EXPECT_THAT(macro15_error(" CLA CLL"), HasSubstr("'!' joins it"));
    EXPECT_THAT(macro15_error(" LACC 100"), HasSubstr("LACC"));
    EXPECT_THAT(macro15_error(" 18"), HasSubstr("test.asm:2:2: error"));
    EXPECT_THAT(macro15_error(" .GLOBL A"), HasSubstr("there is no linker"));
}

TEST_F(Pdp15Commands, AnyWordIsDisassembledToTextThatAssemblesToIt) {
    std::string words;
    for (const Word word : patterned_words(1500)) {
        words += fmt::format(" {:o}\n {:o}\n", word, 0700000 | word);
    }
    for (const char* mode : {".ABSP", ".ABS"}) {
        const std::string source = folder.write("words.asm", fmt::format(" {}\n .LOC 100\n{}", mode, words));
        ASSERT_EQ(run_sprocket({"asm", "--cpu", "pdp15", source, "-o", folder.path("a.tape")}).status, 0);
        const Outcome text = run_sprocket({"disasm", "--cpu", "pdp15", folder.path("a.tape")});
        const Outcome again = run_sprocket(
            {"asm", "--cpu", "pdp15", folder.write("b.asm", text.output), "-o", folder.path("b.tape")});
        ASSERT_EQ(again.status, 0) << again.errors;
        EXPECT_TRUE(folder.read("a.tape") == folder.read("b.tape")) << mode;
    }
}

}  // namespace sprocket::test
