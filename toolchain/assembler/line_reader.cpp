#include "toolchain/assembler/line_reader.hpp"

#include <algorithm>
#include <utility>

namespace sprocket::assembler {
namespace {

/// Commas within brackets do not divide arguments. MACRO-15's brackets need not close, so there they all do.
std::vector<std::vector<Token>> split_arguments(Cursor cursor, Notation notation) {
    std::vector<std::vector<Token>> arguments(cursor.at_end() ? 0 : 1);
    for (int depth = 0; !cursor.at_end();) {
        const Token& token = cursor.take();
        depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
        if (token.is(",") && (depth <= 0 || notation == Notation::dec)) {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(token);
        }
    }
    return arguments;
}

/// Moves `start` past the statement that begins there.
std::vector<Token> take_statement(std::vector<Token>& line, std::size_t& start) {
    const std::span rest = std::span(line).subspan(start);
    const auto divider = std::ranges::find_if(rest, [](const Token& token) { return token.is(";"); });
    if (divider == rest.end()) {
        line.erase(line.begin(), line.end() - std::ssize(rest));
        start = 0;
        return std::exchange(line, {});
    }
    std::vector<Token> statement(rest.begin(), divider);
    statement.push_back({Token::Kind::end, "", divider->place});
    start += statement.size();
    return statement;
}

std::size_t cost_of(const std::vector<Token>& tokens) {
    std::size_t cost = 0;
    for (const Token& token : tokens) {
        cost += token_cost(token.text);
    }
    return cost;
}

/// A directive stands first, or after a label and perhaps its colon.
bool has_directive(const std::vector<Token>& tokens, std::string_view directive) {
    const Cursor cursor(tokens);
    const bool has_colon = cursor.peek(1).is(":");
    const bool may_be_label = cursor.peek().place.offset == 0 || directive == "MACRO";
    return has_colon ? cursor.peek(2).is(directive)
                     : cursor.peek().is(directive) || (may_be_label && cursor.peek(1).is(directive));
}

}  // namespace

void LineReader::include(const SourceFile& file, const Place& origin) {
    push({.kind = Frame::Kind::file, .block = {&file, 0, file.lines().size()}, .origin = origin});
}

void LineReader::expand(const Macro& macro, const Token& name, Cursor arguments) {
    std::vector<std::vector<Token>> values = split_arguments(arguments, notation_);
    if (values.size() != macro.parameters.size()) {
        throw SourceError(name.place, "the macro '{}' takes {} argument{}, not {}", name.spelling(),
                          macro.parameters.size(), macro.parameters.size() == 1 ? "" : "s", values.size());
    }
    Frame frame{
        .kind = Frame::Kind::macro, .block = macro.body, .origin = name.place, .expansion = ++expansions_};
    for (std::size_t index = 0; index < values.size(); ++index) {
        frame.arguments[macro.parameters[index]] = std::move(values[index]);
    }
    push(std::move(frame));
}

void LineReader::repeat(Block body, std::size_t count, const Place& origin) {
    if (count > 0 && body.first < body.end) {
        push({Frame::Kind::repeat, body, origin, count, frames_.back().expansion, frames_.back().arguments});
    }
}

void LineReader::push(Frame frame) {
    if (frames_.size() > deepest_nesting) {
        throw FatalSourceError(frame.origin, "more than the limit of {} levels of macros and includes",
                               deepest_nesting);
    }
    frame.next = frame.block.first;
    frame.serial = ++serials_used_;
    frames_.push_back(std::move(frame));
}

std::optional<std::vector<Token>> LineReader::next_line() {
    while (!frames_.empty()) {
        Frame& frame = frames_.back();
        if (frame.line.empty() && frame.next < frame.block.end) {
            frame.line = substituted(frame, tokenize(*frame.block.file, frame.next++, notation_));
        }
        if (!frame.line.empty()) {
            return take_statement(frame.line, frame.next_token);
        }
        if (--frame.turns_left > 0) {
            frame.next = frame.block.first;
            frame.serial = ++serials_used_;
        } else {
            frames_.pop_back();
        }
    }
    return std::nullopt;
}

std::vector<Token> LineReader::substituted(const Frame& frame, std::vector<Token> tokens) {
    spend(cost_of(tokens), tokens.front().place);
    if (frame.expansion == 0) {
        return tokens;
    }
    std::vector<Token> line;
    for (Token& token : tokens) {
        const auto argument =
            token.kind == Token::Kind::name ? frame.arguments.find(token.text) : frame.arguments.end();
        if (argument != frame.arguments.end()) {
            spend(cost_of(argument->second), token.place);
            const auto first = line.insert(line.end(), argument->second.begin(), argument->second.end());
            if (first != line.end()) {
                first->follows_blank = token.follows_blank;
            }
        } else {
            token.expansion = frame.expansion;
            line.push_back(std::move(token));
        }
    }
    return line;
}

/// Macros that call each other twice over would otherwise run for ever within the limit on depth.
void LineReader::spend(std::size_t tokens, const Place& place) {
    tokens_read_ += tokens;
    check_token_count(tokens_read_, place);
}

Block LineReader::take_block(const Token& opener, std::string_view closer) {
    Frame& frame = frames_.back();
    const std::size_t first = frame.next;
    for (std::size_t depth = 1; frame.next < frame.block.end;) {
        const std::vector<Token> tokens = tokenize(*frame.block.file, frame.next++, notation_);
        spend(cost_of(tokens), tokens.front().place);
        if (has_directive(tokens, opener.text)) {
            ++depth;
        } else if (has_directive(tokens, closer) && --depth == 0) {
            if (tokens.size() != 2) {
                throw SourceError(tokens.front().place, "{} must stand alone on its line", closer);
            }
            return {frame.block.file, first, frame.next - 1};
        }
    }
    throw SourceError(opener.place, "this {} has no {}", opener.text, closer);
}

void LineReader::end_file() {
    while (frames_.back().kind != Frame::Kind::file) {
        frames_.pop_back();
    }
    frames_.back().next = frames_.back().block.end;
    frames_.back().line.clear();
    frames_.back().next_token = 0;
}

bool LineReader::is_reading(std::size_t serial) const {
    return std::ranges::find(frames_, serial, &Frame::serial) != frames_.end();
}

std::vector<Place> LineReader::macro_calls() const {
    std::vector<Place> calls;
    for (const Frame& frame : frames_) {
        if (frame.kind == Frame::Kind::macro) {
            calls.push_back(frame.origin);
        }
    }
    std::ranges::reverse(calls);
    return calls;
}

}  // namespace sprocket::assembler
