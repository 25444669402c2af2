#include "cpu/i8085/flow.hpp"

namespace sprocket::i8085 {
namespace {

using Kind = Flow::Kind;

/// For an opcode that leaves the program counter and the stack alone.
unsigned plain_length(Word opcode) {
    if ((opcode & 0xCF) == 0x01 || (opcode & 0xE7) == 0x22) {  // LXI; SHLD, LHLD, STA, LDA
        return 3;
    }
    const bool has_immediate = (opcode & 0xC7) == 0x06 || (opcode & 0xC7) == 0xC6;
    const bool has_port = (opcode & 0xF7) == 0xD3;
    const bool has_offset = (opcode & 0xEF) == 0x28;  // LDHI, LDSI
    return has_immediate || has_port || has_offset ? 2 : 1;
}

}  // namespace

Flow flow_of(const InstructionWords& words, Address /*address*/, bool /*after_prefix*/) {
    const Word opcode = words[0];
    const Address target = words[1] | words[2] << 8;
    switch (opcode) {
        case 0x31: return {.length = 3, .resets_stack = true};  // LXI SP
        case 0xC3: return {Kind::jump, 3, target};
        case 0xC9: return {Kind::leave};
        case 0xCB: return {.kind = Kind::call, .target = 0x40, .is_conditional = true};  // RSTV
        case 0xCD: return {Kind::call, 3, target};
        case 0xDD:  // JNK, JK
        case 0xFD: return {Kind::branch, 3, target};
        case 0xE9: return {Kind::computed_jump};
        default: break;
    }
    switch (opcode & 0xC7) {
        case 0xC0: return {.kind = Kind::leave, .is_conditional = true};
        case 0xC2: return {Kind::branch, 3, target};
        case 0xC4: return {.kind = Kind::call, .length = 3, .target = target, .is_conditional = true};
        case 0xC7: return {Kind::call, 1, opcode & 0x38};  // RST
        default: break;
    }
    switch (opcode & 0xCF) {
        case 0xC1: return {.pushed = -1};
        case 0xC5: return {.pushed = 1};
        default: return {.length = plain_length(opcode)};
    }
}

}  // namespace sprocket::i8085
