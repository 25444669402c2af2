#include "toolchain/assembler/encoder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sprocket::assembler {
namespace {

constexpr std::string_view operand_slot = "{}";

Word read_register(const Operand& operand, Cursor& cursor) {
    std::vector<std::string_view> allowed;
    for (const Operand::Name& name : operand.names) {
        if (cursor.accept(name.text)) {
            return static_cast<Word>(name.value);
        }
        allowed.push_back(name.text);
    }
    throw cursor.unexpected(fmt::format("a register ({})", fmt::join(allowed, ", ")));
}

/// Takes one word or mark of punctuation from the front of `syntax`.
std::string_view take_literal(std::string_view& syntax) {
    const std::size_t letters = syntax.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const std::string_view literal = syntax.substr(0, std::max<std::size_t>(letters, 1));
    syntax.remove_prefix(literal.size());
    return literal;
}

}  // namespace

Encoder::Encoder(const InstructionSet& set) : set_(set) {
    for (const Form& form : set.forms) {
        forms_[form.mnemonic].push_back(&form);
    }
}

std::vector<std::string> Encoder::mnemonics() const {
    std::vector<std::string> names;
    names.reserve(forms_.size());
    for (const auto& [mnemonic, forms] : forms_) {
        names.push_back(mnemonic);
    }
    return names;
}

bool Encoder::is_register(std::string_view name) const {
    return std::ranges::any_of(set_.forms, [name](const Form& form) {
        return std::ranges::any_of(form.operands, [name](const Operand& operand) {
            return std::ranges::find(operand.names, name, &Operand::Name::text) != operand.names.end();
        });
    });
}

Encoding Encoder::encode(const std::string& mnemonic, Cursor operands, const Scope& scope,
                         bool after_prefix) const {
    std::optional<Encoding> out_of_range;
    SourceError syntax_error(operands.peek().place, "{} cannot be used here", mnemonic);
    std::size_t furthest = 0;
    for (const Form* form : forms_.at(mnemonic)) {
        if (!form->applies(after_prefix)) {
            continue;
        }
        Cursor cursor = operands;
        try {
            Encoding encoding = encode_as(*form, cursor, scope);
            if (cursor.at_end() && !encoding.error) {
                return encoding;
            }
            if (cursor.at_end()) {
                out_of_range = std::move(encoding);
            } else if (cursor.position() >= furthest) {
                furthest = cursor.position();
                syntax_error = cursor.unexpected("the end of the line");
            }
        } catch (const SourceError& error) {
            // The form that got furthest is the likeliest to have been meant.
            if (cursor.position() >= furthest) {
                furthest = cursor.position();
                syntax_error = error;
            }
        }
    }
    if (!out_of_range) {
        throw SourceError(syntax_error);
    }
    return *std::move(out_of_range);
}

Encoding Encoder::encode_as(const Form& form, Cursor& cursor, const Scope& scope) const {
    Encoding encoding{.form = &form};
    std::ranges::copy(form.words, encoding.words.begin());
    auto operand = form.operands.begin();
    for (std::string_view syntax = form.syntax; !syntax.empty();) {
        if (!syntax.starts_with(operand_slot)) {
            cursor.expect(take_literal(syntax));
            continue;
        }
        syntax.remove_prefix(operand_slot.size());
        if (operand->names.empty()) {
            if (operand->style == Operand::Style::number) {
                cursor.accept("#");
            }
            place_value(*operand, read_expression(cursor, scope), scope, encoding);
        } else {
            operand->insert(read_register(*operand, cursor), encoding.words);
        }
        ++operand;
    }
    return encoding;
}

void Encoder::place_value(const Operand& operand, const Expression& expression, const Scope& scope,
                          Encoding& encoding) const {
    if (expression.undefined != nullptr) {
        encoding.undefined = expression.undefined;
        return;
    }
    const bool absolute = operand.origin == Operand::Origin::absolute;
    const int bases = expression.value.bases - (absolute ? 0 : scope.here.bases);
    const std::optional<Word> field =
        operand.field_for(expression.value.number, static_cast<Address>(scope.here.number));
    if (bases != 0 && operand.relocation == 0) {
        encoding.error =
            SourceError(expression.place, "{}",
                        absolute ? "the loader cannot relocate an address in this operand"
                                 : "a relocatable program cannot branch to a fixed address; jump to it");
    } else if (!field && absolute) {
        encoding.error =
            SourceError(expression.place, "{} is out of range: this operand takes {} to {}",
                        expression.value.number, operand.least + operand.bias, operand.most + operand.bias);
    } else if (!field) {
        encoding.error = SourceError(expression.place, "the target {} is out of reach",
                                     set_.literal(expression.value.number));
    } else {
        operand.insert(*field, encoding.words);
        if (bases != 0) {
            encoding.relocations[operand.slices.front().word] = operand.relocation;
        }
    }
}

}  // namespace sprocket::assembler
