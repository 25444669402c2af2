#pragma once

#include <string>
#include <vector>

namespace sprocket::test {

struct RandomModel {
    std::string text;
    /// T comes first.
    std::vector<std::string> columns;
    /// What it prints, worked out in double precision without the planner.
    std::vector<std::vector<double>> rows;
};

/// How far from `rows` a run with 24-bit mantissas may be. No value's magnitude is above 2.
inline constexpr double random_model_tolerance = 2e-5;

/// A well-conditioned PREPS model of at most 8 steps. Any 6 seeds in a row use every method, and any 20 every
/// operator and function. A seed gives the same model on every host.
[[nodiscard]] RandomModel random_model(unsigned seed);

}  // namespace sprocket::test
