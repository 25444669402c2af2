#pragma once

#include <cstdint>

namespace sprocket::nascom {

/// A character's cell, in dots and scan lines.
inline constexpr int cell_width = 8;
inline constexpr int cell_height = 16;

/// Whether the character generator lights a dot of a cell. Bit 7 of the code does not reach it. A glyph is 7
/// dots by 9, against the cell's top right corner, or three lines lower if it has a descender.
[[nodiscard]] bool is_lit(std::uint8_t code, int x, int y);

}  // namespace sprocket::nascom
