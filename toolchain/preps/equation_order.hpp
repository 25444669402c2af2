#pragma once

#include <vector>

#include "toolchain/preps/model.hpp"

namespace sprocket::preps {

/// The places of all the model's equations, each after those of the values that it uses. A state's value is
/// known when a step starts, so it sets no order. Refuses an unknown name and an algebraic loop.
[[nodiscard]] std::vector<std::size_t> equation_order(const Model& model);

}  // namespace sprocket::preps
