#include "toolchain/preps/task_list.hpp"

#include <algorithm>

#include "toolchain/preps/real.hpp"

namespace sprocket::preps {
namespace {

std::vector<bool> needed_nodes(const std::vector<Node>& nodes, std::vector<Wire> pending) {
    for (std::size_t node = 0; node < nodes.size() && nodes[node].is_stored(); ++node) {
        pending.push_back({node});
    }
    std::vector<bool> is_needed(nodes.size());
    while (!pending.empty()) {
        const std::size_t node = pending.back().node;
        pending.pop_back();
        if (!is_needed[node]) {
            is_needed[node] = true;
            pending.insert(pending.end(), nodes[node].inputs.begin(), nodes[node].inputs.end());
        }
    }
    return is_needed;
}

/// The longest chain of tasks that must be done in a cycle to give each node's value.
std::vector<std::size_t> node_levels(const std::vector<Node>& nodes) {
    std::vector<std::size_t> levels(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        if (!nodes[node].is_stored()) {
            for (const Wire input : nodes[node].inputs) {
                levels[node] = std::max(levels[node], levels[input.node] + 1);
            }
        }
    }
    return levels;
}

/// Blames the first task, in the order of the text, for which there is no room beside the clock.
[[noreturn]] void refuse_task_count(const Model& model, const std::vector<Node>& nodes,
                                    const std::vector<std::size_t>& task_nodes) {
    std::vector<Place> places;
    for (const std::size_t node : task_nodes) {
        if (nodes[node].block != Block::time) {
            places.push_back(nodes[node].place);
        }
    }
    std::ranges::sort(places, {}, [](const Place& place) { return std::pair(place.line, place.offset); });
    const Place& place = places[most_tasks - 1];
    const auto equation = std::ranges::find(model.equations, place.line,
                                            [](const Equation& each) { return each.name.place.line; });
    refuse(
        place,
        "the model needs {} tasks with the clock, but the comparator can number only {}; they run out at {}",
        task_nodes.size(), most_tasks,
        equation == model.equations.end() ? "the plot" : fmt::format("'{}'", equation->name.text));
}

}  // namespace

TaskList::TaskList(const Model& model, const BlockDiagram& diagram, const std::vector<Wire>& outputs)
    : diagram_(&diagram) {
    const std::vector<Node>& nodes = diagram.nodes();
    const std::vector<bool> is_needed = needed_nodes(nodes, outputs);
    std::vector<std::size_t> task_nodes;
    std::vector<std::size_t> constant_nodes;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        if (is_needed[node]) {
            (nodes[node].block ? task_nodes : constant_nodes).push_back(node);
        }
    }
    if (task_nodes.size() > most_tasks) {
        refuse_task_count(model, nodes, task_nodes);
    }
    for (const std::size_t node : constant_nodes) {
        add_constant(node);
    }
    const std::vector<std::size_t> levels = node_levels(nodes);
    std::ranges::sort(task_nodes, {}, [&](std::size_t node) { return std::pair(levels[node], node); });
    name_tasks(model, task_nodes);
    for (const std::size_t node : task_nodes) {
        connect(tasks_[places_.at(node)], nodes[node], model.method);
    }
}

Operand TaskList::operand(Wire wire) const {
    const Node& node = diagram_->source_of(wire);
    const std::size_t index = places_.at(wire.node);
    if (!node.block) {
        return {Operand::Source::constant, index};
    }
    return {node.is_stored() ? Operand::Source::previous : Operand::Source::present, index};
}

void TaskList::add_constant(std::size_t node) {
    const Node& constant = diagram_->nodes()[node];
    const Real real = to_real(*constant.fixed_value);
    const std::size_t index = std::ranges::find(constants_, real) - constants_.begin();
    if (index == most_constants) {
        refuse(constant.place, "a slave holds {} different constants, and {:g} is one more", most_constants,
               *constant.fixed_value);
    }
    if (index == constants_.size()) {
        constants_.push_back(real);
    }
    places_[node] = index;
}

void TaskList::name_tasks(const Model& model, const std::vector<std::size_t>& task_nodes) {
    std::size_t last_number = 0;
    for (const std::size_t number : task_nodes) {
        const Node& node = diagram_->nodes()[number];
        Task task{std::string(node.name), *node.block, {}, 0, static_cast<int>(node.place.line + 1)};
        while (task.name.empty()) {
            std::string name = fmt::format("A{}", ++last_number);
            if (!model.equation_numbers.contains(name)) {
                task.name = std::move(name);
            }
        }
        places_[number] = tasks_.size();
        tasks_.push_back(std::move(task));
    }
}

void TaskList::connect(Task& task, const Node& node, Method method) const {
    const bool lags = task.block == Block::integrate && is_parallel(method);
    for (const Wire input : node.inputs) {
        Operand value = operand(input);
        if (lags && value.source == Operand::Source::present) {
            value.source = Operand::Source::previous;
        }
        task.operands.push_back(value);
    }
    task.formula = formula_of(node);
}

std::string TaskList::name_of(Wire wire) const {
    const Node& node = diagram_->source_of(wire);
    if (node.block) {
        return tasks_[places_.at(wire.node)].name;
    }
    return wire.name.empty() ? fmt::format("{:.7g}", *node.fixed_value) : std::string(wire.name);
}

std::string TaskList::formula_of(const Node& node) const {
    if (node.block == Block::time) {
        return "TIME";
    }
    std::string left = name_of(node.inputs.front());
    if (has_two_operands(*node.block)) {
        return fmt::format("{} {} {}", left, word_for(*node.block, operator_spellings),
                           name_of(node.inputs.back()));
    }
    switch (*node.block) {
        case Block::copy: return left;
        case Block::negate: return "-" + left;
        case Block::integrate: return fmt::format("INT({})", left);
        default: return fmt::format("{}({})", word_for(*node.block, function_spellings), left);
    }
}

}  // namespace sprocket::preps
