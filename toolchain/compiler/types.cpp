#include "toolchain/compiler/types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace sprocket::compiler {
namespace {

std::int64_t aligned(std::int64_t offset, std::int64_t alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}

std::string declared(Type type, const std::string& inner) {
    using Kind = Shape::Kind;
    const std::string bracketed = inner.starts_with('*') ? '(' + inner + ')' : inner;
    if (type->is(Kind::pointer)) {
        return declared(type->target, (type.is_const ? "*const" : "*") + inner);
    }
    if (type->is(Kind::array)) {
        return declared(type->target,
                        fmt::format("{}[{}]", bracketed, type->count > 0 ? std::to_string(type->count) : ""));
    }
    if (type->is(Kind::function)) {
        std::vector<std::string> parameters;
        std::ranges::transform(type->parameters, std::back_inserter(parameters), &Type::spelling);
        return declared(type->target,
                        fmt::format("{}({}{}{})", bracketed, fmt::join(parameters, ", "),
                                    parameters.empty() ? "void" : "", type->is_variadic ? ", ..." : ""));
    }
    return fmt::format("{}{}{}{}", type.is_const ? "const " : "", type->name, inner.empty() ? "" : " ",
                       inner);
}

bool have_one_layout(const Shape& one, const Shape& other) {
    return one.name == other.name &&
           (one.size == 0 || other.size == 0 ||
            std::ranges::equal(one.members, other.members, [](const Member& first, const Member& second) {
                return first.offset == second.offset && first.type->size == second.type->size &&
                       first.type->kind == second.type->kind;
            }));
}

}  // namespace

std::string Type::spelling() const {
    return declared(*this, "");
}

void Shape::add_member(std::string member_name, Type type) {
    const std::int64_t end =
        members.empty() || is_union ? 0 : members.back().offset + members.back().type->size;
    members.push_back({std::move(member_name), type, aligned(end, type->alignment)});
    has_const_member = has_const_member || type.is_const || type->has_const_member;
    alignment = std::max(alignment, type->alignment);
    size = aligned(std::max(size, members.back().offset + type->size), alignment);
    depth = std::max(depth, type->depth + 1);
}

std::optional<Member> Shape::find_member(std::string_view member_name) const {
    for (const Member& member : members) {
        if (member.name == member_name) {
            return member;
        }
        if (std::optional<Member> inner =
                member.name.empty() ? member.type->find_member(member_name) : std::nullopt) {
            inner->offset += member.offset;
            return inner;
        }
    }
    return std::nullopt;
}

bool are_compatible(Type one, Type other, bool by_layout) {
    using Kind = Shape::Kind;
    if (one.shape == other.shape || one->kind != other->kind) {
        return one.shape == other.shape;
    }
    const auto agree = [by_layout](Type first, Type second) {
        return are_compatible(first, second, by_layout);
    };
    switch (one->kind) {
        case Kind::integer: return one->rank == other->rank && one->is_signed == other->is_signed;
        case Kind::pointer: return agree(one->target, other->target);
        case Kind::array:
            return (one->count == other->count || one->count == 0 || other->count == 0) &&
                   agree(one->target, other->target);
        case Kind::record: return by_layout && have_one_layout(*one.shape, *other.shape);
        case Kind::function:
            return one->is_variadic == other->is_variadic && agree(one->target, other->target) &&
                   std::ranges::equal(one->parameters, other->parameters, agree);
        default: return true;
    }
}

/// After void and float come the integers, by rank: each unsigned, and then signed.
Types::Types(const DataModel& model) : model_(model) {
    const auto add = [&](Shape::Kind kind, std::string name, unsigned size) -> Shape& {
        return shapes_.emplace_back(Shape{kind,
                                          std::move(name),
                                          size,
                                          std::clamp(size, 1U, model.widest_alignment),
                                          {size * model.cell_bits, kind == Shape::Kind::real}});
    };
    add(Shape::Kind::none, "void", 0);
    add(Shape::Kind::real, "float", model.float_size);
    const std::array<std::pair<std::string, unsigned>, 5> ranks{{{"_Bool", 1},
                                                                 {"char", 1},
                                                                 {"short", model.short_size},
                                                                 {"int", model.int_size},
                                                                 {"long", model.long_size}}};
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
        for (const bool is_signed : {false, true}) {
            const auto& [name, size] = ranks[rank];
            Shape& shape =
                add(Shape::Kind::integer, is_signed || rank == 0 ? name : "unsigned " + name, size);
            shape.rank = static_cast<Shape::Rank>(rank);
            shape.is_signed = is_signed && rank != 0;
        }
    }
}

Type Types::integer(Shape::Rank rank, bool is_signed) const {
    return {&shapes_[2 + 2 * static_cast<std::size_t>(rank) + (is_signed ? 1 : 0)]};
}

Shape& Types::derive(Shape::Kind kind, Type target) {
    return shapes_.emplace_back(Shape{.kind = kind,
                                      .scalar = {model_.pointer_size * model_.cell_bits},
                                      .target = target,
                                      .depth = target->depth + 1});
}

Type Types::pointer_to(Type target) {
    Shape& shape = derive(Shape::Kind::pointer, target);
    shape.size = model_.pointer_size;
    shape.alignment = std::min(model_.pointer_size, model_.widest_alignment);
    return {&shape};
}

Type Types::array_of(Type element, std::int64_t count) {
    Shape& shape = derive(Shape::Kind::array, element);
    shape.count = count;
    shape.size = count * element->size;
    shape.alignment = element->alignment;
    return {&shape, element.is_const};
}

Type Types::function(Type result, std::vector<Type> parameters, bool is_variadic) {
    Shape& shape = derive(Shape::Kind::function, result);
    shape.parameters = std::move(parameters);
    shape.is_variadic = is_variadic;
    for (const Type parameter : shape.parameters) {
        shape.depth = std::max(shape.depth, parameter->depth + 1);
    }
    return {&shape};
}

Shape& Types::new_record(std::string name, bool is_union) {
    Shape& shape = derive(Shape::Kind::record, none());
    shape.name = std::move(name);
    shape.is_union = is_union;
    return shape;
}

Shape& Types::new_enumeration(std::string name) {
    Shape& shape = shapes_.emplace_back(*integer().shape);
    shape.name = std::move(name);
    return shape;
}

Type Types::promoted(Type type) const {
    if (!type->is(Shape::Kind::integer) || type->rank > Shape::Rank::of_int) {
        return {type.shape};
    }
    return integer(Shape::Rank::of_int, type->is_signed || type->is_bool() || type->size < model_.int_size);
}

Type Types::common(Type one, Type other) const {
    if (one->is(Shape::Kind::real) || other->is(Shape::Kind::real)) {
        return real();
    }
    Type higher = promoted(one);
    Type lower = promoted(other);
    if (higher->rank < lower->rank) {
        std::swap(higher, lower);
    }
    return integer(higher->rank, higher->is_signed && (lower->is_signed || lower->size < higher->size));
}

}  // namespace sprocket::compiler
