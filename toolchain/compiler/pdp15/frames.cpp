// Where a function's variables lie.
//
// Before a call that can come back into it, a function copies its cells to the stack, and afterwards copies
// them back. That would undo what was stored through a pointer meanwhile, and be slow for an array. So in
// such a function those variables live on the stack, each behind a cell that points to it.

#include <algorithm>

#include "toolchain/compiler/pdp15/generator.hpp"

namespace sprocket::compiler::pdp15 {
namespace {

/// A bigger variable is only ever reached through a literal, and need not take room in its function's page.
constexpr std::int64_t largest_in_page = 16;

/// Adds the variables whose addresses `tree` uses for more than a load or store at a fixed place.
void find_escapes(const Tree& tree, bool is_accessed, std::set<const Symbol*>& escapes) {
    if (tree->op == Op::address && !is_accessed && tree->symbol->is_automatic()) {
        escapes.insert(tree->symbol);
    }
    for (const Tree& operand : tree->operands) {
        find_escapes(operand, tree->op == Op::load, escapes);
    }
}

}  // namespace

void Generator::place_variables() {
    if (std::ranges::none_of(function_.statements, &Statement::may_recur)) {
        return;
    }
    Symbol& descriptor = job_.program.new_storage(Symbol::Kind::local, 1);
    descriptor.name = "frame";
    routine_.descriptor = &descriptor;

    std::set<const Symbol*> escapes;
    for (Statement& statement : function_.statements) {
        statement.for_each_tree([&](const Tree& tree) {
            if (tree) {
                find_escapes(tree, &tree == &statement.address, escapes);
            }
        });
    }
    for (const auto* variables : {&function_.parameters, &function_.locals}) {
        std::ranges::copy_if(*variables, std::back_inserter(on_stack_), [&escapes](const Symbol* variable) {
            return escapes.contains(variable) ||
                   (variable->is_automatic() && variable->type->size > largest_in_page);
        });
    }
    move_to_stack();
}

void Generator::move_to_stack() {
    for (const Symbol* variable : on_stack_) {
        if (variable->type->size >= memory_words) {
            throw SourceError(variable->place, "this takes {} words, and memory has {}", variable->type->size,
                              memory_words);
        }
        Symbol& pointer = job_.program.new_storage(Symbol::Kind::local, 1);
        pointer.name = variable->name + ".at";
        routine_.pointers[variable] = &pointer;
    }
    const auto through_pointer = [this](const Tree& leaf) {
        const auto pointer = routine_.pointers.find(leaf->symbol);
        return pointer == routine_.pointers.end()
                   ? leaf
                   : folder_.plus(load(word_scalar, folder_.address(*pointer->second)), leaf->number);
    };
    for (Statement& statement : function_.statements) {
        statement.for_each_tree(
            [&](Tree& tree) { tree = folder_.with_leaves_changed(tree, through_pointer); });
    }
}

void Generator::enter() {
    if (!function_.parameters.empty()) {
        const Symbol& first = *function_.parameters.front();
        store_accumulator(folder_.address(first), first.type->scalar);
    }
    for (const Symbol* variable : on_stack_) {
        const Tree pointer = folder_.address(*routine_.pointers.at(variable));
        emit_load(literal(variable->type->size));
        call_runtime("frame.allocate");
        store_accumulator(pointer, word_scalar);
        if (std::ranges::count(function_.parameters, variable) > 0) {
            store(load(word_scalar, pointer), load(variable->type->scalar, folder_.address(*variable)));
        }
    }
}

void Generator::drop_unread_temporaries() {
    std::set<const Symbol*> read;
    for (const Instruction& instruction : routine_.code) {
        if (instruction.fills == nullptr) {
            read.insert(instruction.operand.value.symbol);
        }
    }
    std::erase_if(routine_.code, [&read](const Instruction& instruction) {
        return instruction.fills != nullptr && !read.contains(instruction.fills);
    });
}

/// Temporaries of different full expressions share cells.
void Generator::place_cells() {
    std::set<const Symbol*> named;
    std::map<const Symbol*, std::int64_t> offsets;
    std::map<std::size_t, std::int64_t> words_for_expression;
    std::int64_t shared_words = 0;
    for (const Instruction& instruction : routine_.code) {
        const Symbol* symbol = instruction.operand.value.symbol;
        if (named.insert(symbol).second && symbol != nullptr && symbol->kind == Symbol::Kind::temporary &&
            symbol->type->size <= largest_in_page) {
            std::int64_t& words = words_for_expression[symbol->expression];
            offsets[symbol] = std::exchange(words, words + symbol->type->size);
            shared_words = std::max(shared_words, words);
        }
    }
    if (routine_.descriptor != nullptr) {
        routine_.cells.push_back(routine_.descriptor);
    }
    for (const Symbol* local : function_.locals) {
        if (local->is_automatic() && named.contains(local) && !offsets.contains(local)) {
            (local->type->size <= largest_in_page ? routine_.cells : routine_.outside).push_back(local);
        }
    }
    for (const Symbol* variable : on_stack_) {
        routine_.cells.push_back(routine_.pointers.at(variable));
    }
    if (shared_words > 0) {
        Symbol& shared = job_.program.new_storage(Symbol::Kind::local, shared_words);
        shared.name = "spare";
        routine_.cells.push_back(&shared);
        for (Instruction& instruction : routine_.code) {
            Value& value = instruction.operand.value;
            if (const auto offset = offsets.find(value.symbol); offset != offsets.end()) {
                value = {&shared, offset->second + value.number};
            }
        }
    }
    std::ranges::copy(function_.parameters, std::back_inserter(routine_.cells));
}

}  // namespace sprocket::compiler::pdp15
