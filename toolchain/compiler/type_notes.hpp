#pragma once

#include <map>

#include "toolchain/compiler/types.hpp"

namespace sprocket::compiler {

/// Numbers types, and describes them in the symbol file's lines.
class TypeNotes {
public:
    /// `real_format` is the debugger's name for the CPU's floats.
    explicit TypeNotes(std::string_view real_format) : real_format_(real_format) {}

    [[nodiscard]] std::size_t number_of(Type type);
    /// For every type that has been numbered, and those that they lead to.
    [[nodiscard]] std::vector<std::string> lines();

private:
    [[nodiscard]] std::string description_of(Type type);

    std::string_view real_format_;
    std::vector<Type> types_;
    std::map<const Shape*, std::size_t> numbers_;
    /// Pointers and arrays are made afresh for each declaration, and are one if their descriptions are.
    std::map<std::string, std::size_t> derived_;
};

}  // namespace sprocket::compiler
