#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace sprocket::nascom {

inline constexpr int screen_rows = 16;
inline constexpr int screen_columns = 48;
inline constexpr int screen_cells = screen_rows * screen_columns;

/// The codes that are in sight, row by row from the top.
using Screen = std::array<std::uint8_t, screen_cells>;

/// A row in ASCII, without blanks at its end. Code 00 counts as a blank, and any other symbol is a point.
[[nodiscard]] std::string text_of_row(const Screen& screen, int row);

}  // namespace sprocket::nascom
