#include "cpu/disassembler.hpp"

#include <random>

#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

Disassembly read(const std::vector<Word>& words, bool after_prefix = false) {
    return disassemble(instruction_set("cp1600"), words, 0x100, after_prefix);
}

/// Disassembles a stretch, and assembles it again.
std::vector<Word> round_trip(const std::vector<Word>& words, std::string& source) {
    source = " ORG 0x100\n";
    Disassembly instruction;
    for (std::size_t offset = 0; offset < words.size(); offset += instruction.length) {
        instruction = disassemble(instruction_set("cp1600"), std::span(words).subspan(offset),
                                  0x100 + static_cast<Address>(offset), instruction.is_prefix);
        source += ' ' + instruction.text + '\n';
    }
    return assemble(source).image.runs().at(0).words;
}

}  // namespace

TEST(Disassembler, WritesGeneralInstrumentsMnemonicsInOctal) {
    const std::vector<std::pair<std::vector<Word>, const char*>> cases{
        {{0x000}, "HLT"},
        {{0x035}, "NOP     2"},
        {{0x04D}, "SLL     R1,2"},
        {{0x08A}, "MOVR    R1,R2"},
        {{0x092}, "TSTR    R2"},
        {{0x0AF}, "JR      R5"},
        {{0x1DB}, "CLRR    R3"},
        {{0x275}, "PSHR    R5"},
        {{0x2B7}, "PULR    R7"},
        {{0x260}, "MVO@    R0,R4"},
        {{0x2E1}, "ADD@    R4,R1"},
        {{0x280, 0x1000}, "MVI     010000,R0"},
        {{0x37A, 0xFFFF}, "CMPI    0177777,R2"},
        {{0x204, 6}, "BZE     0410"},
        {{0x22C, 1}, "BNZE    0400"},
        {{0x21D, 0}, "BEXT    0402,13"},
        {{0x004, 0x1F1, 0x003}, "JSRE    R5,0170003"},
        {{0x004, 0x300, 0x165}, "J       0545"},
    };
    for (const auto& [words, text] : cases) {
        EXPECT_EQ(read(words).text, text);
        EXPECT_EQ(read(words).length, words.size()) << text;
    }
}

TEST(Disassembler, AnImmediateAfterSdbdHasThreeWords) {
    EXPECT_TRUE(read({0x001}).is_prefix);
    EXPECT_EQ(read({0x2B8, 0x34, 0x12}, true).text, "MVII    011064,R0");
    EXPECT_EQ(read({0x2B8, 0x34, 0x12}, true).length, 3);
}

TEST(Disassembler, WhatNoMnemonicGivesBackIsData) {
    EXPECT_EQ(read({0xFC34}).text, "WORD    0176064  ; NOP");
    EXPECT_EQ(read({0x004, 0x303, 0}).text, "WORD    4");
    EXPECT_EQ(read({0x280}).text, "WORD    01200");
}

TEST(Disassembler, EveryOpcodeHasAMnemonicThatAssemblesBackToIt) {
    for (Word opcode = 0; opcode < 1024; ++opcode) {
        for (std::vector<Word> words :
             {std::vector<Word>{opcode, 0, 0}, {opcode, 0x2F1, 0x3FF}, {1, opcode, 0xFE, 0x81}}) {
            std::string source;
            ASSERT_EQ(round_trip(words, source), words) << source;
            const bool prefixed = words.size() == 4;
            words.erase(words.begin(), words.begin() + (prefixed ? 1 : 0));
            ASSERT_THAT(read(words, prefixed).text, Not(StartsWith("WORD")));
        }
    }
}

TEST(Disassembler, AnyWordsAssembleBack) {
    std::mt19937 random(1600);
    std::vector<Word> words(20'000);
    for (Word& word : words) {
        const std::array<Word, 4> choices{1, 0x3FF, 0x3FF, 0xFFFF};
        word = static_cast<Word>(random()) & choices[random() % choices.size()];
    }
    std::string source;
    EXPECT_EQ(round_trip(words, source), words);
}

}  // namespace sprocket::test
