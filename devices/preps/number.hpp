#pragma once

#include <cmath>
#include <span>

#include "core/word.hpp"
#include "devices/am9511/real.hpp"

namespace sprocket::preps {

[[nodiscard]] inline Word little_endian(std::span<const std::uint8_t> bytes) {
    Word word = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        word |= Word{bytes[index]} << 8 * index;
    }
    return word;
}

/// Of a word on the bus, exactly.
[[nodiscard]] inline double value_of(Word word) {
    const am9511::Float number = am9511::unpack(word);
    const double size =
        std::ldexp(static_cast<double>(number.fraction), number.exponent - am9511::fraction_bits);
    return number.is_negative ? -size : size;
}

/// A slave sends its Am9511's status in place of a result that it could not compute.
[[nodiscard]] inline bool is_fault(Word word) {
    return word != 0 && am9511::unpack(word).is_zero();
}

}  // namespace sprocket::preps
