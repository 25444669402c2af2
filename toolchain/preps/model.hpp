#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "toolchain/preps/formula.hpp"
#include "toolchain/preps/vocabulary.hpp"

namespace sprocket::preps {

struct Equation {
    Token name;
    Formula formula;
    /// The formula is the name's derivative.
    bool is_state = false;
};

struct AxisRange {
    Token name;
    Formula low;
    Formula high;
};

/// A model as it is written. It points into its source file.
struct Model {
    std::vector<Equation> equations;
    /// Places in `equations`, by name in upper case.
    std::map<std::string, std::size_t> equation_numbers;
    /// Both by name in upper case.
    std::map<std::string, Equation> initial_values;
    std::map<std::string, AxisRange> ranges;

    /// Where each kind of line is, if there is one.
    std::map<Keyword, Place> keywords;
    Method method = Method::euler;
    Formula step;
    Formula until;
    std::optional<Formula> print_interval;
    std::optional<Formula> mantissa;
    bool rounds_symmetrically = false;
    bool is_partial_double = false;
    std::vector<Token> printed;
    /// Nothing, or across and then up.
    std::vector<Token> plotted;

    /// The place in `equations` of the one that defines `name`, or nothing for T. Refuses any other name.
    [[nodiscard]] std::optional<std::size_t> equation_of(const Token& name) const;
};

/// Refuses bad syntax, anything that is given twice, and a missing `step` or `until`.
[[nodiscard]] Model read_model(const assembler::SourceFile& file);

}  // namespace sprocket::preps
