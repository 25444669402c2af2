#pragma once

#include <map>
#include <set>

#include "toolchain/assembler/expression.hpp"

namespace sprocket::assembler {

/// Turns MACRO-15's statements into words. An instruction is an expression in which mnemonics are values, and
/// perhaps after a space an operand. It gathers the literals and variables that they ask for.
class DecWords {
public:
    struct Made {
        std::int64_t value = 0;
        bool is_instruction = false;
        /// The first name that has no value yet. If there is one, `value` means nothing.
        const Token* undefined = nullptr;
    };
    struct Pool {
        std::vector<Token> variables;
        std::vector<std::pair<Word, Place>> literals;
    };

    DecWords(const InstructionSet& set, SymbolTable& symbols);

    [[nodiscard]] const std::map<std::string, const Form*>& mnemonics() const { return forms_; }
    void set_mode(std::size_t mode) { mode_ = mode; }
    [[nodiscard]] std::size_t mode() const { return mode_; }

    /// Reads up to the end of the statement.
    [[nodiscard]] Made read_word(Cursor& cursor, const Scope& scope);
    /// What has been gathered since the last one. Its variables are to go at `address`, and then its
    /// literals.
    [[nodiscard]] Pool take_pool(Address address);

private:
    [[nodiscard]] Made read_within(Cursor& cursor, const Scope& scope, std::size_t depth);
    [[nodiscard]] Expression read_operand(Cursor& cursor, const Scope& scope, std::size_t depth);
    [[nodiscard]] Word address_field(const Token& operation, Word word, const Expression& operand,
                                     const Scope& scope) const;
    [[nodiscard]] std::string pool_name() const { return "(" + std::to_string(pools_taken_); }

    SymbolTable& symbols_;
    std::map<std::string, const Form*> forms_;
    std::size_t mode_ = 0;
    Pool pool_;
    std::set<std::string> variables_;
    std::size_t pools_taken_ = 0;
    /// Of the literal just read.
    bool is_literal_ = false;
};

}  // namespace sprocket::assembler
