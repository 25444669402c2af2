#pragma once

#include "core/word.hpp"
#include "devices/media/picture.hpp"

namespace sprocket {

/// Rows of pixels from the top, without padding. A pixel is a byte each of red, green and blue.
struct Raster {
    static constexpr int bytes_per_pixel = 3;

    int width = 0;
    int height = 0;
    Bytes pixels;
};

/// Draws `picture` at its natural size, anti-aliased. What lies outside it is cut off.
[[nodiscard]] Raster rasterize(const Picture& picture);

/// Each new pixel has the mean light of the area that it covers, with light taken as the square of a level,
/// so that thin bright lines stay bright. Neither side may grow.
[[nodiscard]] Raster reduced(const Raster& raster, int width, int height);

}  // namespace sprocket
