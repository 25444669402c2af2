// Statements, which become jumps and labels as they are read.

#include "toolchain/compiler/parser.hpp"

namespace sprocket::compiler {

/// From the opening brace up to the closing one.
void Parser::block_items() {
    const Place opening = take().place;
    while (!peek().is("}")) {
        if (peek().kind == Token::Kind::end) {
            throw SourceError(opening, "this '{{' has no '}}'");
        }
        statement_labels();
        if (starts_declaration(peek())) {
            declaration();
        } else if (is_identifier(peek()) && is_identifier(peek(1)) && find(peek().text) == nullptr) {
            throw SourceError(peek().place, "there is no type '{}'", peek().text);
        } else if (!peek().is("}")) {
            statement();
        }
    }
}

void Parser::statement() {
    statement_labels();
    const Token& first = peek();
    const Nesting nesting(depth_, first.place);
    code().begin(first.place);
    if (first.is("{")) {
        scopes_.emplace_back();
        block_items();
        close_scope(take().place);
    } else if (first.is("if")) {
        if_statement();
    } else if (accept("while")) {
        loop(first.place, bracketed_condition(), nullptr);
    } else if (accept("do")) {
        do_statement();
    } else if (accept("for")) {
        for_statement(first.place);
    } else if (accept("switch")) {
        switch_statement();
    } else if (accept("break") || accept("continue") || accept("goto")) {
        leaving_statement(first);
    } else if (accept("return")) {
        return_statement(first);
    } else if (!accept(";")) {
        code().perform(expression().tree);
        expect(";");
    }
}

void Parser::statement_labels() {
    for (;;) {
        if (peek().is("case") || peek().is("default")) {
            case_label();
        } else if (is_identifier(peek()) && peek(1).is(":")) {
            NamedLabel& label = named_label(peek());
            if (std::exchange(label.is_defined, true)) {
                throw SourceError(peek().place, "there is already a label '{}'", peek().text);
            }
            take();
            code().mark(label.label);
        } else {
            return;
        }
        expect(":");
    }
}

void Parser::case_label() {
    const Token& keyword = take();
    if (body_->selections.empty()) {
        throw SourceError(keyword.place, "this '{}' is in no switch", keyword.text);
    }
    Selection& selection = body_->selections.back();
    const Label label = code().new_label();
    const bool is_new =
        keyword.is("default")
            ? !std::exchange(selection.otherwise, label)
            : selection.cases
                  .emplace(operators_.converted(integer_constant("a case"), selection.type)->number, label)
                  .second;
    if (!is_new) {
        throw SourceError(keyword.place, "the switch already has this {}", keyword.text);
    }
    code().mark(label);
}

Parser::NamedLabel& Parser::named_label(const Token& name) {
    return body_->labels.try_emplace(name.text, NamedLabel{code().new_label(), name.place}).first->second;
}

Tree Parser::bracketed_condition() {
    expect("(");
    Tree condition = operators_.condition(expression());
    expect(")");
    return condition;
}

/// A chain of `else if` is one level, however long.
void Parser::if_statement() {
    const Label end = code().new_label();
    for (bool is_chained = true; is_chained;) {
        const Label otherwise = code().new_label();
        code().begin(take().place);
        code().jump_unless(bracketed_condition(), otherwise);
        statement();
        code().jump(end);
        code().mark(otherwise);
        const bool has_else = accept("else");
        is_chained = has_else && peek().is("if");
        if (has_else && !is_chained) {
            statement();
        }
    }
    code().mark(end);
}

void Parser::loop_body(Label next, Label end) {
    body_->breaks.push_back(end);
    body_->continues.push_back(next);
    statement();
    body_->breaks.pop_back();
    body_->continues.pop_back();
    code().mark(next);
}

/// The test stands at the bottom, which saves a jump on every turn. `step` may be null.
void Parser::loop(const Place& place, const Tree& condition, const Tree& step) {
    const Label top = code().new_label();
    const Label test = code().new_label();
    const Label end = code().new_label();
    code().begin(place);
    code().jump(test);
    code().mark(top);
    loop_body(code().new_label(), end);
    code().begin(place);
    if (step) {
        code().perform(step);
    }
    code().mark(test);
    code().jump_if(condition, top);
    code().mark(end);
}

void Parser::do_statement() {
    const Label top = code().new_label();
    const Label end = code().new_label();
    code().mark(top);
    loop_body(code().new_label(), end);
    code().begin(expect("while").place);
    code().jump_if(bracketed_condition(), top);
    code().mark(end);
    expect(";");
}

void Parser::for_statement(const Place& place) {
    expect("(");
    scopes_.emplace_back();
    if (starts_declaration(peek())) {
        declaration();
    } else if (!accept(";")) {
        code().perform(expression().tree);
        expect(";");
    }
    const Tree condition =
        peek().is(";") ? integer(folder_.int_scalar(), 1) : operators_.condition(expression());
    expect(";");
    const Tree step = peek().is(")") ? nullptr : expression().tree;
    expect(")");
    loop(place, condition, step);
    close_scope(tokens_[position_ - 1].place);
}

void Parser::switch_statement() {
    expect("(");
    const Expression value = operators_.promoted(expression());
    expect(")");
    if (!value.type->is(Shape::Kind::integer)) {
        throw SourceError(value.place, "a switch takes a whole number, not '{}'", value.type.spelling());
    }
    const Label end = code().new_label();
    code().add({.kind = Statement::Kind::select, .value = code().value_of(value.tree)});
    std::vector<Statement>& statements = body_->symbol.function->statements;
    const std::size_t select = statements.size() - 1;

    body_->selections.push_back({value.type});
    body_->breaks.push_back(end);
    statement();
    statements[select].cases = std::move(body_->selections.back().cases);
    statements[select].label = body_->selections.back().otherwise.value_or(end);
    body_->selections.pop_back();
    body_->breaks.pop_back();
    code().mark(end);
}

void Parser::leaving_statement(const Token& keyword) {
    const std::vector<Label>& targets = keyword.is("break") ? body_->breaks : body_->continues;
    if (!keyword.is("goto") && targets.empty()) {
        throw SourceError(keyword.place, "this '{}' is in no loop{}", keyword.text,
                          keyword.is("break") ? " or switch" : "");
    }
    code().jump(keyword.is("goto") ? named_label(expect_name("a label")).label : targets.back());
    expect(";");
}

void Parser::return_statement(const Token& keyword) {
    const Type type = body_->symbol.type->target;
    if (peek().is(";") != type->is(Shape::Kind::none)) {
        throw SourceError(
            keyword.place, "'{}' returns {}", body_->symbol.name,
            peek().is(";") ? fmt::format("'{}', so this needs a value", type.spelling()) : "nothing");
    }
    Tree value = peek().is(";") ? nullptr : operators_.converted(expression(), type);
    if (body_->result_address) {
        value = Operators::stored(body_->result_address, type, value);
    }
    const auto leave = [this](const Tree& result) {
        code().add({.kind = Statement::Kind::leave, .value = result});
    };
    value ? code().deliver(value, leave) : leave(nullptr);
    expect(";");
}

}  // namespace sprocket::compiler
