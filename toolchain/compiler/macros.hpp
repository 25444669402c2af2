#pragma once

#include <map>
#include <span>

#include "toolchain/compiler/tokens.hpp"

namespace sprocket::compiler {

/// The macros of one translation unit.
class Macros {
public:
    /// `line` is what follows #define, and is not empty.
    void define(std::span<const Token> line);
    void undefine(const std::string& name) { macros_.erase(name); }
    [[nodiscard]] bool is_defined(const std::string& name) const;

    [[nodiscard]] Tokens expand(std::span<const Token> text);

private:
    struct Macro {
        bool takes_arguments = false;
        bool is_variadic = false;
        std::vector<std::string> parameters{};
        Tokens body{};
        bool is_expanding = false;

        /// The argument that `token` stands for, or null.
        [[nodiscard]] const Tokens* argument_for(const Token& token,
                                                 const std::vector<Tokens>& arguments) const;
    };
    /// What is still to be read, with the next token last. An `end` closes the expansion that it names.
    using Pending = Tokens;

    static std::span<const Token> read_parameters(std::span<const Token> line, Macro& macro);
    /// Null when there is nothing more.
    const Token* peek(Pending& pending);
    Token take(Pending& pending);
    [[nodiscard]] std::vector<Tokens> take_arguments(Pending& pending, const Token& name, const Macro& macro);
    [[nodiscard]] Tokens substitute(const Token& name, const Macro& macro,
                                    const std::vector<Tokens>& arguments);

    std::map<std::string, Macro> macros_;
    std::size_t depth_ = 0;
    std::size_t tokens_read_ = 0;
};

}  // namespace sprocket::compiler
