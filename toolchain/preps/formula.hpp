#pragma once

#include <vector>

#include "toolchain/preps/line_scanner.hpp"
#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

struct Term {
    enum class Kind { number, name, operation };
    Kind kind = Kind::number;
    Token token;
    double number = 0;
    Block block = Block::copy;
};

/// An expression in postfix order, so that nothing recurses over it.
struct Formula {
    std::vector<Term> terms;
    Place place;
};

enum class FormulaEnd {
    at_no_operator,
    /// Also before the sign of another value, as in "-2 -1".
    at_signed_value,
};

/// Reads as much of the line as makes an expression. PI and a negated number each become one number.
[[nodiscard]] Formula read_formula(LineScanner& line, FormulaEnd end = FormulaEnd::at_no_operator);

/// Refuses a `value` that the Am9511 cannot hold. The message calls it `what`.
void check_fits(const Place& place, std::string_view what, double value);

}  // namespace sprocket::preps
