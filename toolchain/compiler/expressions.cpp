// The syntax of expressions. `Operators` has their meaning.

#include <algorithm>

#include "core/names.hpp"
#include "toolchain/compiler/literals.hpp"
#include "toolchain/compiler/parser.hpp"

namespace sprocket::compiler {
namespace {

/// Zero for what is no binary operator.
int precedence_of(const Token& token) {
    static const std::map<std::string_view, int> levels{
        {"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4},  {"&", 5}, {"==", 6}, {"!=", 6}, {"<", 7},  {">", 7},
        {"<=", 7}, {">=", 7}, {"<<", 8}, {">>", 8}, {"+", 9}, {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};
    const auto found = levels.find(token.text);
    return found != levels.end() ? found->second : 0;
}

/// A chain such as a + b + c is read in a loop, but its tree is walked by recursion.
Expression of_limited_height(Expression expression) {
    constexpr std::size_t greatest_height = 500;
    if (expression.tree->height > greatest_height) {
        throw SourceError(expression.place, "more than the limit of {} operations in a row", greatest_height);
    }
    return expression;
}

}  // namespace

Expression Parser::expression() {
    Expression result = assignment();
    while (accept(",")) {
        result = of_limited_height(operators_.sequence(result, assignment()));
    }
    return result;
}

Expression Parser::assignment() {
    Expression target = conditional();
    if (peek().kind != Token::Kind::punctuation || !peek().text.ends_with('=')) {
        return target;
    }
    const Token& mark = take();
    const Nesting nesting(depth_, mark.place);
    return operators_.assigned(mark, target, assignment());
}

Expression Parser::conditional() {
    Expression test = binary(1);
    if (!peek().is("?")) {
        return test;
    }
    const Nesting nesting(depth_, take().place);
    const Expression if_true = expression();
    expect(":");
    return operators_.chosen(test, if_true, conditional());
}

Expression Parser::binary(int least_precedence) {
    Expression left = unary();
    while (precedence_of(peek()) >= least_precedence) {
        const Token& mark = take();
        left = of_limited_height(operators_.binary(mark, left, binary(precedence_of(mark) + 1)));
    }
    return left;
}

Expression Parser::unary() {
    const Nesting nesting(depth_, peek().place);
    if (peek().is("++") || peek().is("--")) {
        const Token& mark = take();
        return operators_.stepped(mark, unary(), false);
    }
    if (peek().text.size() == 1 && std::string_view("+-~!*&").find(peek().text) != std::string_view::npos) {
        const Token& mark = take();
        return operators_.prefixed(mark, unary());
    }
    if (peek().is("sizeof")) {
        const Place place = take().place;
        return operators_.size_of(is_at_bracketed_type() ? bracketed_type() : unary().type, place);
    }
    if (is_at_bracketed_type()) {
        const Place place = peek().place;
        const Type type = bracketed_type();
        Expression result = operators_.cast(unary(), type);
        result.place = place;
        return result;
    }
    return postfix(primary());
}

bool Parser::is_at_bracketed_type() const {
    return peek().is("(") && starts_declaration(peek(1));
}

Type Parser::bracketed_type() {
    const Place place = take().place;
    const Type type = type_name();
    expect(")");
    if (peek().is("{")) {
        throw outside_subset(place, "a compound literal", "declare a variable");
    }
    return type;
}

Expression Parser::postfix(Expression operand) {
    for (;; operand = of_limited_height(operand)) {
        const Token& mark = peek();
        if (accept("[")) {
            const Expression index = expression();
            expect("]");
            if (operand.type->is_arithmetic() && index.type->is_arithmetic()) {
                throw SourceError(mark.place, "'{}' is no array or pointer, and has no elements",
                                  operand.type.spelling());
            }
            operand =
                operators_.dereferenced(operators_.binary({mark.kind, "+", mark.place}, operand, index));
        } else if (accept("(")) {
            operand = operators_.call(operand, arguments());
        } else if (accept(".") || accept("->")) {
            const Expression record = mark.is(".") ? operand : operators_.dereferenced(operand);
            operand = operators_.member(record, expect_name("a member's name"));
        } else if (accept("++") || accept("--")) {
            operand = operators_.stepped(mark, operand, true);
        } else {
            return operand;
        }
    }
}

std::vector<Expression> Parser::arguments() {
    std::vector<Expression> values;
    if (!peek().is(")")) {
        do {
            values.push_back(assignment());
        } while (accept(","));
    }
    expect(")");
    return values;
}

Expression Parser::primary() {
    const Token& token = peek();
    if (token.kind == Token::Kind::number || token.kind == Token::Kind::character) {
        return constant_in(take(), program_);
    }
    if (token.kind == Token::Kind::string) {
        std::vector<std::int64_t> codes;
        while (peek().kind == Token::Kind::string) {
            std::ranges::copy(codes_in(take(), program_), std::back_inserter(codes));
        }
        return string_of(codes, token.place);
    }
    if (is_identifier(token) && !starts_declaration(token)) {
        return identifier();
    }
    if (!accept("(")) {
        throw unexpected("a value");
    }
    if (peek().is("{")) {
        throw outside_subset(token.place, "a statement within an expression");
    }
    Expression inner = expression();
    expect(")");
    return inner;
}

Expression Parser::identifier() {
    const Token& name = take();
    if ((peek().kind == Token::Kind::string || peek().kind == Token::Kind::character) &&
        !peek().follows_blank) {
        throw outside_subset(name.place, "a wide character or string");
    }
    if (name.is("__func__") && body_) {
        return string_of({body_->symbol.name.begin(), body_->symbol.name.end()}, name.place);
    }
    const Meaning* meaning = find(name.text);
    if (meaning == nullptr) {
        std::vector<std::string> known;
        for (const Scope& scope : scopes_) {
            for (const auto& [each, ignored] : scope.names) {
                known.push_back(each);
            }
        }
        const std::string advice = suggestion(name.text, known);
        const std::string_view otherwise = peek().is("(") ? "; is an #include missing?" : "";
        throw SourceError(name.place, "'{}' is not declared{}", name.text,
                          advice.ends_with('?') ? advice : otherwise);
    }
    if (meaning->value) {
        return {meaning->value, meaning->type, name.place};
    }
    const Symbol& symbol = *meaning->symbol;
    return {folder_.address(symbol), symbol.type, name.place, !symbol.is_function()};
}

Expression Parser::string_of(const std::vector<std::int64_t>& codes, const Place& place) {
    Symbol*& text = strings_[codes];
    if (text == nullptr) {
        text = &program_.new_storage(Symbol::Kind::internal, std::ssize(codes) + 1, place);
        for (std::int64_t offset = 0; const std::int64_t code : codes) {
            text->initial[offset++] = integer(within_limit(text->type, place)->target->scalar, code);
        }
    }
    return {folder_.address(*text), text->type, place, true};
}

Expression Parser::integer_constant(std::string_view purpose) {
    Expression value = operators_.promoted(conditional());
    if (!value.type->is(Shape::Kind::integer) || !value.tree->is_integer()) {
        throw SourceError(value.place, "{} must be a constant whole number", purpose);
    }
    return value;
}

}  // namespace sprocket::compiler
