// Expressions that find objects: lvalues, pointers, structs and their initialisers.

#include <algorithm>

#include "tests/toolchain/random_programs/expressions.hpp"

namespace sprocket::test::random_programs {
namespace {

bool permits(Effects allowed, Access access, Regions region) {
    switch (access) {
        case Access::read: return allowed.covers({.reads = region});
        case Access::write: return region != 0 && allowed.covers({region, region});
        default: return region == exposed_region;
    }
}

TypeTest is_array_for(const Type& pointer) {
    return [&pointer](const Type& type) {
        return type.kind == Type::Kind::array && type.element == pointer.element &&
               type.length >= pointer.length;
    };
}

}  // namespace

std::optional<Place> Expressions::place(const TypeTest& test, Access access, Leeway leeway) {
    std::vector<const Variable*> roots;
    for (const Variable& variable : scope_.variables) {
        const bool is_usable = permits(leeway.allowed, access, variable.region) ||
                               (is_pointer(*variable.type) && !leeway.is_constant);
        if (is_usable && leads_to(*variable.type, test)) {
            roots.insert(roots.end(), variable.depth == 0 ? 1 : 3, &variable);
        }
    }
    if (roots.empty() || (leeway.is_constant && access != Access::address)) {
        return std::nullopt;
    }
    const Variable& root = *dice_.among(roots);
    Place found{{root.name, root.type}, root.region, root.depth, root.depth};
    while (!test(*found.expression.type)) {
        if (is_pointer(*found.expression.type) &&
            (leeway.is_constant || !permits(leeway.allowed, Access::read, found.region))) {
            return std::nullopt;
        }
        descend(found, test, leeway.sparing(root.region | exposed_region).beside(found.expression.effects));
    }
    return permits(leeway.allowed, access, found.region) ? std::optional(found) : std::nullopt;
}

void Expressions::descend(Place& place, const TypeTest& test, Leeway leeway) {
    auto& [text, type, effects] = place.expression;
    if (is_pointer(*type)) {
        effects.reads |= place.region;
        place.region = exposed_region;
        place.depth = place.pointee_depth;
    }
    place.pointee_depth = 0;
    if (type->kind == Type::Kind::record) {
        int member = 0;
        do {
            member = dice_.below(static_cast<int>(type->members.size()));
        } while (!leads_to(*type->members[member], test));
        text = both(dice_.one_in(6) ? "(&{})->m{}" : "{}.m{}", text, member);
        type = type->members[member];
        return;
    }
    if (type->length == 1) {
        text = both("(*{})", text);
    } else {
        const Expression offset = index(type->length, leeway);
        text = both(dice_.among({"{}[{}]", "{}[{}]", "{}[{}]", "(*({} + {}))", "(*({1} + {0}))"}), text,
                    offset.text);
        effects = effects | offset.effects;
    }
    type = type->element;
}

std::optional<Expression> Expressions::fetch(const TypeTest& test, Leeway leeway) {
    std::optional<Place> found = place(test, Access::read, leeway);
    if (!found) {
        return std::nullopt;
    }
    found->expression.effects.reads |= found->region;
    return found->expression;
}

Expression Expressions::pointer_into(const Expression& array, const Type& type, Leeway leeway) {
    if (dice_.one_in(4)) {
        return {array.text, &type, array.effects};
    }
    const Expression offset = index(array.type->length - type.length + 1, leeway.beside(array.effects));
    return {both(dice_.among({"(&{}[{}])", "({} + {})"}), array.text, offset.text), &type,
            array.effects | offset.effects};
}

Expression Expressions::pointer(const Type& type, Leeway leeway, int depth) {
    if (leeway.height > 0 && !leeway.is_constant && dice_.one_in(6)) {
        const Expression test = condition(leeway.lower());
        const Expression if_true = pointer(type, leeway.lower(), depth);
        return conditional(test, if_true, pointer(type, leeway.lower(), depth));
    }
    if (const auto result = dice_.one_in(3) ? call(is_exactly(type), leeway) : std::nullopt) {
        return *result;
    }
    if (const auto copy = place(is_exactly(type), Access::read, leeway);
        copy && copy->pointee_depth <= depth && dice_.one_in(3)) {
        return {copy->expression.text, &type, copy->expression.effects | Effects{.reads = copy->region}};
    }
    if (type.length == 1) {
        if (const auto target = place(is_exactly(*type.element), Access::address, leeway);
            target && target->depth <= depth) {
            return {both("(&{})", target->expression.text), &type, target->expression.effects};
        }
    }
    if (const auto array = place(is_array_for(type), Access::address, leeway);
        array && array->depth <= depth) {
        return pointer_into(array->expression, type, leeway);
    }
    const Variable& home = *std::ranges::find_if(scope_.variables, [&type](const Variable& variable) {
        return variable.region == exposed_region && is_array_for(type)(*variable.type);
    });
    return pointer_into({home.name, home.type}, type, leeway);
}

/// Any two pointers may be tested for equality, but only those into one array have an order and a distance.
Expression Expressions::pointer_relation(Leeway leeway) {
    const Type& type = *dice_.among(scope_.pointers);
    const auto array = place(is_array_for(type), Access::address, {.allowed = {}, .is_constant = true});
    if (array && dice_.one_in(2)) {
        const Expression left = pointer_into(array->expression, type, leeway);
        const std::string operation = dice_.among({"-", "-", "<", "<=", ">", ">="});
        return binary(left, operation, pointer_into(array->expression, type, leeway.beside(left.effects)));
    }
    const Expression left = pointer(type, leeway, scope_.depth);
    const std::string operation = dice_.among({"==", "!="});
    return binary(left, operation, pointer(type, leeway.beside(left.effects), scope_.depth));
}

Expression Expressions::record(const Type& type, Leeway leeway) {
    if (leeway.height > 0 && dice_.one_in(6)) {
        const Expression test = condition(leeway.lower());
        const Expression if_true = record(type, leeway.lower());
        return conditional(test, if_true, record(type, leeway.lower()));
    }
    if (const auto stored = from_store(is_exactly(type), leeway)) {
        return *stored;
    }
    return {std::ranges::find(scope_.variables, &type, &Variable::type)->name, &type};
}

/// A member of a struct that need not be an lvalue.
std::optional<Expression> Expressions::member_of_value(const TypeTest& test, Leeway leeway) {
    const Type& type = *dice_.among(scope_.records);
    const int member = dice_.below(static_cast<int>(type.members.size()));
    if (!test(*type.members[member])) {
        return std::nullopt;
    }
    const Expression whole = record(type, leeway.lower());
    return Expression{both("{}.m{}", whole.text, member), type.members[member], whole.effects};
}

Text Expressions::initialiser(const Type& type, Leeway leeway, int depth) {
    const bool is_record = type.kind == Type::Kind::record;
    if (!is_record && type.kind != Type::Kind::array) {
        return value_for(type, leeway, depth).text;
    }
    leeway = {.allowed = {.reads = leeway.allowed.reads},
              .height = std::min(leeway.height, 1),
              .is_constant = leeway.is_constant};
    const bool may_leave_out = !leads_to(type, is_pointer);  // No pointer may be null.
    std::vector<Text> items;
    bool follows_gap = false;
    for (int at = 0; at < (is_record ? static_cast<int>(type.members.size()) : type.length); ++at) {
        if (may_leave_out && at != 0 && dice_.one_in(3)) {
            follows_gap = true;
            continue;
        }
        const Text designator = follows_gap ? both(is_record ? ".m{} = " : "[{}] = ", at) : "";
        items.push_back(
            both("{}{}", designator, initialiser(is_record ? *type.members[at] : *type.element, leeway, 0)));
        follows_gap = false;
    }
    return both("{{{}}}", with_commas(items));
}

}  // namespace sprocket::test::random_programs
