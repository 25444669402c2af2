#include "cpu/z80/flow.hpp"

namespace sprocket::z80 {
namespace {

using Kind = Flow::Kind;
using Code = std::span<const Word>;

constexpr Word prefix_cb = 0xCB;
constexpr Word prefix_ed = 0xED;

bool selects_index_register(Word byte) {
    return byte == 0xDD || byte == 0xFD;
}

/// Whether the opcode has (HL) as an operand, which behind DD or FD takes a displacement.
bool takes_displacement(Word opcode) {
    constexpr Word halt = 0x76;
    const bool is_source = opcode >= 0x40 && opcode < 0xC0 && (opcode & 7) == 6;
    const bool is_destination = (opcode & 0xF8) == 0x70 || (opcode >= 0x34 && opcode <= 0x36);
    return opcode == prefix_cb || ((is_source || is_destination) && opcode != halt);
}

/// For an opcode that leaves the program counter and the stack alone.
unsigned plain_length(Word opcode) {
    if ((opcode & 0xCF) == 0x01 || (opcode & 0xE7) == 0x22) {  // LD rr,nn; LD to or from (nn)
        return 3;
    }
    const bool has_immediate = (opcode & 0xC7) == 0x06 || (opcode & 0xC7) == 0xC6;
    const bool has_port = (opcode & 0xF7) == 0xD3;
    return has_immediate || has_port || opcode == prefix_cb ? 2 : 1;
}

Flow flow_behind_ed(Word opcode) {
    if ((opcode & 0xC7) == 0x45) {  // RETN, RETI
        return {Kind::leave, 2};
    }
    return {.length = (opcode & 0xC7) == 0x43 ? 4U : 2U, .repeats = (opcode & 0xF4) == 0xB0};
}

Flow unprefixed_flow(Code code, Address address) {
    const Word opcode = code[0];
    const Address absolute = code[1] | code[2] << 8;
    const Address relative = (address + 2 + static_cast<std::int8_t>(code[1])) & 0xFFFF;
    switch (opcode) {
        case 0x10:  // DJNZ
        case 0x20:
        case 0x28:
        case 0x30:
        case 0x38: return {Kind::branch, 2, relative};
        case 0x18: return {Kind::jump, 2, relative};
        case 0x31: return {.length = 3, .resets_stack = true};  // LD SP,nn
        case 0xC3: return {Kind::jump, 3, absolute};
        case 0xC9: return {Kind::leave};
        case 0xCD: return {Kind::call, 3, absolute};
        case 0xE9: return {Kind::computed_jump};
        case prefix_ed: return flow_behind_ed(code[1]);
        default: break;
    }
    switch (opcode & 0xC7) {
        case 0xC0: return {.kind = Kind::leave, .is_conditional = true};
        case 0xC2: return {Kind::branch, 3, absolute};
        case 0xC4: return {.kind = Kind::call, .length = 3, .target = absolute, .is_conditional = true};
        case 0xC7: return {Kind::call, 1, opcode & 0x38};  // RST
        default: break;
    }
    switch (opcode & 0xCF) {
        case 0xC1: return {.pushed = -1};
        case 0xC5: return {.pushed = 1};
        default: return {.length = plain_length(opcode)};
    }
}

}  // namespace

Flow flow_of(const InstructionWords& words, Address address, bool /*after_prefix*/) {
    if (!selects_index_register(words[0])) {
        return unprefixed_flow(words, address);
    }
    if (selects_index_register(words[1]) || words[1] == prefix_ed) {
        return {};
    }
    Flow flow = unprefixed_flow(Code(words).subspan(1), address + 1);
    flow.length += takes_displacement(words[1]) ? 2 : 1;
    return flow;
}

}  // namespace sprocket::z80
