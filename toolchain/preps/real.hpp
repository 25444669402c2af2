#pragma once

#include "toolchain/preps/plan.hpp"

namespace sprocket::preps {

/// Whether `value` is zero, or rounds to a magnitude that the Am9511 has: from 2^-65 to just under 2^63.
[[nodiscard]] bool fits_real(double value);

/// The nearest number to `value`, which must fit. A tie goes to the even one.
[[nodiscard]] Real to_real(double value);

/// Exact.
[[nodiscard]] double from_real(Real real);

}  // namespace sprocket::preps
