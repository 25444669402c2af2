#include "devices/am9511/commands.hpp"

#include "devices/am9511/derived.hpp"
#include "devices/am9511/fixed_point.hpp"
#include "devices/am9511/floating_point.hpp"
#include "devices/am9511/status.hpp"

namespace sprocket::am9511 {
namespace {

using enum Command::Kind;

constexpr Command::Shape unary(unsigned width, unsigned entries_lost = 0) {
    return {1, width, width, entries_lost * width};
}

constexpr Command::Shape binary(unsigned width, unsigned entries_lost = 0) {
    return {2, width, width, entries_lost * width};
}

constexpr std::array command_list{
    Command{0x00, "NOP", {4}},

    Command{0x6C, "SADD", {16, 18}, compute, binary(2), fixed::add},
    Command{0x6D, "SSUB", {30, 32}, compute, binary(2), fixed::subtract},
    Command{0x6E, "SMUL", {84, 94}, compute, binary(2, 1), fixed::multiply_lower},
    Command{0x76, "SMUU", {80, 98}, compute, binary(2, 1), fixed::multiply_upper},
    Command{0x6F, "SDIV", {84, 94}, compute, binary(2, 1), fixed::divide},
    Command{0x74, "CHSS", {22, 24}, compute, unary(2), fixed::change_sign},

    Command{0x2C, "DADD", {20, 22}, compute, binary(4), fixed::add},
    Command{0x2D, "DSUB", {38, 40}, compute, binary(4), fixed::subtract},
    Command{0x2E, "DMUL", {194, 210}, compute, binary(4, 1), fixed::multiply_lower},
    Command{0x36, "DMUU", {182, 218}, compute, binary(4, 1), fixed::multiply_upper},
    Command{0x2F, "DDIV", {196, 210}, compute, binary(4, 1), fixed::divide},
    Command{0x34, "CHSD", {26, 28}, compute, unary(4), fixed::change_sign},

    Command{0x10, "FADD", {54, 368}, compute, binary(4, 1), floating::add},
    Command{0x11, "FSUB", {70, 370}, compute, binary(4, 1), floating::subtract},
    // The data sheet stops at 168, but AMD measured 173 to 175 for every product that needed normalising.
    Command{0x12, "FMUL", {146, 175}, compute, binary(4, 1), floating::multiply},
    Command{0x13, "FDIV", {154, 184}, compute, binary(4, 1), floating::divide},
    Command{0x15, "CHSF", {16, 20}, compute, unary(4), floating::change_sign},
    Command{0x1A, "PUPI", {16}, compute, {0, 4}, floating::pi},

    Command{0x1F, "FIXS", {90, 214}, compute, {1, 4, 2, 6}, floating::to_single},
    Command{0x1E, "FIXD", {90, 336}, compute, unary(4, 1), floating::to_double},
    Command{0x1D, "FLTS", {62, 156}, compute, {1, 2, 4, 4}, floating::from_integer},
    Command{0x1C, "FLTD", {56, 342}, compute, unary(4, 1), floating::from_integer},

    Command{0x01, "SQRT", {782, 870}, compute, unary(4, 1), floating::square_root},
    Command{0x02, "SIN", {3796, 4808}, compute, unary(4, 2), derived::sine},
    Command{0x03, "COS", {3840, 4878}, compute, unary(4, 2), derived::cosine},
    Command{0x04, "TAN", {4894, 5886}, compute, unary(4, 2), derived::tangent},
    Command{0x05, "ASIN", {6230, 7938}, compute, unary(4, 3), derived::arcsine},
    Command{0x06, "ACOS", {6304, 8284}, compute, unary(4, 3), derived::arccosine},
    Command{0x07, "ATAN", {4992, 6536}, compute, unary(4, 2), derived::arctangent},
    Command{0x08, "LOG", {4474, 7132}, compute, unary(4, 2), derived::common_logarithm},
    Command{0x09, "LN", {4298, 6956}, compute, unary(4, 2), derived::natural_logarithm},
    Command{0x0A, "EXP", {3794, 4878}, compute, unary(4, 2), derived::exponential},
    Command{0x0B, "PWR", {8290, 12032}, compute, binary(4, 2), derived::power},

    Command{0x77, "PTOS", {16}, copy, unary(2)},
    Command{0x37, "PTOD", {20}, copy, unary(4)},
    Command{0x17, "PTOF", {20}, copy, unary(4)},
    Command{0x78, "POPS", {10}, pop, unary(2)},
    Command{0x38, "POPD", {12}, pop, unary(4)},
    Command{0x18, "POPF", {12}, pop, unary(4)},
    Command{0x79, "XCHS", {18}, exchange, binary(2)},
    Command{0x39, "XCHD", {26}, exchange, binary(4)},
    Command{0x19, "XCHF", {26}, exchange, binary(4)},
};

constexpr Command undefined_command{0x00, "", {4}};

constexpr auto commands_by_code = [] {
    std::array<const Command*, service_bit> table{};
    table.fill(&undefined_command);
    for (const Command& command : command_list) {
        table[command.code] = &command;
    }
    return table;
}();

std::uint8_t sign_and_zero(const Stack& stack, unsigned width) {
    if (stack.number(width) == 0) {
        return zero_bit;
    }
    return stack.number(1) >= 0x80 ? sign_bit : 0;
}

Effect computed(const Command& command, const Operands& operands, Stack stack) {
    const Outcome outcome = command.operation(operands);
    Command::Shape shape = command.shape;
    if (shape.result_width < shape.width && outcome.flags == overflow_bit) {
        shape = unary(shape.width, 1);  // FIXS leaves a number that is too large as it was.
    }
    stack.drop(shape.operands * shape.width);
    stack.push(outcome.value, shape.result_width);
    stack.clear_bottom(shape.bytes_lost);
    return {stack, static_cast<std::uint8_t>(outcome.flags | sign_and_zero(stack, shape.result_width)),
            outcome.clocks};
}

}  // namespace

const Command& command_for(std::uint8_t code) {
    return *commands_by_code[code % service_bit];
}

Effect execute(std::uint8_t code, const Stack& stack) {
    const Command& command = command_for(code);
    const unsigned width = command.shape.width;
    const Operands operands{stack.number(width), stack.number(width, width), 8 * width, command.range};
    Stack after = stack;
    switch (command.kind) {
        case nothing: return {stack, 0, command.range.least};
        case compute: return computed(command, operands, stack);
        case copy: after.push(operands.a, width); break;
        case pop: after.drop(width); break;
        case exchange:
            after.drop(2 * width);
            after.push(operands.a, width);
            after.push(operands.b, width);
            break;
    }
    return {after, sign_and_zero(after, width), command.range.least};
}

}  // namespace sprocket::am9511
