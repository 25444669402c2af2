#pragma once

#include <string_view>

#include "core/inspection.hpp"

namespace sprocket {

/// A register or a flag of a CPU that keeps its registers as an array of bytes.
struct RegisterField {
    std::string_view name;
    unsigned place;
    unsigned bits;
    Register::Role role = Register::Role::main;
    unsigned shift = 0;
    std::string_view other_name{};
};

}  // namespace sprocket
