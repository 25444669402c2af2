#include "toolchain/preps/planner.hpp"

#include <set>

#include "toolchain/preps/assignment.hpp"
#include "toolchain/preps/set_up.hpp"
#include "toolchain/preps/task_list.hpp"

namespace sprocket::preps {
namespace {

/// The states, or if there are none, the values that change.
std::vector<Token> usually_printed(const Model& model, const BlockDiagram& diagram) {
    const bool has_states = std::ranges::any_of(model.equations, &Equation::is_state);
    std::vector<Token> names;
    for (const Equation& equation : model.equations) {
        if (has_states ? equation.is_state : !diagram.source_of(diagram.wire_of(equation.name)).fixed_value) {
            names.push_back(equation.name);
        }
    }
    return names;
}

/// T, and then each printed name once.
std::vector<Wire> printed_wires(const Model& model, const BlockDiagram& diagram) {
    std::vector<Token> names = model.printed.empty() ? usually_printed(model, diagram) : model.printed;
    names.insert(names.begin(), {Token::Kind::name, "T", {}});
    std::vector<Wire> wires;
    std::set<std::string_view> seen;
    for (const Token& name : names) {
        if (const Wire wire = diagram.wire_of(name); seen.insert(wire.name).second) {
            wires.push_back(wire);
        }
    }
    return wires;
}

/// Both are stored, or else both are computed in the cycle.
std::vector<Wire> plotted_wires(const Model& model, BlockDiagram& diagram) {
    const bool are_stored = std::ranges::all_of(model.plotted, [&](const Token& name) {
        return diagram.source_of(diagram.wire_of(name)).is_stored();
    });
    std::vector<Wire> wires;
    for (const Token& name : model.plotted) {
        const Wire wire = diagram.wire_of(name);
        wires.push_back({are_stored ? wire.node : diagram.computed(wire, name.place).node, wire.name});
    }
    return wires;
}

}  // namespace

Plan make_plan(const std::string& file_name, std::string_view text, PlanOptions options) {
    if (options.slaves < 1 || options.slaves > most_slaves) {
        throw Error("{}: PREPS has 1 to {} slaves, not {}", file_name, most_slaves, options.slaves);
    }
    const assembler::SourceFile file({file_name, to_bytes(text)});
    const Model model = read_model(file);
    BlockDiagram diagram(model);
    const std::vector<Wire> columns = printed_wires(model, diagram);
    const std::vector<Wire> axes = plotted_wires(model, diagram);
    std::vector<Wire> outputs = columns;
    outputs.insert(outputs.end(), axes.begin(), axes.end());
    const TaskList list(model, diagram, outputs);
    const SetUp set_up(model, diagram);

    Plan plan;
    set_up.apply_to(plan);
    plan.constants = list.constants();
    plan.tasks = list.tasks();
    for (Task& task : plan.tasks) {
        task.initial_value = set_up.initial_value(task.name);
    }
    for (const Wire column : columns) {
        plan.columns.push_back({std::string(column.name), list.operand(column)});
    }
    if (!axes.empty()) {
        plan.plot = {set_up.axis(axes[0].name, list.operand(axes[0])),
                     set_up.axis(axes[1].name, list.operand(axes[1]))};
    }
    plan.shares = assign_tasks(plan, options.slaves, options.rule);
    return plan;
}

}  // namespace sprocket::preps
