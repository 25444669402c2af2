#pragma once

#include "devices/am9511/operation.hpp"

/// The commands that sum a Chebyshev series.
namespace sprocket::am9511::derived {

[[nodiscard]] Outcome sine(const Operands& operands);
[[nodiscard]] Outcome cosine(const Operands& operands);
[[nodiscard]] Outcome tangent(const Operands& operands);
[[nodiscard]] Outcome arcsine(const Operands& operands);
[[nodiscard]] Outcome arccosine(const Operands& operands);
[[nodiscard]] Outcome arctangent(const Operands& operands);
[[nodiscard]] Outcome common_logarithm(const Operands& operands);
[[nodiscard]] Outcome natural_logarithm(const Operands& operands);
[[nodiscard]] Outcome exponential(const Operands& operands);
/// B to the power A.
[[nodiscard]] Outcome power(const Operands& operands);

}  // namespace sprocket::am9511::derived
