#pragma once

#include "devices/am9511/operation.hpp"
#include "devices/am9511/real.hpp"

/// The basic commands on floating-point numbers, and the conversions.
namespace sprocket::am9511::floating {

[[nodiscard]] Outcome add(const Operands& operands);
[[nodiscard]] Outcome subtract(const Operands& operands);
[[nodiscard]] Outcome multiply(const Operands& operands);
[[nodiscard]] Outcome divide(const Operands& operands);
[[nodiscard]] Outcome square_root(const Operands& operands);
[[nodiscard]] Outcome change_sign(const Operands& operands);
[[nodiscard]] Outcome pi(const Operands& operands);

[[nodiscard]] Outcome from_integer(const Operands& operands);
[[nodiscard]] Outcome to_single(const Operands& operands);
[[nodiscard]] Outcome to_double(const Operands& operands);

/// Packs a result, and reports an exponent that does not fit.
[[nodiscard]] Outcome outcome_of(Float result, int clocks);

}  // namespace sprocket::am9511::floating
