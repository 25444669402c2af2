#include "toolchain/assembler/reports.hpp"

#include "devices/media/gimini_tape.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

std::vector<Word> words_of(std::string_view source) {
    return assemble(source).image.runs().at(0).words;
}

}  // namespace

TEST(Assembler, EncodesAsGeneralInstrumentsTablesDo) {
    EXPECT_THAT(
        words_of(
            " MVII 5,R0\n mvo r1,0x1234\n MVO@ R0,SP\n ADDR R1,PC\n RRC R3,2\n SIN 2\n NOPP\n ANDI #-1,R2"),
        ElementsAre(0x2B8, 5, 0x241, 0x1234, 0x270, 0x0CF, 0x077, 0x037, 0x208, 0, 0x3BA, 0xFFFF));
    EXPECT_THAT(words_of(" JSRD R4,0xABCD"), ElementsAre(4, 0x0AA, 0x3CD));
    EXPECT_THAT(words_of(" SDBD\n SUBI 0x1234,R1\n SUBI 0x1234,R1"),
                ElementsAre(1, 0x339, 0x34, 0x12, 0x339, 0x1234));
}

TEST(Assembler, BranchesCountFromTheNextInstructionOrBackFromTheirSecondWord) {
    EXPECT_THAT(words_of("back: BEQ ahead\n BLLT back\n B *\nahead: BEXT *+2,15"),
                ElementsAre(0x204, 4, 0x229, 3, 0x220, 1, 0x21F, 0));
}

TEST(Assembler, ReadsNumbersInEveryNotation) {
    EXPECT_THAT(
        words_of(" WORD 31, 037, 0x1F, $1F, X'1F', O'37', B'11111', 0b11111, D'31', .31, 31., 'A'-34"),
        testing::Each(31));
    EXPECT_THAT(words_of(" RADIX 8\n WORD 10, 10.\n RADIX 16\n WORD 10, 0B\n RADIX 10\n WORD 10"),
                ElementsAre(8, 10, 16, 11, 10));
}

TEST(Assembler, ExpressionsAreCs) {
    EXPECT_THAT(words_of(" WORD 1+2*3, (1+2)*3, 10-3-2, -7/2, 7%4, 1<<4|1, ~0&0xF0, 6^3, 256>>2"),
                ElementsAre(7, 9, 5, 0xFFFD, 3, 17, 0xF0, 5, 64));
    EXPECT_THAT(words_of(" WORD 1<2, 2<=1, 1==1 && 1!=1, 0||5, !0, 2>1, 1>=1"),
                ElementsAre(1, 0, 0, 1, 1, 1, 1));
    EXPECT_THAT(words_of(" ORG 3\n WORD ***, $"), ElementsAre(9, 3));
}

TEST(Assembler, LaysOutData) {
    EXPECT_THAT(words_of(" BYTE 0x1234\n TEXT \"AB;\",0,\"\\r\"\n WORD \"H\\x49\"\n ZERO 2"),
                ElementsAre(0x34, 0x12, 0x4241, 0x003B, 0x000D, 'H', 'I', 0, 0));
    const Image image = assemble(" ORG 5\n RES 2\ngo: HLT\n END go\n this is not read").image;
    EXPECT_THAT(image.words, ElementsAre(std::pair(7U, 0U)));
    EXPECT_EQ(image.start, 7);
}

TEST(Assembler, ANameMayBeUsedBeforeItIsDefined) {
    EXPECT_THAT(words_of(" WORD a, Last\n ZERO b\na EQU b+1\n b = c\nc: EQU 1\nLAST HLT"),
                ElementsAre(2, 3, 0, 0));
}

TEST(Assembler, LocalLabelsBelongToTheLabelAbove) {
    EXPECT_THAT(words_of("one: WORD .x\n.x: WORD two.x\ntwo: WORD .x\n.x: WORD one.x"),
                ElementsAre(1, 3, 3, 1));
}

TEST(Assembler, MacrosNestAndKeepTheirOwnLocalLabels) {
    EXPECT_THAT(words_of("pair MACRO first, second\n.x: WORD first, second, .x\n ENDM\n"
                         "twice MACRO value\n pair value, (value+1)*2\n pair .y, .x\n.y:\n ENDM\n"
                         "main: twice .x\n.x:"),
                ElementsAre(6, 14, 0, 6, 6, 3));
}

TEST(Assembler, AMacroMayCallItself) {
    EXPECT_THAT(words_of("down MACRO n\n IF n > 0\n WORD n\n down n-1\n ENDIF\n ENDM\n down 3"),
                ElementsAre(3, 2, 1));
}

TEST(Assembler, RepeatsNestAndVariablesChange) {
    EXPECT_THAT(
        words_of(
            "n DEFL 1\n REPT 2\n REPT 2\n WORD n\nn DEFL n*2\n ENDR\n WORD 0\n ENDR\n REPT 0\n ?\n ENDR"),
        ElementsAre(1, 2, 0, 4, 8, 0));
}

TEST(Assembler, OnlyTheChosenBranchIsRead) {
    EXPECT_THAT(words_of("x EQU 2\n IF x==1\n ?\n IF 1\n ?\n ELSE\n ?\n ENDIF\n ELSEIF x==2\n WORD 2\n "
                         "ELSEIF 1/0\n ELSE\n ?\n ENDIF\n"
                         " IFDEF x\n WORD 3\n ENDIF\n IFNDEF y\n WORD 4\n ENDIF\ny EQU 0"),
                ElementsAre(2, 3, 4));
}

TEST(Assembler, IncludesAreFoundBesideTheFileThenInFoldersThenBuiltIn) {
    TemporaryFolder folder;
    folder.write("lib/a.inc", " WORD 1\n INCLUDE \"b.inc\"");
    folder.write("lib/b.inc", " WORD 2");
    folder.write("more/b.inc", " WORD 3");
    const std::vector sources{
        read_file(folder.write("main.asm", " INCLUDE \"lib/a.inc\"\n INCLUDE \"b.inc\"\n END\n ?")),
        text_file(" WORD SIZE")};
    const auto program =
        assembler::assemble(instruction_set("cp1600"), sources,
                            {.definitions = {{"size", 4}}, .include_folders = {folder.path("more")}});
    EXPECT_THAT(program.image.runs().at(0).words, ElementsAre(1, 2, 3, 4));
    EXPECT_THAT(words_of(" INCLUDE \"monitor/gimini.inc\"\n WORD RAM_END"), ElementsAre(0x2000));
}

TEST(Assembler, ARelocatedProgramIsTheSameAsOneAssembledThere) {
    const std::string body =
        "go: MVI last,R0\n JSR R5,last\n SDBD\n MVII last+3,R1\n B go\n WORD last-go, go\n BYTE last\n"
        " J 0xF000\nlast: HLT\n END go";
    for (const Address base : {0x00FFU, 0x13F5U}) {
        EXPECT_EQ(relocated(assemble(" REL\n" + body).image, base),
                  assemble(fmt::format(" ORG {}\n{}", base, body)).image);
    }
}

TEST(Assembler, TheListingShowsWordsExpansionsAndSymbols) {
    const auto program = assemble("put MACRO n\n WORD n\n ENDM\n ORG 0100\ngo: MVII 8,R0 ; eight\n put 1+1");
    EXPECT_EQ(assembler::listing_of(program, instruction_set("cp1600")),
              "test.asm\n\n"
              "                                 1  put MACRO n\n"
              "                                 2   WORD n\n"
              "                                 3   ENDM\n"
              "000100                           4   ORG 0100\n"
              "000100  001270 000010            5  go: MVII 8,R0 ; eight\n"
              "                                 6   put 1+1\n"
              "000102  000002                   +          WORD    1+1\n"
              "\nSymbols\n\n"
              "000100  go\n");
}

TEST(Assembler, TheLineTableGivesAMacrosWordsToItsCall) {
    const auto program =
        assemble("N EQU 3\ntwo MACRO\n.x: NOP\n WORD 0\n ENDM\n ORG 16\ngo: MVII N,R0\n.on: two");
    EXPECT_EQ(assembler::symbol_file_of(program, instruction_set("cp1600"), to_bytes("123456789")),
              "sprocket-symbols 1\ncpu cp1600\nimage 0xcbf43926\nfile 0 test.asm\n"  // CRC-32's check value.
              "|N EQU 3\n|two MACRO\n|.x: NOP\n| WORD 0\n| ENDM\n| ORG 16\n|go: MVII N,R0\n|.on: two\n"
              "label 0x10 go\nlabel 0x12 go.on\nconstant 0x3 N\n"
              "code 0x10 2 0 7\ncode 0x12 1 0 8\ndata 0x13 1 0 8\n");
}

}  // namespace sprocket::test
