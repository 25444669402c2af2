#pragma once

#include <array>
#include <cstdint>

namespace sprocket::am9511 {

/// A ring of bytes. A number goes on with its low byte first, and popping only moves the pointer.
struct Stack {
    static constexpr unsigned size = 16;

    /// The place in `bytes` of the byte that lies `depth` below the top one.
    [[nodiscard]] unsigned place_of(unsigned depth) const { return (pointer - 1 - depth) % size; }

    /// The number of `width` bytes whose high byte lies `depth` below the top one.
    [[nodiscard]] std::uint32_t number(unsigned width, unsigned depth = 0) const {
        std::uint32_t value = 0;
        for (unsigned index = 0; index < width; ++index) {
            value = value << 8 | bytes[place_of(depth + index)];
        }
        return value;
    }

    void push(std::uint32_t value, unsigned width) {
        for (unsigned index = 0; index < width; ++index) {
            bytes[pointer] = static_cast<std::uint8_t>(value >> 8 * index);
            pointer = (pointer + 1) % size;
        }
    }

    void drop(unsigned count) { pointer = (pointer - count) % size; }

    void clear_bottom(unsigned count) {
        for (unsigned index = 0; index < count; ++index) {
            bytes[(pointer + index) % size] = 0;
        }
    }

    std::array<std::uint8_t, size> bytes{};
    /// Where the next byte goes.
    unsigned pointer = 0;
};

}  // namespace sprocket::am9511
