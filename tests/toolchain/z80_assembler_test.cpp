#include <fmt/format.h>

#include "tests/support/helpers.hpp"
#include "toolchain/assembler/reports.hpp"

namespace sprocket::test {
namespace {

assembler::Program z80_program(std::string_view source) {
    return assembler::assemble(instruction_set("z80"), std::array{text_file(source, "test.asm")});
}

/// The program's first run of bytes, as "3E 05".
std::string z80_bytes(std::string_view source) {
    return fmt::format("{:02X}", fmt::join(z80_program(source).image.runs().at(0).words, " "));
}

}  // namespace

TEST(Z80Assembler, BracketsRoundAWholeOperandMeanMemory) {
    EXPECT_EQ(z80_bytes("x EQU 4\n LD A,(x)\n LD A,(x+1)*2\n LD A,(x)+(x)\n LD A,((x+1)*2)"),
              "3A 04 00 3E 0A 3E 08 3A 0A 00");
    EXPECT_EQ(z80_bytes(" LD HL,(x)\n LD HL,(x)-1\nx: LD DE,(x)"), "2A 06 00 21 05 00 ED 5B 06 00");
}

TEST(Z80Assembler, ADisplacementHasASignOrIsLeftOut) {
    EXPECT_EQ(z80_bytes(" ld a,(ix)\n LD (IY-5),-1\n INC (IX-5+2)\n BIT 0,(IY + 127)\n JP (IX)"),
              "DD 7E 00 FD 36 FB FF DD 34 FD FD CB 7F 46 DD E9");
}

TEST(Z80Assembler, ReadsTheUsualSynonyms) {
    EXPECT_EQ(
        z80_bytes(" EX AF,AF' ; it's\n ex af,af\n EX HL,DE\n ADD B\n SUB A,B\n CP A,1\n SLI C\n IN (C)"),
        "08 08 EB 80 90 FE 01 CB 31 ED 70");
}

TEST(Z80Assembler, AConditionsNameMayBeALabel) {
    EXPECT_EQ(z80_bytes(" JP P,P\n JP M\nP: RET P\nM: JR C,M"), "F2 06 00 C3 07 00 F0 38 FE");
}

TEST(Z80Assembler, ReadsNumbersWithSuffixes) {
    EXPECT_EQ(z80_bytes(" DB 0BH,1011B,13Q,13O,11D,11,011,$0B,0x0B,0b1011,%1011,23%12"),
              "0B 0B 0B 0B 0B 0B 0B 0B 0B 0B 0B 0B");
    EXPECT_EQ(z80_bytes(" DB 0FFh,0B,0B1H,0x1D\n RADIX 16\n DB 1B,1D,10,10Q"), "FF 00 B1 1D 1B 1D 10 08");
}

TEST(Z80Assembler, OperatorsMayBeWords) {
    EXPECT_EQ(z80_bytes(" DB HIGH 1234H,LOW(1234H),7 MOD 4,1 SHL 4 OR 1,NOT 1 AND 0FH,6 XOR 3,2 GT 1"),
              "12 34 03 11 0E 05 01");
    EXPECT_EQ(z80_bytes("low EQU 3\n DB low,low+1,LOW low\n AND low AND 1"), "03 04 03 E6 01");
}

TEST(Z80Assembler, SingleQuotesDoubleAQuoteAndHaveNoEscapes) {
    EXPECT_EQ(z80_bytes(R"( DEFM 'I''M;\',"\r",'A'+80H)"), "49 27 4D 3B 5C 0D C1");
    EXPECT_EQ(z80_bytes(" CP ''''\n CP '\\'"), "FE 27 FE 5C");
}

TEST(Z80Assembler, LaysOutBytesAndLittleEndianWords) {
    EXPECT_EQ(z80_bytes(" DEFB 1,-1\n DEFW 1234H,-2\n BYTE 2\n WORD 5678H\n TEXT 'AB'\n DS 2,0E5H\n ZERO 1"),
              "01 FF 34 12 FE FF 02 78 56 41 42 E5 E5 00");
    EXPECT_THAT(z80_program(" DEFS 3\n RES 0,A").image.words,
                ElementsAre(std::pair(3U, 0xCBU), std::pair(4U, 0x87U)));
}

TEST(Z80Assembler, ARelativeJumpReaches126BackAnd129Ahead) {
    EXPECT_EQ(z80_bytes(" ORG 200H\n JR $-126\n DJNZ $+129"), "18 80 10 7F");
}

TEST(Z80Assembler, AListingKeepsAnInstructionOnOneRow) {
    EXPECT_THAT(assembler::listing_of(z80_program(" LD (IX+1),2"), instruction_set("z80")),
                HasSubstr("0000  DD 36 01 02     1   LD (IX+1),2\n"));
}

TEST(Z80Assembler, ItsNotationMeansNothingInCp1600Source) {
    EXPECT_THAT(assemble("DB WORD 010\nHIGH WORD HIGH\nAF RES 1").image.runs().at(0).words,
                ElementsAre(8, 1));
    EXPECT_THAT(error_of([] { assemble(" WORD 10H"); }), HasSubstr("'10H' is not a number"));
}

TEST(Z80Assembler, EachErrorNamesItsPlaceAndCause) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {" ORG 200H\n JR 282H",
         "2:5: error: the target 0282H is out of reach: from here JR reaches 0182H to 0281H"},
        {" ORG 200H\n DJNZ $-127", "2:7: error: the target 0181H is out of reach: from here DJNZ reaches"},
        {" JR PO,0", "1:5: error: expected a condition (NZ, Z, NC, C) or a value, not 'PO'"},
        {" LD A,(IX+128)", "1:10: error: 128 is out of range: this operand takes -128 to 127"},
        {" LD A,(IX 1)", "1:11: error: expected '+', '-' or ')', not '1'"},
        {" LD A,256", "1:7: error: 256 is out of range: this operand takes -128 to 255"},
        {" LD B,(1234H)", "1:7: error: brackets round a whole operand make it an address in memory"},
        {" JP (5)", "1:5: error: brackets round a whole operand"},
        {" LD B,(DE)", "1:8: error: expected a register (HL, IX, IY), not 'DE'"},
        {" LD BC,HL", "1:8: error: expected a value or '(', not the register 'HL'"},
        {" LD IXH,IYL",
         "1:9: error: expected a register (A, B, C, D, E, IXH, IXL) or a value, not the register"},
        {" LD IXH,(IX+1)", "1:9: error: expected a register (A, B, C, D, E, IXH, IXL)"},
        {" ADD HL,IX", "1:9: error: expected a register (BC, DE, HL, SP), not 'IX'"},
        {" PUSH SP", "1:7: error: expected a register (BC, DE, HL, AF, IX, IY), not 'SP'"},
        {" LD A,1+B", "1:9: error: expected a value, not the register 'B'"},
        {" RST 7", "1:6: error: 7 is out of range: this operand takes 0, 8, 10H, 18H, 20H, 28H, 30H or 38H"},
        {" IM 3", "1:5: error: 3 is out of range: this operand takes 0, 1 or 2"},
        {" OUT (C),1", "1:10: error: 1 is out of range: this operand takes 0"},
        {" LD A,#10", "1:7: error: expected a value, not '#'"},
        {" LD A,FFH", "1:7: error: 'FFH' is not defined; a number starts with a digit, as 0FFH"},
        {" DB 12B", "1:5: error: '12B' is not a number in base 2"},
        {" DB 256", "1:5: error: 256 is out of range"},
        {"i: NOP", "1:1: error: 'i' is a register"},
        {" REL", "1:2: error: the z80 has no relocating loader"},
    };
    for (const auto& [source, message] : cases) {
        const std::string_view text = source;
        EXPECT_THAT(error_of([text] { z80_program(text); }), StartsWith(std::string("test.asm:") + message));
    }
}

}  // namespace sprocket::test
