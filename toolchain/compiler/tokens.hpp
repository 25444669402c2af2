#pragma once

#include <string>
#include <vector>

#include "toolchain/assembler/source.hpp"

namespace sprocket::compiler {

using assembler::deepest_nesting;
using assembler::Place;
using assembler::SourceError;
using assembler::SourceFile;

struct Token {
    enum class Kind { name, number, character, string, punctuation, invalid, end };

    Kind kind = Kind::end;
    /// As it was written, or what is wrong with it.
    std::string text{};
    /// Of the token, or of the use of the macro that it came from.
    Place place{};
    bool starts_line = false;
    bool follows_blank = false;
    /// It named a macro within that macro's own expansion, and so stays as it is for good.
    bool is_inert = false;

    [[nodiscard]] bool is(std::string_view word) const {
        return (kind == Kind::name || kind == Kind::punctuation) && text == word;
    }
};
using Tokens = std::vector<Token>;

/// The last token is `end`. A bad one is not refused yet, because it may be in a branch that is not compiled.
[[nodiscard]] Tokens tokenize(const SourceFile& file);
/// For text that a macro makes. Every token is given `place`, and there is no `end`.
[[nodiscard]] Tokens tokenize(std::string text, const Place& place);

/// The error for something that is C, but not Sprocket's.
[[nodiscard]] SourceError outside_subset(const Place& place, std::string_view feature,
                                         std::string_view advice = "");

/// One level of a recursive descent, for as long as it lives. It throws beyond the limit.
class Nesting {
public:
    Nesting(std::size_t& depth, const Place& place);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth_; }

private:
    std::size_t& depth_;
};

}  // namespace sprocket::compiler
