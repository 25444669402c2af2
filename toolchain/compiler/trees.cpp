#include "toolchain/compiler/trees.hpp"

#include <algorithm>

namespace sprocket::compiler {
namespace {

std::int64_t wrapped(Scalar scalar, std::int64_t value) {
    const unsigned spare = 64 - scalar.bits;
    return scalar.bits == 0 ? 0 : (value << spare) >> spare;
}

}  // namespace

std::uint64_t Node::magnitude() const {
    const unsigned spare = 64 - scalar.bits;
    return static_cast<std::uint64_t>(number) << spare >> spare;
}

Tree integer(Scalar scalar, std::int64_t value) {
    return node(Op::constant, scalar, {}, wrapped(scalar, value));
}

Tree real(Scalar scalar, double value) {
    return std::make_shared<const Node>(Node{.scalar = scalar, .real = value});
}

Tree address_of(Scalar scalar, const Symbol& symbol, std::int64_t offset) {
    return std::make_shared<const Node>(
        Node{.op = Op::address, .scalar = scalar, .number = wrapped(scalar, offset), .symbol = &symbol});
}

Tree node(Op op, Scalar scalar, std::vector<Tree> operands, std::int64_t number) {
    Node made{.op = op, .scalar = scalar, .operands = std::move(operands), .number = number};
    made.is_pure = op < Op::equal;
    for (const Tree& operand : made.operands) {
        made.is_pure = made.is_pure && operand->is_pure;
        made.height = std::max(made.height, operand->height + 1);
    }
    return std::make_shared<const Node>(std::move(made));
}

Tree load(Scalar scalar, Tree address) {
    return node(Op::load, scalar, {std::move(address)});
}

Tree opposite_of(const Tree& comparison) {
    // They are listed in pairs.
    constexpr int first = static_cast<int>(Op::equal);
    const auto op = static_cast<Op>(first + ((static_cast<int>(comparison->op) - first) ^ 1));
    return node(op, comparison->scalar, comparison->operands);
}

bool is_commutative(Op op) {
    return op == Op::add || op == Op::multiply || op == Op::bit_and || op == Op::bit_or ||
           op == Op::bit_xor || op == Op::equal || op == Op::not_equal;
}

bool are_same(const Tree& one, const Tree& other) {
    if (one == other || !one || !other) {
        return one == other;
    }
    return one->op == other->op && one->scalar == other->scalar && one->number == other->number &&
           one->real == other->real && one->symbol == other->symbol &&
           std::ranges::equal(one->operands, other->operands, are_same);
}

bool contains(const Tree& tree, const std::function<bool(const Node&)>& test) {
    return tree && (test(*tree) || std::ranges::any_of(tree->operands, [&test](const Tree& operand) {
                        return contains(operand, test);
                    }));
}

void for_each_address(const Tree& tree, const std::function<void(const Node&)>& visit) {
    static_cast<void>(contains(tree, [&visit](const Node& each) {
        if (each.op == Op::address) {
            visit(each);
        }
        return false;
    }));
}

}  // namespace sprocket::compiler
