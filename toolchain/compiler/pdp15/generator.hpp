#pragma once

#include <array>

#include "toolchain/compiler/pdp15/routine.hpp"

namespace sprocket::compiler::pdp15 {

/// The longs and floats that code needs in memory, by their words.
using Constants = std::map<std::array<std::int64_t, 2>, const Symbol*>;

/// Makes the code of one function. generator.cpp has the statements, words.cpp the one-word arithmetic,
/// wides.cpp the two-word, and frames.cpp the places of variables.
///
/// Within a line of source it remembers what the registers hold. At a new line it forgets, so that the
/// debugger can change any variable there.
class Generator {
public:
    Generator(const Job& job, Constants& constants, Symbol& symbol)
        : job_(job), constants_(constants), function_(*symbol.function), routine_{&symbol} {}

    [[nodiscard]] Routine run();

private:
    using Mode = Operand::Mode;
    /// A word at `base` plus the value of `index`.
    struct Indexed {
        Tree index;
        Value base;
    };

    // Instructions.
    void emit(std::string_view mnemonic, Operand operand = {});
    /// For one that leaves AC alone.
    void emit_aside(std::string_view mnemonic, Operand operand = {});
    void emit_number(std::string_view mnemonic, std::int64_t number) {
        emit(mnemonic, {Mode::number, {nullptr, number}});
    }
    void emit_jump(Label label, Mode mode = Mode::label);
    void emit_label(Label label);
    void emit_load(const Operand& operand);
    void emit_store(const Operand& operand);
    void emit_add(std::int64_t number);
    void call_runtime(const std::string& name);
    void forget();

    // Statements.
    void generate(const Statement& statement);
    void evaluate(const Tree& tree);
    void store(const Tree& address, const Tree& value);
    void store_accumulator(const Tree& address, Scalar scalar);
    void branch(const Node& comparison, Label label);
    void select(const Statement& statement);
    void fill(const Statement& statement);
    void call(const Statement& statement);
    void leave(const Tree& value);
    /// Gives a tree that reads `tree`'s present value from a new temporary.
    Tree spilled(const Tree& tree);

    // Words, in AC.
    [[nodiscard]] static std::optional<Operand> plain_operand(const Tree& tree);
    [[nodiscard]] static Indexed indexed(const Tree& address);
    [[nodiscard]] static bool keeps_index(const Tree& tree, const Tree& index);
    [[nodiscard]] bool is_in_accumulator(const Tree& tree) const;
    void set_index(const Tree& index);
    Operand operand_at(const Tree& address);
    /// Leaves `left` in AC, and gives an operand for `right`. They may be exchanged if `commutes`.
    Operand pair(Tree left, Tree right, bool commutes);
    void pair_with_limit(const Tree& left, const Tree& right);
    void word(const Tree& tree);
    void word_sum(const Node& tree);
    void word_product(const Node& tree);
    void word_or(const Node& tree);
    void word_shift(const Node& tree);
    void store_word(const Tree& address, const Tree& value);
    void branch_on_words(const Node& comparison, Label label);
    void branch_on_signed(const Node& comparison, Label label);
    void branch_on_unsigned(const Node& comparison, Label label);
    void branch_on_sign(Op op, Label label);

    // Longs and floats, in the run-time's accumulators.
    [[nodiscard]] Tree wide_address(const Tree& tree);
    void wide(const Tree& tree);
    void wide_conversion(const Node& tree);
    void wide_binary(const Node& tree);
    void wide_operation(const Tree& left, const Tree& right, std::string_view name);
    void store_wide_accumulator(const Tree& address, Scalar scalar);
    void branch_on_wides(const Node& comparison, Label label);

    // Frames.
    void place_variables();
    void move_to_stack();
    void enter();
    void drop_unread_temporaries();
    void place_cells();

    const Job& job_;
    const Folder& folder_ = job_.program.folder;
    Constants& constants_;
    Function& function_;
    Routine routine_;
    /// In the order in which they are allocated.
    std::vector<const Symbol*> on_stack_;
    Place place_;
    std::size_t expression_ = 0;

    std::vector<Operand> in_ac_;
    Tree in_index_;
    Tree in_wide_accumulator_;
};

[[nodiscard]] inline bool is_wide(const Node& tree) {
    return tree.scalar.bits > word_bits;
}

[[nodiscard]] inline Operand literal(std::int64_t number) {
    return {Operand::Mode::literal, {nullptr, number & word_mask}};
}

}  // namespace sprocket::compiler::pdp15
