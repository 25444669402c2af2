// How a value of one type becomes one of another.

#include "toolchain/compiler/operators.hpp"

namespace sprocket::compiler {

Expression Operators::value_of(const Expression& expression) const {
    const Type type = expression.type;
    if (type->is(Shape::Kind::array) || type->is(Shape::Kind::function)) {
        const Type target = type->is(Shape::Kind::array)
                                ? Type{type->target.shape, type->target.is_const || type.is_const}
                                : type;
        return {expression.tree, types_.pointer_to(target), expression.place};
    }
    if (type->is(Shape::Kind::record) && type->size == 0) {
        throw SourceError(expression.place, "'{}' has not been defined", type.spelling());
    }
    const bool is_read = expression.is_lvalue && type->is_scalar();
    return {is_read ? load(type->scalar, expression.tree) : expression.tree, {type.shape}, expression.place};
}

Tree Operators::condition(const Expression& expression) const {
    const Expression value = value_of(expression);
    if (!value.type->is_scalar()) {
        throw SourceError(value.place, "a condition must be a number or a pointer, not '{}'",
                          value.type.spelling());
    }
    return folder_.truth_of(value.tree);
}

Tree Operators::integer_as(const Tree& tree, bool is_signed, Scalar scalar) const {
    if (tree->scalar == scalar) {
        return tree;
    }
    const Op extension = is_signed ? Op::extend_signed : Op::extend_unsigned;
    return folder_.unary(scalar.bits < tree->scalar.bits ? Op::truncate : extension, scalar, tree);
}

/// Between reals and integers, a back end meets only int, long and unsigned long.
Tree Operators::scalar_as(const Expression& value, Type type) const {
    if (type->is_bool() && !value.type->is_bool()) {
        return integer_as(folder_.truth_of(value.tree), false, type->scalar);
    }
    if (value.type->scalar.is_real == type->scalar.is_real) {
        return integer_as(value.tree, value.type->is_signed, type->scalar);
    }
    const Type whole = type->scalar.is_real ? value.type : type;
    const Type widened = types_.promoted(whole);
    const Scalar between = (widened->is_signed ? widened : types_.integer(Shape::Rank::of_long))->scalar;
    if (!type->scalar.is_real) {
        return integer_as(folder_.unary(Op::integer_of_real, between, value.tree), true, type->scalar);
    }
    const bool fills_it = !whole->is_signed && !whole->is_bool() && whole->scalar == between;
    return folder_.unary(fills_it ? Op::real_of_unsigned : Op::real_of_signed, type->scalar,
                         integer_as(value.tree, whole->is_signed, between));
}

Tree Operators::converted(const Expression& expression, Type type) const {
    using enum Shape::Kind;
    const Expression value = value_of(expression);
    const Type from = value.type;
    if (type->is(record) && are_compatible(from, type)) {
        return value.tree;
    }
    const bool are_pointers = type->is(pointer) && from->is(pointer);
    if ((type->is_arithmetic() && from->is_arithmetic()) || (type->is_bool() && from->is(pointer)) ||
        (type->is(pointer) && from->is(integer) && value.tree->is_zero()) ||
        (are_pointers && (type->target->is(none) || from->target->is(none) || are_compatible(from, type)))) {
        return scalar_as(value, type);
    }
    throw SourceError(value.place, "expected '{}', but this is '{}'", Type{type.shape}.spelling(),
                      from.spelling());
}

Expression Operators::cast(const Expression& expression, Type type) const {
    using enum Shape::Kind;
    const Expression value = value_of(expression);
    if (type->is(none)) {
        return {node(Op::sequence, {}, {value.tree, compiler::integer({}, 0)}), type, value.place};
    }
    if (!type->is_scalar() || !value.type->is_scalar() || (type->is(pointer) && value.type->is(real)) ||
        (type->is(real) && value.type->is(pointer))) {
        throw SourceError(value.place, "'{}' cannot be cast to '{}'", value.type.spelling(), type.spelling());
    }
    return {scalar_as(value, type), {type.shape}, value.place};
}

Expression Operators::promoted(const Expression& expression) const {
    const Expression value = value_of(expression);
    return value.type->is(Shape::Kind::integer) ? cast(value, types_.promoted(value.type)) : value;
}

}  // namespace sprocket::compiler
