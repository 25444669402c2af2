#include "toolchain/compiler/macros.hpp"

#include <algorithm>

namespace sprocket::compiler {
namespace {

Token string_token(std::string_view text, const Place& place) {
    std::string quoted = "\"";
    for (const char character : text) {
        quoted += character == '"' || character == '\\' ? "\\" : "";
        quoted += character;
    }
    return {Token::Kind::string, quoted + '"', place};
}

Token stringized(const Tokens& argument, const Place& place) {
    std::string text;
    for (const Token& token : argument) {
        text += (token.follows_blank && !text.empty() ? " " : "") + token.text;
    }
    return string_token(text, place);
}

Token pasted(const Token& left, const Token& right, const Place& place) {
    Tokens joined = tokenize(left.text + right.text, place);
    if (joined.size() != 1) {
        throw SourceError(place, "joining '{}' and '{}' with ## makes no token", left.text, right.text);
    }
    joined.front().follows_blank = left.follows_blank;
    return joined.front();
}

Token or_its_position(Token token) {
    if (token.is("__LINE__")) {
        return {Token::Kind::number, std::to_string(token.place.line + 1), token.place};
    }
    if (token.is("__FILE__")) {
        return string_token(token.place.file->name(), token.place);
    }
    return token;
}

}  // namespace

const Tokens* Macros::Macro::argument_for(const Token& token, const std::vector<Tokens>& arguments) const {
    const auto found = std::ranges::find(parameters, token.text);
    return found != parameters.end() ? &arguments[found - parameters.begin()] : nullptr;
}

bool Macros::is_defined(const std::string& name) const {
    return macros_.contains(name) || name == "__LINE__" || name == "__FILE__";
}

/// `line` starts at the opening bracket. Gives what follows the closing one.
std::span<const Token> Macros::read_parameters(std::span<const Token> line, Macro& macro) {
    macro.takes_arguments = true;
    if (line.size() > 1 && line[1].is(")")) {
        return line.subspan(2);
    }
    for (std::size_t at = 1; at + 1 < line.size(); at += 2) {
        macro.is_variadic = line[at].is("...");
        if (!macro.is_variadic && line[at].kind != Token::Kind::name) {
            throw SourceError(line[at].place, "expected a parameter's name, not '{}'", line[at].text);
        }
        macro.parameters.push_back(macro.is_variadic ? "__VA_ARGS__" : line[at].text);
        if (line[at + 1].is(")")) {
            return line.subspan(at + 2);
        }
        if (macro.is_variadic || !line[at + 1].is(",")) {
            break;
        }
    }
    throw SourceError(line.front().place, "this list of parameters has no ')'");
}

void Macros::define(std::span<const Token> line) {
    const Token& name = line.front();
    std::span<const Token> body = line.subspan(1);
    Macro macro;
    if (!body.empty() && body.front().is("(") && !body.front().follows_blank) {
        body = read_parameters(body, macro);
    }
    if (!body.empty() && (body.front().is("##") || body.back().is("##"))) {
        throw SourceError(name.place, "a macro cannot start or end with ##");
    }
    macro.body.assign(body.begin(), body.end());
    const Macro& known = macros_.try_emplace(name.text, macro).first->second;
    if (known.parameters != macro.parameters || known.takes_arguments != macro.takes_arguments ||
        !std::ranges::equal(known.body, macro.body, {}, &Token::text, &Token::text)) {
        throw SourceError(name.place, "the macro '{}' is already defined otherwise; #undef it first",
                          name.text);
    }
}

const Token* Macros::peek(Pending& pending) {
    for (; !pending.empty() && pending.back().kind == Token::Kind::end; pending.pop_back()) {
        macros_.at(pending.back().text).is_expanding = false;
    }
    return pending.empty() ? nullptr : &pending.back();
}

Token Macros::take(Pending& pending) {
    Token token = std::move(pending.back());
    pending.pop_back();
    tokens_read_ += assembler::token_cost(token.text);
    assembler::check_token_count(tokens_read_, token.place);
    const auto macro = token.kind == Token::Kind::name ? macros_.find(token.text) : macros_.end();
    token.is_inert = token.is_inert || (macro != macros_.end() && macro->second.is_expanding);
    return token;
}

std::vector<Tokens> Macros::take_arguments(Pending& pending, const Token& name, const Macro& macro) {
    const std::size_t wanted = macro.parameters.size();
    std::vector<Tokens> arguments(1);
    take(pending);
    for (int depth = 0;;) {
        if (peek(pending) == nullptr) {
            throw SourceError(name.place, "this use of the macro '{}' has no ')'", name.text);
        }
        Token token = take(pending);
        depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
        if (depth < 0) {
            break;
        }
        if (depth == 0 && token.is(",") && (!macro.is_variadic || arguments.size() != wanted)) {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(std::move(token));
        }
    }
    const bool lacks_only_extras = macro.is_variadic && arguments.size() + 1 == wanted;
    if (lacks_only_extras || (arguments.size() == 1 && arguments.front().empty() && wanted == 0)) {
        arguments.resize(wanted);
    }
    if (arguments.size() != wanted) {
        throw SourceError(name.place, "the macro '{}' takes {} argument{}, not {}", name.text, wanted,
                          wanted == 1 ? "" : "s", arguments.size());
    }
    return arguments;
}

Tokens Macros::substitute(const Token& name, const Macro& macro, const std::vector<Tokens>& arguments) {
    const Tokens& body = macro.body;
    Tokens result;
    bool has_left = false;  // Whether a ## here would have anything to join to.
    for (std::size_t at = 0; at < body.size(); ++at) {
        const bool is_pasted = body[at].is("##");
        at += is_pasted ? 1 : 0;
        const Token& token = body[at];
        const Token following = at + 1 < body.size() ? body[at + 1] : Token{};
        Tokens piece{{token.kind, token.text, name.place}};
        if (const Tokens* quoted = token.is("#") ? macro.argument_for(following, arguments) : nullptr) {
            piece = {stringized(*quoted, name.place)};
            ++at;
        } else if (const Tokens* argument = macro.argument_for(token, arguments)) {
            piece = is_pasted || following.is("##") ? *argument : expand(*argument);
        }
        if (piece.empty()) {
            has_left = has_left && is_pasted;
            continue;
        }
        piece.front().follows_blank = result.empty() ? name.follows_blank : token.follows_blank;
        if (is_pasted && has_left) {
            piece.front() = pasted(result.back(), piece.front(), name.place);
            result.pop_back();
        }
        has_left = true;
        result.insert(result.end(), piece.begin(), piece.end());
    }
    return result;
}

Tokens Macros::expand(std::span<const Token> text) {
    if (text.empty()) {
        return {};
    }
    const Nesting nesting(depth_, text.front().place);
    Tokens result;
    for (Pending pending(text.rbegin(), text.rend()); peek(pending) != nullptr;) {
        Token token = take(pending);
        const auto found =
            token.kind == Token::Kind::name && !token.is_inert ? macros_.find(token.text) : macros_.end();
        const auto is_at_bracket = [&] { return peek(pending) != nullptr && pending.back().is("("); };
        if (found == macros_.end() || (found->second.takes_arguments && !is_at_bracket())) {
            result.push_back(or_its_position(std::move(token)));
            continue;
        }
        Macro& macro = found->second;
        const Tokens expansion =
            substitute(token, macro,
                       macro.takes_arguments ? take_arguments(pending, token, macro) : std::vector<Tokens>{});
        macro.is_expanding = true;
        pending.push_back({Token::Kind::end, token.text});
        pending.insert(pending.end(), expansion.rbegin(), expansion.rend());
    }
    return result;
}

}  // namespace sprocket::compiler
