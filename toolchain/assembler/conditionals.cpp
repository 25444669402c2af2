#include "toolchain/assembler/conditionals.hpp"

namespace sprocket::assembler {

void Conditionals::begin(const Token& directive, const Test& test) {
    open_.push_back({.place = directive.place, .block = reader_.block_serial(), .settled = !is_assembling()});
    try_branch(test);
}

void Conditionals::alternative(const Token& directive, const Test& test) {
    Open& open = innermost(directive);
    if (open.had_else) {
        throw SourceError(directive.place, "{} cannot follow ELSE", directive.text);
    }
    open.had_else = !test;
    try_branch(test);
}

void Conditionals::try_branch(const Test& test) {
    Open& open = open_.back();
    open.assembling = false;
    if (!open.settled) {
        open.settled = true;  // And so it stays if the test throws.
        open.assembling = !test || test();
        open.settled = open.assembling;
    }
}

void Conditionals::end(const Token& directive) {
    innermost(directive);
    open_.pop_back();
}

Conditionals::Open& Conditionals::innermost(const Token& directive) {
    if (open_.empty() || open_.back().block != reader_.block_serial()) {
        throw SourceError(directive.place, "this {} has no IF", directive.text);
    }
    return open_.back();
}

std::optional<Place> Conditionals::take_unclosed() {
    if (open_.empty() || reader_.is_reading(open_.back().block)) {
        return std::nullopt;
    }
    const Place place = open_.back().place;
    open_.pop_back();
    return place;
}

void Conditionals::close_for_end_of_file() {
    while (!open_.empty() && open_.back().block >= reader_.block_serial()) {
        open_.pop_back();
    }
}

}  // namespace sprocket::assembler
