#include "tests/toolchain/random_programs/types.hpp"

#include <algorithm>

namespace sprocket::test::random_programs {
namespace {

Type integer_type(const char* name, int bits, bool is_signed) {
    return {Type::Kind::integer, {name, "integer"}, bits, is_signed};
}

const Type char_type = integer_type("char", word_bits, true);
const Type unsigned_char_type = integer_type("unsigned char", word_bits, false);
const Type short_type = integer_type("short", word_bits, true);
const Type unsigned_short_type = integer_type("unsigned short", word_bits, false);

}  // namespace

const Type bool_type = integer_type("_Bool", 1, false);
const Type int_type = integer_type("int", word_bits, true);
const Type unsigned_type = integer_type("unsigned", word_bits, false);
const Type long_type = integer_type("long", 2 * word_bits, true);
const Type unsigned_long_type = integer_type("unsigned long", 2 * word_bits, false);
const Type float_type{Type::Kind::real, {"float", "real"}};

const std::vector<const Type*> integer_types{
    &bool_type,     &char_type, &unsigned_char_type, &short_type, &unsigned_short_type, &int_type,
    &int_type,      &int_type,  &int_type,           &int_type,   &unsigned_type,       &unsigned_type,
    &unsigned_type, &long_type, &long_type,          &long_type,  &unsigned_long_type,  &unsigned_long_type};

bool is_integer(const Type& type) {
    return type.kind == Type::Kind::integer;
}

bool is_pointer(const Type& type) {
    return type.kind == Type::Kind::pointer;
}

TypeTest is_exactly(const Type& wanted) {
    return [&wanted](const Type& type) { return &type == &wanted; };
}

bool leads_to(const Type& type, const TypeTest& test) {
    return test(type) || (type.element != nullptr && leads_to(*type.element, test)) ||
           std::ranges::any_of(type.members, [&test](const Type* member) { return leads_to(*member, test); });
}

/// An unsigned char is as wide as an int, so an int cannot hold all its values.
const Type& promoted(const Type& type) {
    if (!is_integer(type) || type.bits > word_bits) {
        return type;
    }
    return type.is_signed || &type == &bool_type ? int_type : unsigned_type;
}

const Type& common_type(const Type& left, const Type& right) {
    for (const Type* type : {&float_type, &unsigned_long_type, &long_type, &unsigned_type}) {
        if (&promoted(left) == type || &promoted(right) == type) {
            return *type;
        }
    }
    return int_type;
}

int size_in_words(const Type& type) {
    if (type.kind == Type::Kind::array) {
        return type.length * size_in_words(*type.element);
    }
    if (type.kind == Type::Kind::record) {
        int size = 0;
        for (const Type* member : type.members) {
            size += size_in_words(*member);
        }
        return size;
    }
    return &type == &float_type || type.bits > word_bits ? 2 : 1;
}

Text declaration(const Type& type, const Text& declarator) {
    switch (type.kind) {
        case Type::Kind::pointer: return declaration(*type.element, both("*{}", declarator));
        case Type::Kind::array: return declaration(*type.element, both("{}[{}]", declarator, type.length));
        default: return both("{} {}", type.name, declarator);
    }
}

}  // namespace sprocket::test::random_programs
