#pragma once

#include <optional>

#include "tests/toolchain/random_programs/arithmetic.hpp"
#include "tests/toolchain/random_programs/scope.hpp"

namespace sprocket::test::random_programs {

/// The limits within which an expression is made.
struct Leeway {
    Effects allowed;
    /// Of operators within operators.
    int height = 0;
    /// Whether it must be a constant expression.
    bool is_constant = false;

    [[nodiscard]] Leeway lower() const { return {allowed, height - 1, is_constant}; }
    [[nodiscard]] Leeway beside(Effects other) const { return {allowed.beside(other), height, is_constant}; }
    [[nodiscard]] Leeway sparing(Regions regions) const { return beside({.reads = regions}); }
};

/// An lvalue. The effects are only those of finding it.
struct Place {
    Expression expression;
    Regions region;
    /// Of what holds it, and the deepest to which a pointer in it may point.
    int depth;
    int pointee_depth;
};

enum class Access { read, write, address };

/// Makes expressions whose value and effects C defines, in whatever order their operands are evaluated.
class Expressions {
public:
    explicit Expressions(Scope& scope) : scope_(scope), dice_(scope.dice) {}

    Expression integer(Leeway leeway);
    Expression real(Leeway leeway);
    Expression number(Leeway leeway) { return dice_.one_in(6) ? real(leeway) : integer(leeway); }
    Expression condition(Leeway leeway);
    /// One that can be assigned to `type`. Pointers in it point no deeper than `depth`.
    Expression value_for(const Type& type, Leeway leeway, int depth);
    /// It may be in braces, and writes nothing.
    Text initialiser(const Type& type, Leeway leeway, int depth);
    /// An assignment, an increment or a call.
    Expression action(Leeway leeway);
    std::optional<Expression> call(const TypeTest& result, Leeway leeway);
    Expression call_of(const Family& family, Leeway leeway);
    std::optional<Place> place(const TypeTest& test, Access access, Leeway leeway);

private:
    using Maker = std::optional<Expression> (Expressions::*)(const TypeTest&, Leeway);
    struct Choice {
        int weight;
        Maker make;
    };

    // Each of these gives an expression of a type that passes the test, if it can.
    std::optional<Expression> fetch(const TypeTest& test, Leeway leeway);
    std::optional<Expression> store(const TypeTest& test, Leeway leeway);
    std::optional<Expression> update(const TypeTest& test, Leeway leeway);
    std::optional<Expression> step(const TypeTest& test, Leeway leeway);
    std::optional<Expression> member_of_value(const TypeTest& test, Leeway leeway);
    std::optional<Expression> from_store(const TypeTest& test, Leeway leeway);

    Expression integer_operation(Leeway leeway);
    Expression comparison(Leeway leeway);
    /// A right operand for which `operation` is defined.
    Expression operand_for(const Type& left, const std::string& operation, Leeway leeway);
    Expression divisor(Leeway leeway);
    /// From zero to less than `limit`.
    Expression index(int limit, Leeway leeway);
    /// A number that can be converted to `type`.
    Expression number_for(const Type& type, Leeway leeway);
    Expression record(const Type& type, Leeway leeway);

    Expression pointer(const Type& type, Leeway leeway, int depth);
    Expression pointer_into(const Expression& array, const Type& type, Leeway leeway);
    Expression pointer_relation(Leeway leeway);
    /// Goes to a member, an element or what is pointed to.
    void descend(Place& place, const TypeTest& test, Leeway leeway);
    Expression callee(const Family& family, Leeway leeway);

    Scope& scope_;
    Dice& dice_;
};

}  // namespace sprocket::test::random_programs
