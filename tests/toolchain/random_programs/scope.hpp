#pragma once

#include <deque>

#include "tests/toolchain/random_programs/dice.hpp"
#include "tests/toolchain/random_programs/effects.hpp"
#include "tests/toolchain/random_programs/types.hpp"

namespace sprocket::test::random_programs {

struct Variable {
    Text name;
    const Type* type;
    /// None for a constant or a loop's counter, which no expression may change.
    Regions region = 0;
    /// 0 for a global, and more for each block. A pointer never points deeper than it lies itself, and one in
    /// an array or a struct points only to globals. So none outlives what it points to.
    int depth = 0;
    /// If not 0, the value is from zero to less than this.
    int bound = 0;
};

/// Functions of one type, which are also in a table of pointers.
struct Family {
    std::vector<Text> names;
    Text table;
    /// Null for void.
    const Type* result = nullptr;
    std::vector<const Type*> parameters{};
    /// If so they call each other, and a further first parameter, `fuel`, says how deeply.
    bool is_recursive = false;
    Effects effects{};
    /// At most this many statements are run by a call.
    int cost = 0;
};

inline constexpr int most_fuel = 3;
inline constexpr int most_recursive_calls = 2;

/// The function that is being written.
struct Activation {
    const Family* family = nullptr;
    /// The statements that it may run in all, those that it runs so far, and how often the next one is run.
    int budget = 0;
    int cost = 0;
    int repeats = 1;
    int recursive_calls_left = 0;
};

/// All that the next piece of a program can name.
struct Scope {
    explicit Scope(unsigned program_seed) : seed(program_seed), dice(program_seed) {}

    /// Twins share a source, so theirs ends in the seed.
    Text new_name(std::string_view stem) {
        const std::string name = fmt::format("{}{}", stem, ++names_made);
        return {name, fmt::format("{}_{}", name, seed)};
    }

    /// A variable at the present depth, which is not yet in scope.
    Variable new_variable(const Type& type) {
        const int bit = depth == 0 ? 2 + names_made % 30 : 32 + names_made % 32;
        const Regions region = dice.one_in(4) ? exposed_region : Regions{1} << bit;
        return {new_name(depth == 0 ? "g" : "v"), &type, region, depth};
    }

    const Type& arithmetic_type() { return dice.one_in(6) ? float_type : *dice.among(integer_types); }
    /// Anything but an array.
    const Type& value_type() {
        switch (dice.below(8)) {
            case 0: return *dice.among(records);
            case 1: return *dice.among(pointers);
            default: return arithmetic_type();
        }
    }
    const Type& array_of(const Type& element, int length) {
        return types.emplace_back(Type{.kind = Type::Kind::array, .element = &element, .length = length});
    }
    const Type& object_type() {
        const Type* type = &value_type();
        for (int rank = 0; rank < 2 && size_in_words(*type) <= 6 && dice.one_in(5); ++rank) {
            type = &array_of(*type, dice.between(2, 5));
        }
        return *type;
    }

    unsigned seed;
    Dice dice;
    int names_made = 0;
    int depth = 0;
    std::deque<Type> types;
    /// There is a constant of each of these types,
    std::vector<const Type*> records;
    /// and a global array for each of these to point into.
    std::vector<const Type*> pointers;
    std::vector<Variable> variables;
    /// Those that are complete.
    std::vector<Family> families;
    Activation activation;
};

}  // namespace sprocket::test::random_programs
