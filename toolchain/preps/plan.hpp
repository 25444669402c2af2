#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sprocket::preps {

/// The comparator has six bits.
inline constexpr std::size_t most_tasks = 64;
/// The motherboard has 15 slots, and the interface computer takes one.
inline constexpr std::size_t most_slaves = 14;
/// Different ones, in a model.
inline constexpr std::size_t most_constants = 128;
inline constexpr unsigned full_mantissa = 24;

/// A number in the Am9511's format.
using Real = std::uint32_t;

/// The routines of a slave's library.
enum class Block {
    add,
    subtract,
    multiply,
    divide,
    power,
    negate,
    copy,
    sqrt,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    log,
    ln,
    exp,
    integrate,
    /// Counts the steps, and gives T.
    time,
};

enum class Method { euler, ab2, p1, p2, p3, p4 };
enum class Rule { fill_up, critical_path };

/// How the slaves compute, for the report's experiments with short words.
struct Arithmetic {
    unsigned mantissa = full_mantissa;
    bool rounds_symmetrically = false;
    bool is_partial_double = false;
};

struct Operand {
    enum class Source {
        constant,
        /// A task's result in this cycle, which must be waited for.
        present,
        /// A task's result in the cycle before.
        previous,
    };
    Source source = Source::constant;
    /// In `Plan::constants` or in `Plan::tasks`.
    std::size_t index = 0;

    bool operator==(const Operand&) const = default;
};

/// In cycle n, `integrate` and `time` give the values of step n + 1, and every other block those of step n.
/// So a state or T is always read as `previous`, and so is the derivative that a P method integrates.
struct Task {
    std::string name;
    Block block = Block::copy;
    /// Left, then right. An integrator has its derivative, and `time` has none.
    std::vector<Operand> operands;
    /// Of an integrator.
    Real initial_value = 0;
    int line = 0;
    /// For people, in the model's names: "K4 * X1".
    std::string formula{};
};

struct Column {
    std::string name;
    Operand value;
};

struct Axis {
    std::string name;
    /// Never a constant. Both axes have the same `Source`, so that they belong to the same step.
    Operand value;
    /// The values at the edges of the screen.
    double low = 0;
    double high = 0;
};

/// All that the master needs to set up a run.
struct Plan {
    std::vector<Real> constants;
    /// A task's place here is its number on the bus.
    std::vector<Task> tasks;
    /// For each slave, its tasks in the order in which it runs them. A share may be empty.
    std::vector<std::vector<std::size_t>> shares;

    Method method = Method::euler;
    Arithmetic arithmetic;
    /// In seconds, and as the slaves get it.
    double step = 0;
    Real step_value = 0;
    /// The run ends with this step, the first being step 0.
    std::int64_t last_step = 0;

    /// T comes first.
    std::vector<Column> columns;
    std::int64_t print_interval = 1;
    std::optional<std::array<Axis, 2>> plot;
};

}  // namespace sprocket::preps
