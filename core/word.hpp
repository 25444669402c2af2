#pragma once

#include <cstdint>
#include <vector>

namespace sprocket {

/// The contents of one addressable cell, whatever its width.
using Word = std::uint32_t;
/// Addresses count cells, not bytes.
using Address = std::uint32_t;
using Bytes = std::vector<std::uint8_t>;

[[nodiscard]] constexpr Word as_bit(bool flag) {
    return flag ? 1 : 0;
}

[[nodiscard]] constexpr Word low_bits(unsigned count) {
    return static_cast<Word>((std::uint64_t{1} << count) - 1);
}

}  // namespace sprocket
