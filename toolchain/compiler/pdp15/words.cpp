// One-word arithmetic and comparisons. The PDP-15 can add, but has no subtract, no OR and no signed compare.

#include <algorithm>

#include "toolchain/compiler/pdp15/generator.hpp"

namespace sprocket::compiler::pdp15 {
namespace {

/// Whether the node's own work may change XR and LR.
bool needs_runtime(const Node& tree) {
    const bool is_by_constant = !tree.operands.empty() && tree.right()->is_integer();
    if (tree.op == Op::multiply || tree.op == Op::divide_unsigned || tree.op == Op::remainder_unsigned) {
        return is_wide(tree) || !is_by_constant;
    }
    return is_wide(tree) || tree.op == Op::divide || tree.op == Op::remainder;
}

/// Only 15 bits of a pointer count, so it must be a true address.
bool can_be_pointer(const Node& fixed) {
    return fixed.symbol != nullptr ? fixed.number >= -first_address && fixed.number < fixed.symbol->type->size
                                   : fixed.number >= 0 && fixed.number < memory_words;
}

Value value_in(const Node& fixed) {
    return {fixed.symbol, fixed.symbol != nullptr ? fixed.number : fixed.number & word_mask};
}

}  // namespace

// Operands

/// What an instruction can name with no help from a register.
std::optional<Operand> Generator::plain_operand(const Tree& tree) {
    if (tree->is_fixed()) {
        return Operand{Mode::literal, value_in(*tree)};
    }
    if (tree->op != Op::load) {
        return std::nullopt;
    }
    const Node& address = *tree->left();
    if (address.op == Op::address) {
        return Operand{Mode::cell, value_in(address)};
    }
    const Node* const pointer = address.op == Op::load ? address.left().get() : nullptr;
    if (pointer != nullptr && pointer->op == Op::address && pointer->symbol->is_automatic() &&
        pointer->symbol->type->size == 1 && pointer->number == 0) {
        return Operand{Mode::through, {pointer->symbol}};
    }
    return std::nullopt;
}

Generator::Indexed Generator::indexed(const Tree& address) {
    if (address->op == Op::add && address->right()->is_fixed() && can_be_pointer(*address->right())) {
        return {address->left(), value_in(*address->right())};
    }
    return {address, {}};
}

/// Whether XR, if it holds `index`, still does after `tree` is worked out.
bool Generator::keeps_index(const Tree& tree, const Tree& index) {
    if (needs_runtime(*tree)) {
        return false;
    }
    if (tree->op == Op::load) {
        return plain_operand(tree) || are_same(indexed(tree->left()).index, index);
    }
    return std::ranges::all_of(tree->operands,
                               [&index](const Tree& each) { return keeps_index(each, index); });
}

bool Generator::is_in_accumulator(const Tree& tree) const {
    if (is_wide(*tree)) {
        return are_same(tree, in_wide_accumulator_);
    }
    const std::optional<Operand> operand = plain_operand(tree);
    return operand && std::ranges::count(in_ac_, *operand) > 0;
}

void Generator::set_index(const Tree& index) {
    if (!are_same(index, in_index_)) {
        word(index);
        emit_aside("PAX");
        in_index_ = index;
    }
}

/// It may use AC.
Operand Generator::operand_at(const Tree& address) {
    if (const std::optional<Operand> plain = plain_operand(load(word_scalar, address))) {
        return *plain;
    }
    const auto [index, base] = indexed(address);
    set_index(index);
    return {Mode::indexed, base};
}

Operand Generator::pair(Tree left, Tree right, bool commutes) {
    if (commutes && plain_operand(left) && (is_in_accumulator(right) || !plain_operand(right))) {
        std::swap(left, right);
    }
    const bool is_ready =
        plain_operand(right) || (right->op == Op::load && keeps_index(left, indexed(right->left()).index));
    const Tree ready = is_ready ? right : spilled(right);
    const Operand operand = ready->is_fixed() ? *plain_operand(ready) : operand_at(ready->left());
    word(left);
    return operand;
}

/// Leaves `left` in AC and `right` in LR.
void Generator::pair_with_limit(const Tree& left, const Tree& right) {
    const Tree ready = contains(left, needs_runtime) ? spilled(left) : left;
    word(right);
    emit_aside("PAL");
    word(ready);
}

// Arithmetic

void Generator::word(const Tree& tree) {
    switch (tree->op) {
        case Op::constant:
        case Op::address: emit_load(*plain_operand(tree)); break;
        case Op::load: emit_load(operand_at(tree->left())); break;
        case Op::negate:
        case Op::complement:
            word(tree->left());
            emit(tree->op == Op::negate ? "TCA" : "CMA");
            break;
        case Op::truncate:
            if (tree->left()->op == Op::load) {
                word(load(word_scalar, folder_.plus(tree->left()->left(), 1)));
                break;
            }
            [[fallthrough]];
        case Op::integer_of_real:
            wide(tree->left());
            call_runtime(tree->op == Op::truncate ? "long.to_int" : "real.to_int");
            break;
        case Op::add:
        case Op::subtract: word_sum(*tree); break;
        case Op::bit_and:
        case Op::bit_xor:
            emit(tree->op == Op::bit_and ? "AND" : "XOR", pair(tree->left(), tree->right(), true));
            break;
        case Op::bit_or: word_or(*tree); break;
        case Op::shift_left:
        case Op::shift_right:
        case Op::shift_right_unsigned: word_shift(*tree); break;
        default: word_product(*tree);
    }
}

void Generator::word_sum(const Node& tree) {
    if (tree.op == Op::add && tree.right()->is_integer()) {
        word(tree.left());
        emit_add(tree.right()->number);
    } else if (tree.op == Op::add) {
        emit("TAD", pair(tree.left(), tree.right(), true));
    } else if (plain_operand(tree.right()) && !plain_operand(tree.left())) {
        word(tree.left());  // a - b is ~(~a + b).
        emit("CMA");
        emit("TAD", *plain_operand(tree.right()));
        emit("CMA");
    } else {
        emit("TAD", pair(node(Op::negate, word_scalar, {tree.right()}), tree.left(), false));
    }
}

/// The low word of a product is the same with or without signs.
void Generator::word_product(const Node& tree) {
    static const std::map<Op, std::string> routines{{Op::multiply, "word.multiply"},
                                                    {Op::divide, "word.divide"},
                                                    {Op::divide_unsigned, "word.divide_unsigned"},
                                                    {Op::remainder, "word.remainder"},
                                                    {Op::remainder_unsigned, "word.remainder_unsigned"}};
    if (needs_runtime(tree)) {
        pair_with_limit(tree.left(), tree.right());
        call_runtime(routines.at(tree.op));
        return;
    }
    word(tree.left());
    emit(tree.op == Op::multiply ? "MUL" : "IDIV");
    emit_number("", tree.right()->number & word_mask);
    if (tree.op != Op::remainder_unsigned) {
        emit("LACQ");
    }
}

void Generator::word_or(const Node& tree) {
    const Operand operand = pair(tree.left(), tree.right(), true);
    if (operand.mode == Mode::literal && operand.value.symbol == nullptr) {
        emit("AND", literal(~operand.value.number));
        emit("XOR", operand);
        return;
    }
    emit("LMQ");
    emit("LAC", operand);
    emit("OMQ");
}

/// The EAE fills from the link, which LRSS first sets to the sign.
void Generator::word_shift(const Node& tree) {
    constexpr std::int64_t count_field = 077;
    struct Shift {
        std::string_view mnemonic;
        std::int64_t code;
        std::string_view by_one;
    };
    static const std::map<Op, Shift> shifts{{Op::shift_left, {"ALS", 0640700, "RCL"}},
                                            {Op::shift_right, {"LRSS", 0660500, ""}},
                                            {Op::shift_right_unsigned, {"LRS", 0640500, "RCR"}}};
    const Shift& shift = shifts.at(tree.op);
    const Tree& count = tree.right();
    const Tree instruction =
        count->is_integer()
            ? nullptr
            : spilled(folder_.plus(folder_.binary(Op::bit_and, count, integer(word_scalar, count_field)),
                                   shift.code));
    word(tree.left());
    if (!instruction && count->number == 1 && !shift.by_one.empty()) {
        emit(shift.by_one);
        return;
    }
    if (tree.op != Op::shift_right) {
        emit("CLL");
    }
    instruction ? emit("XCT", *plain_operand(instruction))
                : emit_number(shift.mnemonic, count->number & count_field);
}

void Generator::store_word(const Tree& address, const Tree& value) {
    const Tree target = load(word_scalar, address);
    const bool is_increment = are_same(value, folder_.plus(target, 1));
    if (is_increment || value->is_zero()) {
        emit(is_increment ? "ISZ" : "DZM", operand_at(address));
        if (is_increment) {
            emit("NOP");
        }
        forget();
        return;
    }
    const bool is_ready = plain_operand(target) || keeps_index(value, indexed(address).index);
    const Operand operand = operand_at(is_ready ? address : spilled(address));
    word(value);
    emit_store(operand);
}

// Comparisons

/// Of AC against zero.
void Generator::branch_on_sign(Op op, Label label) {
    static const std::map<Op, std::string_view> skips_unless{{Op::equal, "SNA"}, {Op::not_equal, "SZA"},
                                                             {Op::less, "SPA"},  {Op::not_less, "SMA"},
                                                             {Op::below, "SPA"}, {Op::not_below, "SMA"}};
    emit_aside(skips_unless.at(op));
    emit_jump(label);
}

void Generator::branch_on_words(const Node& comparison, Label label) {
    if (comparison.op == Op::below || comparison.op == Op::not_below) {
        branch_on_unsigned(comparison, label);
    } else if (comparison.right()->is_zero()) {
        word(comparison.left());
        branch_on_sign(comparison.op, label);
    } else if (comparison.op == Op::less || comparison.op == Op::not_less) {
        branch_on_signed(comparison, label);
    } else {
        emit_aside("SAD", pair(comparison.left(), comparison.right(), true));
        if (comparison.op == Op::not_equal) {
            emit_aside("SKP");
        }
        emit_jump(label);
    }
}

/// A difference can overflow only if the signs differ, and then the sign of the left is the answer. Between
/// two variables, the index group's loop test compares exactly.
void Generator::branch_on_signed(const Node& comparison, Label label) {
    if (comparison.right()->is_integer()) {
        word(comparison.left());
        emit(comparison.right()->number > 0 ? "SMA" : "SPA");
        emit_add(-comparison.right()->number);
        branch_on_sign(comparison.op, label);
        return;
    }
    pair_with_limit(comparison.left(), comparison.right());
    emit_aside("PAX");
    in_index_ = comparison.left();
    emit_aside("AXS", {Mode::number});
    if (comparison.op == Op::not_less) {
        emit_aside("SKP");
    }
    emit_jump(label);
}

/// a - k carries unless a is below k, and ~a + b carries if a is below b.
void Generator::branch_on_unsigned(const Node& comparison, Label label) {
    const bool is_by_constant = comparison.right()->is_integer() && !comparison.right()->is_zero();
    if (is_by_constant) {
        word(comparison.left());
        emit("CLL");
        emit("TAD", literal(-comparison.right()->number));
    } else {
        const Operand right = pair(comparison.left(), comparison.right(), false);
        emit("CMA!CLL");
        emit("TAD", right);
    }
    emit((comparison.op == Op::below) == is_by_constant ? "SNL" : "SZL");
    emit_jump(label);
}

}  // namespace sprocket::compiler::pdp15
