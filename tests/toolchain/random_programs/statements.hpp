#pragma once

#include "tests/toolchain/random_programs/expressions.hpp"

namespace sprocket::test::random_programs {

/// Writes the body of the scope's function. Every loop has a counter of its own, so all of them end.
class Statements {
public:
    explicit Statements(Scope& scope) : scope_(scope), dice_(scope.dice), expressions_(scope) {}

    /// With its braces. It has about `size` statements.
    Text function_body(int size);
    /// Statements that print every number in an object, or else add it to the digest.
    Text notes_of(const Text& object, const Type& type);

private:
    struct Choice {
        int weight;
        Text (Statements::*make)();
    };

    Leeway leeway();
    [[nodiscard]] bool may_print() const;
    Text statement();
    Text local();
    /// Notes of most of the variables from `first` on.
    Text account_of_locals(std::size_t first);
    Text block();
    /// A block in which `counter` is in scope, and which is run `count` times.
    Text loop_body(const Variable& counter, int count);
    Text return_statement();

    Text action();
    Text note();
    Text call();
    Text branch();
    Text counted_loop();
    Text pointer_loop();
    Text switch_statement();
    Text labelled_block();
    Text jump();
    Text stream();

    Scope& scope_;
    Dice& dice_;
    Expressions expressions_;
    int statements_left_ = 0;
    /// The statements that can leave the present block.
    std::vector<Text> jumps_;
};

}  // namespace sprocket::test::random_programs
