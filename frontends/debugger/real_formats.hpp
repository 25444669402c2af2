#pragma once

#include <span>
#include <string_view>

#include "core/word.hpp"

namespace sprocket::debugger {

/// A way in which programs keep floating-point numbers in memory.
struct RealFormat {
    std::string_view name;
    /// Of the memory that it is found in.
    unsigned word_bits;
    unsigned cells;
    double (*value_of)(std::span<const Word> cells);
    /// Throws for a value that it cannot hold.
    std::vector<Word> (*cells_of)(double value);
};

[[nodiscard]] std::span<const RealFormat> real_formats();

}  // namespace sprocket::debugger
