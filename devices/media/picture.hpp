#pragma once

#include <cstdint>
#include <vector>

#include "core/word.hpp"

namespace sprocket {

/// In sRGB.
struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    bool operator==(const Colour&) const = default;
};

/// Measured right and down from the top left corner.
struct Point {
    double x = 0;
    double y = 0;
};

/// Points joined by straight lines. A single point is a dot.
using Polyline = std::vector<Point>;

/// A pen is round, so the ends and corners of its lines are too.
struct Pen {
    Colour colour;
    double width = 1;
    double opacity = 1;

    bool operator==(const Pen&) const = default;
};

/// One coat of ink: it is no darker where its own lines cross.
struct Stroke {
    Pen pen;
    std::vector<Polyline> lines;
};

/// What a display shows, as geometry, as pixels, or both. The unit is one pixel of the picture at its natural
/// size.
struct Picture {
    int width = 1;
    int height = 1;
    Colour background;
    std::vector<Stroke> strokes;  // Later ones lie on top.
    /// Empty, or all the pixels that lie under the strokes, laid out as in a `Raster`.
    Bytes pixels{};
};

}  // namespace sprocket
