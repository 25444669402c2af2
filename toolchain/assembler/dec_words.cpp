#include "toolchain/assembler/dec_words.hpp"

#include "cpu/pdp15/registers.hpp"

namespace sprocket::assembler {
namespace {

using pdp15::word_mask;

bool ends_dec_word(const Cursor& cursor) {
    return cursor.at_end() || cursor.peek().is(")");
}

void check_dec_range(const Expression& expression, std::int64_t least, std::int64_t most) {
    if (expression.value.number < least || expression.value.number > most) {
        throw SourceError(expression.place, "{:o} is out of range: this takes {:o} to {:o}, in octal",
                          expression.value.number, least, most);
    }
}

/// The operand of what is no memory reference. A signed one may also be given by its bits.
Word dec_count_field(const Form* form, const Expression& operand) {
    if (form != nullptr && form->operands.empty() && form->mnemonic != "EAE" && form->mnemonic != "OPR") {
        throw SourceError(operand.place, "{} takes no operand; '!' joins it to another instruction",
                          form->mnemonic);
    }
    const Operand* const field =
        form != nullptr && !form->operands.empty() ? &form->operands.front() : nullptr;
    const Word mask = field != nullptr ? low_bits(field->slices.front().bits) : pdp15::bank_mask;
    const std::int64_t least = field != nullptr ? field->least : 0;
    const bool is_law = mask == pdp15::bank_mask && least < 0;  // Its opcode supplies the sign.
    check_dec_range(operand, is_law ? 2 * least : least, mask);
    return static_cast<Word>(operand.value.number) & mask;
}

}  // namespace

DecWords::DecWords(const InstructionSet& set, SymbolTable& symbols) : symbols_(symbols) {
    if (set.notation == Notation::dec) {
        for (const Form& form : set.forms) {
            forms_.try_emplace(form.mnemonic, &form);
        }
    }
}

DecWords::Made DecWords::read_word(Cursor& cursor, const Scope& scope) {
    const Made made = read_within(cursor, scope, 0);
    cursor.expect_end();
    return made;
}

DecWords::Made DecWords::read_within(Cursor& cursor, const Scope& scope, std::size_t depth) {
    const Token& operation = cursor.peek();
    if (depth > deepest_nesting) {
        throw SourceError(operation.place, "more than the limit of {} levels of brackets", deepest_nesting);
    }
    const auto form = operation.kind == Token::Kind::name && !symbols_.is_assigned(operation)
                          ? forms_.find(operation.text)
                          : forms_.end();
    const Expression first =
        operation.is("(") ? read_operand(cursor, scope, depth) : read_dec_field(cursor, scope);
    Made made{first.value.number, form != forms_.end(), first.undefined};
    const Word indirection = cursor.accept("*") ? pdp15::indirect_bit : 0;
    if (ends_dec_word(cursor)) {
        check_dec_range(first, -std::int64_t{word_mask} - 1, word_mask);
        made.value |= indirection;
        return made;
    }
    const Expression operand = read_operand(cursor, scope, depth);
    Word word = (static_cast<Word>(made.value) & word_mask) | indirection;
    const bool is_memory_reference = pdp15::opcode_of(word) < pdp15::Opcode::eae;
    if (const Token& comma = cursor.peek(); cursor.accept(",")) {
        cursor.expect("X");
        if (mode_ != 0 || !is_memory_reference) {
            throw SourceError(comma.place, "only a memory reference in page mode can be indexed");
        }
        word |= pdp15::index_bit;
    }
    made = {0, true, made.undefined != nullptr ? made.undefined : operand.undefined};
    if (made.undefined != nullptr) {
        return made;
    }
    if (is_memory_reference) {
        made.value = word | address_field(operation, word, operand, scope);
        return made;
    }
    made.value = word | dec_count_field(form != forms_.end() ? form->second : nullptr, operand);
    return made;
}

Expression DecWords::read_operand(Cursor& cursor, const Scope& scope, std::size_t depth) {
    const Place place = cursor.peek().place;
    if (const Token& name = cursor.peek();
        name.kind == Token::Kind::name && name.is_variable && variables_.insert(name.text).second) {
        pool_.variables.push_back(name);
    }
    if (!cursor.accept("(")) {
        is_literal_ = false;
        return read_expression(cursor, scope);
    }
    const Made literal = read_within(cursor, scope, depth + 1);
    cursor.accept(")");
    const Word word = static_cast<Word>(literal.value) & word_mask;
    const auto index =
        std::ranges::find(pool_.literals, word, &std::pair<Word, Place>::first) - pool_.literals.begin();
    if (index == std::ssize(pool_.literals)) {
        pool_.literals.emplace_back(word, place);
    }
    is_literal_ = true;
    // In the first pass the pool has no place, and any that the statement can reach will do.
    const std::optional<std::int64_t> start = symbols_.find_hidden(pool_name());
    return {{start ? *start + index : scope.here.number}, place, literal.undefined};
}

/// Cells 10 to 17 can be had from anywhere as pointers, and `0,X` is the start of any page.
Word DecWords::address_field(const Token& operation, Word word, const Expression& operand,
                             const Scope& scope) const {
    const Address mask = mode_ == 0 ? pdp15::page_mask : pdp15::bank_mask;
    const std::int64_t address = operand.value.number;
    const std::int64_t first = scope.here.number & ~std::int64_t{mask};
    const bool is_pointer = (word & pdp15::indirect_bit) != 0 && address >= 010 && address <= 017;
    const bool is_offset = pdp15::opcode_of(word) == pdp15::Opcode::cal ||
                           (address == 0 && (word & pdp15::index_bit & ~mask) != 0);
    const bool is_in_reach = (address >= first && address <= first + mask) || is_pointer ||
                             (is_offset && address >= 0 && address <= mask);
    if (!is_in_reach) {
        throw SourceError(operand.place,
                          "the {} {:o} is out of reach: from here {} reaches only its own {}, {:o} to {:o}{}",
                          is_literal_ ? "literal at" : "address", address, operation.text,
                          mode_ == 0 ? "page" : "bank", first, first + mask,
                          is_literal_ ? "; put a .LTORG within it" : "");
    }
    return static_cast<Word>(address) & mask;
}

DecWords::Pool DecWords::take_pool(Address address) {
    Pool pool = std::exchange(pool_, {});
    std::erase_if(pool.variables, [this](const Token& name) { return symbols_.is_defined_above(name); });
    if (!pool.literals.empty()) {
        symbols_.define_hidden(pool_name(), address + std::ssize(pool.variables),
                               pool.literals.front().second);
    }
    ++pools_taken_;
    return pool;
}

}  // namespace sprocket::assembler
