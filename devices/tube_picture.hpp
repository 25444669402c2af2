#pragma once

#include <optional>

#include "devices/media/picture.hpp"
#include "devices/phosphor.hpp"

namespace sprocket {

/// The face of an oscilloscope's tube, in pixels. Its graticule has 8 by 8 divisions of 32 codes, so its axes
/// cross at the code 128.
struct TubeFace {
    static constexpr int pixels_per_code = 2;
    static constexpr int margin = 20;
    static constexpr int span = 256 * pixels_per_code;
    static constexpr int side = span + 2 * margin + 1;

    /// From the top left corner.
    struct Pixel {
        int column = 0;
        int row = 0;

        bool operator==(const Pixel&) const = default;
    };

    /// The one at the middle of the spot.
    [[nodiscard]] static constexpr Pixel pixel_of(Spot spot) {
        return {margin + spot.x * pixels_per_code, margin + span - spot.y * pixels_per_code};
    }
    /// The nearest, unless `point` is beyond the beam's reach.
    [[nodiscard]] static std::optional<Spot> spot_at(Point point);
};

/// A photograph of a green tube. The same exposure gives the same pixels on every host.
[[nodiscard]] Picture tube_picture(const Exposure& exposure);

}  // namespace sprocket
