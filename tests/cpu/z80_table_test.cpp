#include <random>

#include "cpu/disassembler.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

using Code = std::vector<Word>;

constexpr Address z80_origin = 0x1000;

Disassembly read_z80(const Code& code) {
    return disassemble(instruction_set("z80"), code, z80_origin);
}

Flow z80_flow(const Code& code) {
    InstructionWords words{};
    std::ranges::copy(code, words.begin());
    return instruction_set("z80").flow_of(words, z80_origin, false);
}

Code disassembled_and_assembled(const Code& code) {
    const InstructionSet& set = instruction_set("z80");
    std::string source = " ORG 1000H\n";
    for (Address offset = 0; offset < code.size();) {
        const Disassembly instruction =
            disassemble(set, std::span(code).subspan(offset), z80_origin + offset);
        source += ' ' + instruction.text + '\n';
        offset += instruction.length;
    }
    return assembler::assemble(set, std::array{text_file(source)}).image.runs().at(0).words;
}

/// Every opcode behind every prefix, with `operand` in the bytes that may follow it.
std::vector<Code> every_z80_opcode(Word operand) {
    std::vector<Code> all;
    for (Code code : {Code{}, {0xCB}, {0xED}, {0xDD}, {0xFD}, {0xDD, 0xCB, operand}, {0xFD, 0xCB, operand}}) {
        const std::size_t place = code.size();
        code.resize(6, operand);
        for (code[place] = 0; code[place] < 256; ++code[place]) {
            all.push_back(code);
        }
    }
    return all;
}

}  // namespace

TEST(Z80Disassembler, WritesZilogsMnemonics) {
    const std::vector<std::pair<Code, const char*>> cases{
        {{0x08}, "EX      AF,AF'"},
        {{0x10, 0xFE}, "DJNZ    1000H"},
        {{0x38, 0x7F}, "JR      C,1081H"},
        {{0x21, 0x05, 0x00}, "LD      HL,0005H"},
        {{0x3A, 0x00, 0xC0}, "LD      A,(0C000H)"},
        {{0x3E, 0xFF}, "LD      A,0FFH"},
        {{0x76}, "HALT"},
        {{0x86}, "ADD     A,(HL)"},
        {{0x90}, "SUB     B"},
        {{0xD3, 0x01}, "OUT     (1),A"},
        {{0xEC, 0x3B, 0x01}, "CALL    PE,013BH"},
        {{0xEF}, "RST     28H"},
        {{0xF5}, "PUSH    AF"},
        {{0xCB, 0x37}, "SLL     A"},
        {{0xCB, 0x7E}, "BIT     7,(HL)"},
        {{0xED, 0x5E}, "IM      2"},
        {{0xED, 0x70}, "IN      F,(C)"},
        {{0xED, 0x71}, "OUT     (C),0"},
        {{0xED, 0x7B, 0x34, 0x12}, "LD      SP,(1234H)"},
        {{0xDD, 0x29}, "ADD     IX,IX"},
        {{0xDD, 0x36, 0xFB, 0x20}, "LD      (IX-5),20H"},
        {{0xDD, 0x65}, "LD      IXH,IXL"},
        {{0xFD, 0x66, 0x00}, "LD      H,(IY+0)"},
        {{0xFD, 0xE9}, "JP      (IY)"},
        {{0xDD, 0xCB, 0x80, 0x00}, "RLC     (IX-80H),B"},
        {{0xFD, 0xCB, 0x02, 0xDC}, "SET     3,(IY+2),H"},
    };
    for (const auto& [code, text] : cases) {
        EXPECT_EQ(read_z80(code).text, text);
        EXPECT_EQ(read_z80(code).length, code.size()) << text;
    }
}

TEST(Z80Disassembler, DuplicatesAndIgnoredPrefixesAreDataWithAComment) {
    EXPECT_EQ(read_z80({0xED, 0x4C}).text, "DB      0EDH,4CH  ; NEG");
    EXPECT_EQ(read_z80({0xED, 0x4E}).text, "DB      0EDH,4EH  ; IM      0");
    EXPECT_EQ(read_z80({0xED, 0x00}).text, "DB      0EDH,0  ; NOP");
    EXPECT_EQ(read_z80({0xED, 0x6B, 0, 0x20}).text, "DB      0EDH,6BH,0,20H  ; LD      HL,(2000H)");
    EXPECT_EQ(read_z80({0xDD, 0xCB, 1, 0x40}).text, "DB      0DDH,0CBH,1,40H  ; BIT     0,(IX+1)");
    EXPECT_EQ(read_z80({0xFD, 0xEB}).text, "DB      0FDH,0EBH  ; EX      DE,HL");
    EXPECT_EQ(read_z80({0xDD, 0x18, 0xFD}).text, "DB      0DDH,18H,0FDH  ; JR      1000H");
    EXPECT_EQ(read_z80({0xDD, 0xFD, 0x23}).text, "DB      0DDH  ; ignored prefix");
    EXPECT_EQ(read_z80({0xDD, 0x7E}).text, "DB      0DDH");
}

TEST(Z80Disassembler, EveryOpcodeAssemblesBack) {
    for (const Word operand : {0x00, 0x80}) {
        Code all;
        for (const Code& code : every_z80_opcode(operand)) {
            all.insert(all.end(), code.begin(), code.begin() + read_z80(code).length);
        }
        EXPECT_EQ(disassembled_and_assembled(all), all);
    }
}

TEST(Z80Disassembler, AnyBytesAssembleBack) {
    std::mt19937 random(80);
    Code code(8000);
    for (Word& byte : code) {
        byte = random() % 4 == 0 ? std::array{0xCB, 0xDD, 0xED, 0xFD}[random() % 4] : random() % 256;
    }
    EXPECT_EQ(disassembled_and_assembled(code), code);
}

TEST(Z80Flow, GivesTheTablesLengthForEveryOpcode) {
    for (const Code& code : every_z80_opcode(0x11)) {
        ASSERT_EQ(z80_flow(code).length, read_z80(code).length) << read_z80(code).text;
    }
}

TEST(Z80Flow, FollowsJumpsCallsAndReturns) {
    using Kind = Flow::Kind;
    const std::vector<std::tuple<Code, Kind, Address, bool>> cases{
        {{0x18, 0xFC}, Kind::jump, 0x0FFE, false},
        {{0x10, 0x10}, Kind::branch, 0x1012, false},
        {{0xFA, 0x34, 0x12}, Kind::branch, 0x1234, false},
        {{0xC3, 0x34, 0x12}, Kind::jump, 0x1234, false},
        {{0xCD, 0x34, 0x12}, Kind::call, 0x1234, false},
        {{0xDD, 0xCD, 0x34, 0x12}, Kind::call, 0x1234, false},
        {{0xDC, 0x34, 0x12}, Kind::call, 0x1234, true},
        {{0xEF}, Kind::call, 0x28, false},
        {{0xC9}, Kind::leave, 0, false},
        {{0xC8}, Kind::leave, 0, true},
        {{0xED, 0x4D}, Kind::leave, 0, false},
        {{0xFD, 0xE9}, Kind::computed_jump, 0, false},
        {{0x76}, Kind::next, 0, false},
    };
    for (const auto& [code, kind, target, is_conditional] : cases) {
        const Flow flow = z80_flow(code);
        EXPECT_EQ(std::tie(flow.kind, flow.target, flow.is_conditional),
                  std::tie(kind, target, is_conditional))
            << read_z80(code).text;
    }
}

TEST(Z80Flow, KnowsTheStackAndTheRepeatingInstructions) {
    EXPECT_EQ(z80_flow({0xF5}).pushed, 1);
    EXPECT_EQ(z80_flow({0xDD, 0xE1}).pushed, -1);
    EXPECT_TRUE(z80_flow({0x31, 0x00, 0x10}).resets_stack);
    EXPECT_TRUE(z80_flow({0xED, 0xB0}).repeats);
    EXPECT_TRUE(z80_flow({0xED, 0xBB}).repeats);
    EXPECT_FALSE(z80_flow({0xED, 0xA0}).repeats);
}

}  // namespace sprocket::test
