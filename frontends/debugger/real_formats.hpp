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
    /// Its name in a symbol file, if a compiler uses it.
    std::string_view key{};

    /// `value` as it would be stored, or unchanged if it cannot be.
    [[nodiscard]] double rounded(double value) const;
};

[[nodiscard]] std::span<const RealFormat> real_formats();

/// What the Am9511 takes 32 bits to mean as a floating-point number.
[[nodiscard]] double am9511_value(Word word);

}  // namespace sprocket::debugger
