#pragma once

#include "toolchain/assembler/symbols.hpp"

namespace sprocket::assembler {

/// What an expression may refer to.
struct Scope {
    const SymbolTable& symbols;
    /// The address of the statement.
    Value here;
    /// The base of bare digits. Under 10, a leading zero means octal.
    int radix;
};

struct Expression {
    Value value;
    Place place;
    /// The first name that has no value yet. If there is one, `value` means nothing.
    const Token* undefined = nullptr;
};

/// Reads and evaluates an expression with C's operators, in 64 bits.
[[nodiscard]] Expression read_expression(Cursor& cursor, const Scope& scope);

}  // namespace sprocket::assembler
