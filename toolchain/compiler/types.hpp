#pragma once

#include <deque>
#include <string>

#include "toolchain/compiler/trees.hpp"

namespace sprocket::compiler {

struct Shape;

/// One of C's types.
struct Type {
    const Shape* shape = nullptr;
    bool is_const = false;

    const Shape* operator->() const { return shape; }
    /// As a cast would write it.
    [[nodiscard]] std::string spelling() const;
};

struct Member {
    /// Empty for a struct or union whose own members are named directly.
    std::string name;
    Type type;
    std::int64_t offset = 0;
};

/// A type without its qualifier.
struct Shape {
    enum class Kind { none, integer, real, pointer, array, record, function };
    enum class Rank { of_bool, of_char, of_short, of_int, of_long };

    Kind kind = Kind::none;
    /// For what is not derived from another type: "unsigned long", "struct point".
    std::string name{};
    /// In cells. It is zero until the type is complete.
    std::int64_t size = 0;
    std::int64_t alignment = 1;
    /// An array, record or function is handled by its address.
    Scalar scalar{};
    Rank rank = Rank::of_int;
    bool is_signed = false;
    /// What is pointed to, an element, or a function's result.
    Type target{};
    std::int64_t count = 0;
    std::vector<Member> members{};
    bool is_union = false;
    bool has_const_member = false;
    std::vector<Type> parameters{};
    bool is_variadic = false;
    std::vector<std::pair<std::string, std::int64_t>> enumerators{};
    /// How many types it is derived through.
    std::size_t depth = 0;

    [[nodiscard]] bool is(Kind other) const { return kind == other; }
    [[nodiscard]] bool is_arithmetic() const { return is(Kind::integer) || is(Kind::real); }
    [[nodiscard]] bool is_scalar() const { return is_arithmetic() || is(Kind::pointer); }
    [[nodiscard]] bool is_aggregate() const { return is(Kind::array) || is(Kind::record); }
    [[nodiscard]] bool is_bool() const { return is(Kind::integer) && rank == Rank::of_bool; }

    void add_member(std::string member_name, Type type);
    /// Its offset is from the start of this record.
    [[nodiscard]] std::optional<Member> find_member(std::string_view member_name) const;
};

/// Qualifiers are ignored. Records of different files are taken to be one if `by_layout`, and their tags,
/// sizes and members' places agree.
[[nodiscard]] bool are_compatible(Type one, Type other, bool by_layout = false);

/// Makes types, and owns them.
class Types {
public:
    explicit Types(const DataModel& model);

    [[nodiscard]] Type none() const { return {&shapes_.front()}; }
    [[nodiscard]] Type real() const { return {&shapes_[1]}; }
    [[nodiscard]] Type integer(Shape::Rank rank = Shape::Rank::of_int, bool is_signed = true) const;
    /// `count` is zero if it is not known.
    [[nodiscard]] Type array_of(Type element, std::int64_t count);
    [[nodiscard]] Type pointer_to(Type target);
    [[nodiscard]] Type function(Type result, std::vector<Type> parameters, bool is_variadic);
    /// These two are filled in as their bodies are read.
    [[nodiscard]] Shape& new_record(std::string name, bool is_union);
    [[nodiscard]] Shape& new_enumeration(std::string name);

    [[nodiscard]] Type promoted(Type type) const;
    /// What the usual arithmetic conversions give.
    [[nodiscard]] Type common(Type one, Type other) const;

private:
    Shape& derive(Shape::Kind kind, Type target);

    DataModel model_;
    std::deque<Shape> shapes_;
};

}  // namespace sprocket::compiler
