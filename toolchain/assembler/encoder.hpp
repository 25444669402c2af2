#pragma once

#include <map>
#include <optional>

#include "cpu/instruction_set.hpp"
#include "toolchain/assembler/expression.hpp"

namespace sprocket::assembler {

struct Encoding {
    const Form* form = nullptr;
    InstructionWords words{};
    /// The loader's tag for each word.
    InstructionWords relocations{};
    /// With either of these the words mean nothing, but their number is right, so later labels stay in place.
    const Token* undefined = nullptr;
    std::optional<SourceError> error{};
};

/// Turns instructions into words, by a CPU's table.
class Encoder {
public:
    explicit Encoder(const InstructionSet& set);

    [[nodiscard]] bool knows(const std::string& mnemonic) const { return forms_.contains(mnemonic); }
    [[nodiscard]] std::vector<std::string> mnemonics() const;
    [[nodiscard]] bool is_register(std::string_view name) const;

    /// Throws if the operands fit the syntax of no form.
    [[nodiscard]] Encoding encode(const std::string& mnemonic, Cursor operands, const Scope& scope,
                                  bool after_prefix) const;

private:
    [[nodiscard]] Encoding encode_as(const Form& form, Cursor& cursor, const Scope& scope) const;
    void place_value(const Operand& operand, const Expression& expression, const Scope& scope,
                     Encoding& encoding) const;

    const InstructionSet& set_;
    std::map<std::string, std::vector<const Form*>> forms_;
};

}  // namespace sprocket::assembler
