#pragma once

#include <map>
#include <string>

#include "toolchain/preps/block_diagram.hpp"

namespace sprocket::preps {

/// The values that the master works out before a run.
class SetUp {
public:
    /// Refuses a value that depends on a state or T, or is out of its range.
    SetUp(const Model& model, BlockDiagram& diagram);

    /// Sets the method, the arithmetic, the steps and the print interval.
    void apply_to(Plan& plan) const;
    [[nodiscard]] Real initial_value(std::string_view state) const;
    [[nodiscard]] Axis axis(std::string_view name, Operand value) const;

private:
    struct Edges {
        double low = -4;
        double high = 4;
    };

    double value_of(const Formula& formula, std::string_view what);
    std::int64_t whole_value_of(const Formula& formula, std::string_view what, std::int64_t least,
                                std::int64_t most);
    void find_steps();
    void find_arithmetic();
    void find_initial_values();
    void find_edges();

    const Model* model_;
    BlockDiagram* diagram_;
    Arithmetic arithmetic_;
    double step_ = 0;
    double until_ = 0;
    std::int64_t last_step_ = 0;
    std::int64_t print_interval_ = 1;
    /// Both by name in upper case.
    std::map<std::string, Real> initial_values_;
    std::map<std::string, Edges> edges_;
};

}  // namespace sprocket::preps
