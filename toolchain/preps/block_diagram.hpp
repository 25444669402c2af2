#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "toolchain/preps/model.hpp"

namespace sprocket::preps {

/// The output of a node.
struct Wire {
    std::size_t node = 0;
    /// What the model calls it at this use, if anything. Equal constants are one node with several names.
    std::string_view name{};
};

struct Node {
    /// A constant has none.
    std::optional<Block> block;
    std::vector<Wire> inputs;
    /// Its value on the host, if it depends on no state or T. Of a task's, no run makes use.
    std::optional<double> fixed_value;
    Place place;
    /// The first that the model gives it.
    std::string_view name{};

    /// Whether a cycle starts with its value known.
    [[nodiscard]] bool is_stored() const { return block == Block::integrate || block == Block::time; }
};

/// A model's equations as connected blocks, in which no two compute the same thing.
class BlockDiagram {
public:
    explicit BlockDiagram(const Model& model);

    /// The integrators are first, and then the clock. Every other node comes after its inputs.
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
    [[nodiscard]] const Node& source_of(Wire wire) const { return nodes_[wire.node]; }

    /// Of T or of a defined name.
    [[nodiscard]] Wire wire_of(const Token& name) const;
    /// Adds the nodes that `formula` needs.
    Wire wire_of(const Formula& formula);
    /// A task that gives the same value in this cycle: the source itself, or a copy of a constant or stored
    /// one.
    Wire computed(Wire wire, const Place& place);

private:
    void connect(const Equation& equation, Wire& wire);
    Wire constant(double value, const Place& place);
    Wire operation(Block block, const std::vector<Wire>& inputs, const Place& place);
    Wire power(Wire base, Wire exponent, const Place& place);

    const Model* model_;
    std::vector<Node> nodes_;
    /// For each equation, the value of its name.
    std::vector<Wire> named_;
    Wire clock_;
    std::map<double, std::size_t> constants_;
    std::map<std::tuple<Block, std::size_t, std::size_t>, std::size_t> operations_;
};

/// Whether its integrators take the derivative of the step before.
[[nodiscard]] constexpr bool is_parallel(Method method) {
    return method != Method::euler && method != Method::ab2;
}

}  // namespace sprocket::preps
