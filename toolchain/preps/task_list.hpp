#pragma once

#include <map>
#include <vector>

#include "toolchain/preps/block_diagram.hpp"

namespace sprocket::preps {

/// Numbers and names the nodes that a run needs: the states, the clock, and then the others level by level.
class TaskList {
public:
    /// `outputs` are printed or plotted. Refuses more tasks or constants than the machine holds.
    TaskList(const Model& model, const BlockDiagram& diagram, const std::vector<Wire>& outputs);

    /// With no initial values.
    [[nodiscard]] const std::vector<Task>& tasks() const { return tasks_; }
    [[nodiscard]] const std::vector<Real>& constants() const { return constants_; }
    /// Where cycle n finds the value that `wire` has at step n.
    [[nodiscard]] Operand operand(Wire wire) const;

private:
    void add_constant(std::size_t node);
    void name_tasks(const Model& model, const std::vector<std::size_t>& task_nodes);
    void connect(Task& task, const Node& node, Method method) const;
    [[nodiscard]] std::string name_of(Wire wire) const;
    [[nodiscard]] std::string formula_of(const Node& node) const;

    const BlockDiagram* diagram_;
    std::vector<Task> tasks_;
    std::vector<Real> constants_;
    /// From a node to its place in `tasks_` or in `constants_`.
    std::map<std::size_t, std::size_t> places_;
};

}  // namespace sprocket::preps
