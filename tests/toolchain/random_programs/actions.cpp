// Expressions with effects: assignments and calls.

#include <array>

#include "tests/toolchain/random_programs/expressions.hpp"

namespace sprocket::test::random_programs {
namespace {

Expression writing_to(const Place& place, Expression expression) {
    expression.effects = expression.effects | Effects{place.region, place.region};
    return expression;
}

/// What is left for the value that is assigned.
Leeway leeway_beside(const Place& place, Leeway leeway) {
    return leeway.lower().beside(place.expression.effects).sparing(place.region);
}

}  // namespace

std::optional<Expression> Expressions::from_store(const TypeTest& test, Leeway leeway) {
    static constexpr std::array<Choice, 6> choices{{{8, &Expressions::fetch},
                                                    {2, &Expressions::store},
                                                    {2, &Expressions::update},
                                                    {2, &Expressions::step},
                                                    {4, &Expressions::call},
                                                    {1, &Expressions::member_of_value}}};
    if (leeway.is_constant) {
        return std::nullopt;
    }
    const auto chosen =
        leeway.height > 0 ? (this->*dice_.weighted(choices).make)(test, leeway) : std::nullopt;
    return chosen ? chosen : fetch(test, leeway);
}

Expression Expressions::action(Leeway leeway) {
    static constexpr std::array<Choice, 4> choices{{{5, &Expressions::store},
                                                    {4, &Expressions::update},
                                                    {1, &Expressions::step},
                                                    {2, &Expressions::call}}};
    for (int tries = 0; tries < 4; ++tries) {
        const TypeTest test =
            dice_.one_in(4) ? is_exactly(*dice_.among(dice_.one_in(2) ? scope_.records : scope_.pointers))
                            : &Type::is_arithmetic;
        if (const auto chosen = (this->*dice_.weighted(choices).make)(test, leeway)) {
            return *chosen;
        }
    }
    return integer(leeway.lower());
}

std::optional<Expression> Expressions::store(const TypeTest& test, Leeway leeway) {
    const auto target = place(test, Access::write, leeway.lower());
    if (!target) {
        return std::nullopt;
    }
    const Expression value =
        value_for(*target->expression.type, leeway_beside(*target, leeway), target->pointee_depth);
    return writing_to(*target, assignment(target->expression, "", value));
}

std::optional<Expression> Expressions::update(const TypeTest& test, Leeway leeway) {
    const auto target = place(test, Access::write, leeway.lower());
    if (!target || !target->expression.type->is_arithmetic()) {
        return std::nullopt;
    }
    const Type& type = *target->expression.type;
    if (is_integer(type) && dice_.one_in(20)) {  // The product is sure to fit.
        return writing_to(*target, assignment(target->expression, "*", float_literal("0.7")));
    }
    const std::string operation =
        is_integer(type) ? dice_.among({"+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"})
                         : dice_.among({"+", "-", "*", "/"});
    return writing_to(*target, assignment(target->expression, operation,
                                          operand_for(type, operation, leeway_beside(*target, leeway))));
}

std::optional<Expression> Expressions::step(const TypeTest& test, Leeway leeway) {
    const auto target = place(test, Access::write, leeway.lower());
    if (!target || !target->expression.type->is_arithmetic()) {
        return std::nullopt;
    }
    const std::string operation = dice_.among({"+", "-"});
    return writing_to(*target, increment(target->expression, operation, dice_.one_in(2)));
}

std::optional<Expression> Expressions::call(const TypeTest& result, Leeway leeway) {
    const Activation& caller = scope_.activation;
    const auto suits = [&](const Family& family) {
        return family.result != nullptr && result(*family.result) && leeway.allowed.covers(family.effects);
    };
    if (leeway.is_constant || leeway.height <= 0) {
        return std::nullopt;
    }
    if (caller.recursive_calls_left >= caller.repeats && suits(*caller.family)) {
        return call_of(*caller.family, leeway);
    }
    std::vector<const Family*> callable;
    for (const Family& family : scope_.families) {
        if (suits(family) && caller.cost + family.cost * caller.repeats <= caller.budget) {
            callable.push_back(&family);
        }
    }
    return callable.empty() ? std::nullopt : std::optional(call_of(*dice_.among(callable), leeway));
}

Expression Expressions::callee(const Family& family, Leeway leeway) {
    const Text& name = dice_.among(family.names);
    switch (dice_.below(8)) {
        case 0:
        case 1: {
            const Expression entry = index(static_cast<int>(family.names.size()), leeway);
            return {both(dice_.among({"{}[{}]", "(*{}[{}])"}), family.table, entry.text), nullptr,
                    entry.effects};
        }
        case 2: {
            const Expression test = condition(leeway);
            return {both("({} ? {} : &{})", test.text, name, dice_.among(family.names)), nullptr,
                    test.effects};
        }
        default: return {name, nullptr};
    }
}

Expression Expressions::call_of(const Family& family, Leeway leeway) {
    Activation& caller = scope_.activation;
    std::vector<Text> arguments;
    if (&family == caller.family) {
        caller.recursive_calls_left -= caller.repeats;
        arguments.emplace_back("fuel - 1");
    } else {
        caller.cost += family.cost * caller.repeats;
        if (family.is_recursive) {
            arguments.emplace_back(dice_.between(1, most_fuel));
        }
    }
    const Expression function = callee(family, leeway.lower());
    Effects effects = function.effects;
    for (const Type* parameter : family.parameters) {
        const Expression argument = value_for(*parameter, leeway.lower().beside(effects), scope_.depth);
        arguments.push_back(argument.text);
        effects = effects | argument.effects;
    }
    return {both("{}({})", function.text, with_commas(arguments)), family.result, effects | family.effects};
}

}  // namespace sprocket::test::random_programs
