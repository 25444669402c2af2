#include "toolchain/compiler/pdp15/generator.hpp"

#include <algorithm>

namespace sprocket::compiler::pdp15 {

Routine Generator::run() {
    place_variables();
    place_ = routine_.symbol->place;
    enter();
    for (const Statement& statement : function_.statements) {
        if (statement.place.line != place_.line || statement.place.file != place_.file) {
            forget();
        }
        place_ = statement.place;
        expression_ = statement.expression;
        generate(statement);
    }
    drop_unread_temporaries();
    place_cells();
    return std::move(routine_);
}

// Instructions

void Generator::emit_aside(std::string_view mnemonic, Operand operand) {
    routine_.code.push_back({mnemonic, operand, place_});
}

void Generator::emit(std::string_view mnemonic, Operand operand) {
    emit_aside(mnemonic, operand);
    in_ac_.clear();
}

void Generator::emit_jump(Label label, Mode mode) {
    emit_aside("JMP", {mode, {nullptr, static_cast<std::int64_t>(label)}});
}

void Generator::emit_label(Label label) {
    emit_aside("", {Mode::label, {nullptr, static_cast<std::int64_t>(label)}});
    forget();
}

void Generator::emit_load(const Operand& operand) {
    constexpr std::int64_t least_by_law = 0760000;
    if (std::ranges::count(in_ac_, operand) > 0) {
        return;
    }
    const bool is_number = operand.mode == Mode::literal && operand.value.symbol == nullptr;
    if (is_number && operand.value.number <= 1) {
        emit(operand.value.number == 0 ? "CLA" : "CLA!IAC");
    } else if (is_number && operand.value.number >= least_by_law) {
        emit_number("LAW", operand.value.number - word_mask - 1);
    } else {
        emit("LAC", operand);
    }
    if (operand.mode == Mode::literal || operand.mode == Mode::cell) {
        in_ac_.push_back(operand);
    }
}

void Generator::emit_store(const Operand& operand) {
    emit_aside("DAC", operand);
    const bool is_temporary =
        operand.mode == Mode::cell && operand.value.symbol->kind == Symbol::Kind::temporary;
    if (operand.mode == Mode::cell) {
        in_ac_.push_back(operand);
    }
    if (is_temporary) {
        routine_.code.back().fills = operand.value.symbol;
    } else {
        in_index_ = in_wide_accumulator_ = nullptr;
    }
}

/// It is always one instruction, so that a skip can pass it.
void Generator::emit_add(std::int64_t number) {
    constexpr std::int64_t reach_of_aac = 0400;
    if (number == 1) {
        emit("IAC");
    } else if (number >= -reach_of_aac && number < reach_of_aac) {
        emit_number("AAC", number);
    } else {
        emit("TAD", literal(number));
    }
}

void Generator::call_runtime(const std::string& name) {
    emit("JMS", {Mode::cell, {&job_.linker.label(name)}});
    forget();
}

void Generator::forget() {
    in_ac_.clear();
    in_index_ = in_wide_accumulator_ = nullptr;
}

// Statements

void Generator::generate(const Statement& statement) {
    switch (statement.kind) {
        case Statement::Kind::body:
            routine_.prologue_words = routine_.code_words();
            forget();
            break;
        case Statement::Kind::label: emit_label(statement.label); break;
        case Statement::Kind::jump: emit_jump(statement.label); break;
        case Statement::Kind::branch: branch(*statement.value, statement.label); break;
        case Statement::Kind::select: select(statement); break;
        case Statement::Kind::store: store(statement.address, statement.value); break;
        case Statement::Kind::fill: fill(statement); break;
        case Statement::Kind::call: call(statement); break;
        case Statement::Kind::leave: leave(statement.value); break;
    }
}

void Generator::evaluate(const Tree& tree) {
    is_wide(*tree) ? wide(tree) : word(tree);
}

Tree Generator::spilled(const Tree& tree) {
    Symbol& temporary = job_.program.new_storage(Symbol::Kind::temporary, folder_.size_of(tree->scalar));
    temporary.expression = expression_;
    evaluate(tree);
    store_accumulator(folder_.address(temporary), tree->scalar);
    return load(tree->scalar, folder_.address(temporary));
}

void Generator::store(const Tree& address, const Tree& value) {
    if (!is_wide(*value)) {
        store_word(address, value);
        return;
    }
    const Tree safe_address = contains(address, is_wide) ? spilled(address) : address;
    wide(value);
    store_wide_accumulator(safe_address, value->scalar);
}

/// `address` is that of a variable, or a plain operand.
void Generator::store_accumulator(const Tree& address, Scalar scalar) {
    if (scalar.bits > word_bits) {
        store_wide_accumulator(address, scalar);
    } else {
        emit_store(*plain_operand(load(scalar, address)));
    }
}

void Generator::branch(const Node& comparison, Label label) {
    is_wide(*comparison.left()) ? branch_on_wides(comparison, label) : branch_on_words(comparison, label);
}

/// A case costs three words in a chain of comparisons, and one in a table.
void Generator::select(const Statement& statement) {
    const std::map<std::int64_t, Label>& cases = statement.cases;
    const std::int64_t least = cases.empty() ? 0 : cases.begin()->first;
    const std::int64_t span = cases.empty() ? 0 : cases.rbegin()->first - least + 1;
    constexpr std::int64_t words_before_table = 9;
    if (is_wide(*statement.value) || span + words_before_table >= 3 * std::ssize(cases)) {
        const Tree value = spilled(statement.value);
        for (const auto& [number, label] : cases) {
            branch(*node(Op::equal, word_scalar, {value, integer(value->scalar, number)}), label);
        }
        emit_jump(statement.label);
        return;
    }
    word(folder_.plus(statement.value, -least));
    emit_aside("PAX");
    emit_aside("CLL");
    emit("TAD", literal(-span));
    emit("SZL");
    emit_jump(statement.label);
    const Label table = ++function_.label_count;
    emit_jump(table, Mode::table);
    emit_label(table);
    for (std::int64_t number = least; number < least + span; ++number) {
        emit_jump(cases.contains(number) ? cases.at(number) : statement.label);
    }
}

void Generator::fill(const Statement& statement) {
    emit_load(literal(-statement.size));
    emit_store({Mode::cell, {&job_.linker.label("block.count")}});
    statement.value ? pair_with_limit(statement.address, statement.value) : word(statement.address);
    call_runtime(statement.value ? "block.copy" : "block.clear");
}

void Generator::call(const Statement& statement) {
    Tree callee = statement.value;
    std::vector<Tree> arguments = statement.arguments;
    const bool is_direct = callee->op == Op::address;
    // A function that calls itself overwrites its own parameters with the arguments.
    const bool may_overwrite =
        statement.may_recur && arguments.size() > 1 && (!is_direct || callee->symbol == routine_.symbol);
    if (!is_direct && (may_overwrite || !plain_operand(load(word_scalar, callee)))) {
        callee = spilled(callee);
    }
    for (Tree& argument : arguments) {
        argument = may_overwrite && !argument->is_fixed() ? spilled(argument) : argument;
    }
    if (statement.may_recur) {
        emit_load({Mode::literal, {routine_.descriptor}});
        call_runtime("frame.save");
    }
    std::int64_t offset = 0;
    for (std::size_t index = arguments.size(); index-- > 1;) {
        offset -= folder_.size_of(arguments[index]->scalar);
        store(folder_.plus(callee, offset), arguments[index]);
    }
    if (!arguments.empty()) {
        evaluate(arguments.front());
    }
    emit("JMS", *plain_operand(load(word_scalar, callee)));
    forget();
    if (statement.may_recur) {
        call_runtime("frame.restore");
    }
    if (statement.address) {
        store_accumulator(statement.address, statement.result);
    }
}

void Generator::leave(const Tree& value) {
    if (value) {
        evaluate(value);
    }
    if (!on_stack_.empty()) {
        emit("LMQ");
        emit("LAC", {Mode::cell, {routine_.pointers.at(on_stack_.front())}});
        emit("DAC", {Mode::cell, {&job_.linker.label("frame.top")}});
        emit("LACQ");
    }
    emit("JMP", {Mode::through, {routine_.symbol}});
}

}  // namespace sprocket::compiler::pdp15
