#include "cpu/cp1600/flow.hpp"

#include "cpu/cp1600/execution.hpp"

namespace sprocket::cp1600 {
namespace {

using Kind = Flow::Kind;

constexpr unsigned jump_opcode = 0x004;
constexpr unsigned return_through_r5 = 0x0AF;  // JR R5
constexpr unsigned return_through_r4 = 0x0A7;  // JR R4
constexpr unsigned return_from_stack = 0x2B7;  // PULR R7
constexpr unsigned new_stack_opcode = 0x2BE;   // MVII to R6
constexpr unsigned compare_operation = 5;

Flow jump_flow(const InstructionWords& words) {
    const bool links = (words[1] >> 8 & 3) != 3;
    return {links ? Kind::call : Kind::jump, 3, (words[1] & 0xFC) << 8 | (words[2] & 0x3FF)};
}

Flow branch_flow(unsigned opcode, Word displacement, Address address) {
    constexpr unsigned always = 0x00;
    constexpr unsigned never_taken = 0x08;
    const unsigned condition = opcode & 0x1F;
    if (condition == never_taken) {
        return {Kind::next, 2};
    }
    const Word distance = (opcode & 0x20) != 0 ? ~displacement : displacement;
    return {condition == always ? Kind::jump : Kind::branch, 2, static_cast<Word16>(address + 2 + distance)};
}

/// For an instruction that may name R7 as its destination.
Kind kind_of_result(unsigned opcode) {
    if (opcode == return_through_r5 || opcode == return_through_r4 || opcode == return_from_stack) {
        return Kind::leave;
    }
    const bool sets_pc = (opcode & 7) == program_counter && (opcode >> 6 & 7) != compare_operation;
    return sets_pc ? Kind::computed_jump : Kind::next;
}

}  // namespace

Flow flow_of(const InstructionWords& words, Address address, bool after_prefix) {
    const unsigned opcode = words[0] % opcode_count;
    const unsigned mode = opcode >> 3 & 7;
    const unsigned length = mode == 0 || mode == program_counter ? 2 : 1;
    const int on_stack = mode == stack_pointer ? 1 : 0;
    switch (group_of(opcode)) {
        case Group::control:
            return opcode == jump_opcode ? jump_flow(words) : Flow{.is_prefix = opcode == sdbd_opcode};
        case Group::one_register:
        case Group::two_registers: return {kind_of_result(opcode)};
        case Group::branch: return branch_flow(opcode, words[1], address);
        case Group::store: return {.length = length, .pushed = on_stack};
        case Group::load:
            return {.kind = kind_of_result(opcode),
                    .length = mode == program_counter && after_prefix ? 3 : length,
                    .pushed = -on_stack,
                    .resets_stack = opcode == new_stack_opcode};
        default: return {};
    }
}

}  // namespace sprocket::cp1600
