#include <random>

#include "cpu/disassembler.hpp"
#include "tests/support/byte_bench.hpp"

namespace sprocket::test {
namespace {

using IntelCode = std::vector<Word>;

Disassembly read_8085(std::span<const Word> code) {
    return disassemble(instruction_set("i8085"), code, 0);
}

IntelCode assembled_8085(const std::string& source) {
    return assemble_for("i8085", source).image.runs().at(0).words;
}

Flow flow_of_8085(const IntelCode& code) {
    InstructionWords words{};
    std::ranges::copy(code, words.begin());
    return instruction_set("i8085").flow_of(words, 0, false);
}

}  // namespace

TEST(I8085Table, ReadsAndWritesIntelsMnemonics) {
    const std::vector<std::pair<IntelCode, std::string>> cases{
        {{0x31, 0x00, 0xC0}, "LXI     SP,0C000H"},
        {{0x1A}, "LDAX    D"},
        {{0x22, 0x34, 0x12}, "SHLD    1234H"},
        {{0x36, 0xFF}, "MVI     M,0FFH"},
        {{0x53}, "MOV     D,E"},
        {{0x77}, "MOV     M,A"},
        {{0x76}, "HLT"},
        {{0x9E}, "SBB     M"},
        {{0xEE, 0x21}, "XRI     21H"},
        {{0xF5}, "PUSH    PSW"},
        {{0xE4, 0x34, 0x12}, "CPO     1234H"},
        {{0xF4, 0x34, 0x12}, "CP      1234H"},
        {{0xEF}, "RST     5"},
        {{0xDB, 0x10}, "IN      10H"},
        {{0x20}, "RIM"},
        {{0x30}, "SIM"},
        {{0x08}, "DSUB"},
        {{0x10}, "ARHL"},
        {{0x18}, "RDEL"},
        {{0x28, 0x80}, "LDHI    80H"},
        {{0x38, 0x02}, "LDSI    2"},
        {{0xCB}, "RSTV"},
        {{0xD9}, "SHLX"},
        {{0xED}, "LHLX"},
        {{0xDD, 0x34, 0x12}, "JNK     1234H"},
        {{0xFD, 0x34, 0x12}, "JK      1234H"},
    };
    for (const auto& [code, text] : cases) {
        EXPECT_EQ(read_8085(code).text, text);
        EXPECT_EQ(assembled_8085(" " + text), code) << text;
    }
}

TEST(I8085Table, EveryOpcodeIsAnInstructionThatAssemblesBack) {
    for (Word opcode = 0; opcode < 256; ++opcode) {
        IntelCode code{opcode, 0x80, 0xFE};
        const Disassembly instruction = read_8085(code);
        EXPECT_THAT(instruction.text, Not(StartsWith("DB")));
        EXPECT_EQ(flow_of_8085(code).length, instruction.length) << instruction.text;
        code.resize(instruction.length);
        EXPECT_EQ(assembled_8085(" " + instruction.text), code) << instruction.text;
    }
}

TEST(I8085Table, AnyBytesAssembleBack) {
    std::mt19937 random(85);
    IntelCode code(4000);
    std::ranges::generate(code, [&] { return random() % 256; });
    std::string source;
    for (std::size_t offset = 0; offset < code.size();) {
        const Disassembly instruction = read_8085(std::span(code).subspan(offset));
        source += ' ' + instruction.text + '\n';
        offset += instruction.length;
    }
    EXPECT_EQ(assembled_8085(source), code);
}

TEST(I8085Table, RefusesWhatTheChipLacks) {
    for (const char* source :
         {" MOV M,M", " LDAX H", " PUSH SP", " INX PSW", " RST 8", " MVI A,100H", " LDHI -1"}) {
        EXPECT_THAT(error_of([&] { assembled_8085(source); }), HasSubstr("test.asm:1:")) << source;
    }
}

TEST(I8085Table, ExpressionsFollowIntelsAssembler) {
    const std::vector<std::pair<std::string, IntelCode>> cases{
        {" DB 1+1 SHL 2, 7 MOD 4, 1 OR 2 AND 4", {5, 3, 1}},
        {" DB 2 GT 1, NOT 2 GT 1, NOT 80H", {0xFF, 0, 0x7F}},
        {" DW (NOT 0) SHR 8, (NOT 0FFH)/256, -4/2", {0xFF, 0, 0xFF, 0, 0xFE, 0xFF}},
        {" DB (NOT 0) EQ 0FFFFH, (NOT 0FFH) GT 100H, -1 LT 0", {0xFF, 0xFF, 0}},
        {" LXI D,-9000H\n DB HIGH -2, LOW -2, NOT -1", {0x11, 0x00, 0x70, 0xFF, 0xFE, 0}},
        {" DB 101B, 17O, 17Q, 'IT''S'", {5, 15, 15, 'I', 'T', '\'', 'S'}},
        {" LXI H,'AB'\n DW 'AB'", {0x21, 'B', 'A', 'B', 'A'}},
        {" LDA (1+2)*2", {0x3A, 6, 0}},
        {"N SET 1\nN SET N+1\n DB N, HIGH 1234H, LOW 1234H", {2, 0x12, 0x34}},
        {" JX5 1\n JNUI 2", {0xFD, 1, 0, 0xDD, 2, 0}},
    };
    for (const auto& [source, code] : cases) {
        EXPECT_EQ(assembled_8085(source), code) << source;
    }
}

TEST(I8085Table, FlowFollowsJumpsCallsAndReturns) {
    using Kind = Flow::Kind;
    const std::vector<std::tuple<std::string, Kind, Address, bool>> cases{
        {" JMP 1234H", Kind::jump, 0x1234, false},
        {" JM 1234H", Kind::branch, 0x1234, false},
        {" JK 1234H", Kind::branch, 0x1234, false},
        {" CALL 1234H", Kind::call, 0x1234, false},
        {" CC 1234H", Kind::call, 0x1234, true},
        {" RST 5", Kind::call, 0x28, false},
        {" RSTV", Kind::call, 0x40, true},
        {" RET", Kind::leave, 0, false},
        {" RZ", Kind::leave, 0, true},
        {" PCHL", Kind::computed_jump, 0, false},
        {" SHLX", Kind::next, 0, false},
    };
    for (const auto& [source, kind, target, is_conditional] : cases) {
        const Flow flow = flow_of_8085(assembled_8085(source));
        EXPECT_EQ(std::tie(flow.kind, flow.target, flow.is_conditional),
                  std::tie(kind, target, is_conditional))
            << source;
    }
}

}  // namespace sprocket::test
