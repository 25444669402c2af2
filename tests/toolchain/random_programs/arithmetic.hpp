// What C's operators mean on the guest, spelt out for the twin.
#pragma once

#include "tests/toolchain/random_programs/dice.hpp"
#include "tests/toolchain/random_programs/effects.hpp"
#include "tests/toolchain/random_programs/types.hpp"

namespace sprocket::test::random_programs {

/// Its text can be any operator's operand.
struct Expression {
    Text text;
    const Type* type;
    Effects effects{};
};

Expression int_literal(int value);
/// These favour the values at which something wraps or is rounded.
Expression random_integer_literal(Dice& dice);
Expression random_float_literal(Dice& dice);
/// The digits may end in an exponent.
Expression float_literal(const std::string& digits);

/// The conversion that C makes unasked: only the twin's text changes.
Expression converted(const Expression& value, const Type& type);
Expression cast(const Expression& value, const Type& type);
/// The same float if it fits `type`, and otherwise one that does.
Expression fitted(const Expression& value, const Type& type);

Expression unary(const std::string& operation, const Expression& operand);
/// Any operator that does not assign.
Expression binary(const Expression& left, const std::string& operation, const Expression& right);
Expression conditional(const Expression& test, const Expression& if_true, const Expression& if_false);

/// These leave out the effect on `place`. An empty operation is plain assignment.
Expression assignment(const Expression& place, const std::string& operation, const Expression& value);
/// The operation is + or -.
Expression increment(const Expression& place, const std::string& operation, bool is_postfix);

}  // namespace sprocket::test::random_programs
