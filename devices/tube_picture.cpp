#include "devices/tube_picture.hpp"

#include <cmath>

#include "devices/media/raster.hpp"

namespace sprocket {
namespace {

// The tables are worked out by the compiler, and all else is in integers or exactly rounded.

using Pixel = TubeFace::Pixel;

constexpr int tube_area = TubeFace::side * TubeFace::side;

/// exp(-x), near enough.
constexpr double falling(double x) {
    double value = 1 / (1 + x / 1024);
    for (int doubling = 0; doubling < 10; ++doubling) {
        value *= value;
    }
    return value;
}

/// The share of a spot's light that each pixel about it gets, with 1 at the middle. The core is the beam's
/// own width, and the halo is light that the glass scatters.
template <int reach>
constexpr auto spot_shape = [] {
    constexpr double core_variance = 0.62;
    constexpr double halo_variance = 9;
    constexpr double halo_height = 0.011;
    std::array<std::array<std::uint32_t, 2 * reach + 1>, 2 * reach + 1> shares{};
    for (int down = -reach; down <= reach; ++down) {
        for (int across = -reach; across <= reach; ++across) {
            const double square = across * across + down * down;
            const double rim = std::max(1 - square / ((reach + 1) * (reach + 1)), 0.0);
            const double share = (1 - halo_height) * falling(square / (2 * core_variance)) +
                                 halo_height * rim * falling(square / (2 * halo_variance));
            shares[down + reach][across + reach] = static_cast<std::uint32_t>(share * 65536);
        }
    }
    return shares;
}();

/// The colour that light adds to the glass, by the light's fourth root. Like film, it brings out what is
/// faint, and turns white where it is overexposed.
constexpr auto glow_colours = [] {
    // A thousandth of the beam's time has the root 32.
    constexpr double full_green_at = 33;
    std::array<Colour, 1024> colours{};
    for (std::size_t index = 0; index < colours.size(); ++index) {
        const double root = static_cast<double>(index) / 4 / full_green_at;
        const double depth = root * root * (1.5 + 1.1 * root);
        const auto level = [=](double slope, double bend) {
            return static_cast<std::uint8_t>(255.4 * (1 - falling(depth * (slope + bend * depth))));
        };
        colours[index] = {level(0.10, 0.035), level(1, 0), level(0.42, 0)};
    }
    return colours;
}();

/// The light that each pixel gets. It stops at the whole beam's, which only a storage tube can exceed.
class TubeLight {
public:
    void add(const Glow& glow) {
        constexpr int halo_reach = 9;
        static_assert(halo_reach <= TubeFace::margin);
        const Pixel from = TubeFace::pixel_of(glow.from);
        const Pixel to = TubeFace::pixel_of(glow.to);
        const int steps = std::max(std::abs(to.column - from.column), std::abs(to.row - from.row));
        if (steps == 0) {
            shine<halo_reach>(to, glow.light);
        }
        const auto between = [=](int one, int other, int step) {
            return (one * (steps - step) + other * step + steps / 2) / steps;
        };
        for (int step = 1; step <= steps; ++step) {
            shine<1>({between(from.column, to.column, step), between(from.row, to.row, step)},
                     glow.light / steps);
        }
    }

    /// Adds it to what the glass reflects.
    void show_on(Bytes& pixels) const {
        std::uint8_t* pixel = pixels.data();
        for (const std::uint32_t light : light_) {
            if (light != 0) {
                const auto root =
                    static_cast<std::size_t>(4 * std::sqrt(std::sqrt(static_cast<float>(light))));
                const Colour glow = glow_colours[std::min(root, glow_colours.size() - 1)];
                pixel[0] = screened(pixel[0], glow.red);
                pixel[1] = screened(pixel[1], glow.green);
                pixel[2] = screened(pixel[2], glow.blue);
            }
            pixel += Raster::bytes_per_pixel;
        }
    }

private:
    static std::uint8_t screened(unsigned under, unsigned over) {
        return static_cast<std::uint8_t>(under + ((256 - under) * over >> 8));
    }

    template <int reach>
    void shine(Pixel middle, std::uint64_t light) {
        std::size_t start = (middle.row - reach) * TubeFace::side + middle.column - reach;
        for (const auto& shares : spot_shape<reach>) {
            std::uint32_t* pixel = &light_[start];
            for (const std::uint32_t share : shares) {
                *pixel = std::min<std::uint32_t>(*pixel + static_cast<std::uint32_t>(light * share >> 16),
                                                 Glow::whole_beam);
                ++pixel;
            }
            start += TubeFace::side;
        }
    }

    std::vector<std::uint32_t> light_ = std::vector<std::uint32_t>(tube_area);
};

/// How brightly the graticule is lit at an offset from its middle, where its lines cross at right angles.
int graticule_light(int along, int across) {
    constexpr int half = TubeFace::span / 2;
    constexpr int division = TubeFace::span / 8;
    constexpr int tick_spacing = division / 4;
    constexpr int tick_reach = 3;
    if (std::abs(along) > half || std::abs(across) > half) {
        return 0;
    }
    if (across == 0 || std::abs(across) == half ||
        (along % tick_spacing == 0 && std::abs(across) <= tick_reach)) {
        return 30;
    }
    return across % division == 0 ? 18 : 0;
}

/// Grey-green glass, darker towards its corners.
Bytes unlit_tube() {
    constexpr int middle = TubeFace::side / 2;
    Bytes pixels;
    pixels.reserve(tube_area * Raster::bytes_per_pixel);
    for (int down = -middle; down <= middle; ++down) {
        for (int across = -middle; across <= middle; ++across) {
            const int glass = 256 - 72 * (across * across + down * down) / (middle * middle);
            const auto [one, other] = std::pair{across, down};
            const int line = std::max(graticule_light(one, other), graticule_light(other, one));
            for (const int level : {10 * glass / 256 + line, 23 * glass / 256 + line * 9 / 8,
                                    21 * glass / 256 + line * 9 / 8}) {
                pixels.push_back(static_cast<std::uint8_t>(level));
            }
        }
    }
    return pixels;
}

}  // namespace

std::optional<Spot> TubeFace::spot_at(Point point) {
    const double x = std::round((point.x - 0.5 - margin) / pixels_per_code);
    const double y = std::round((margin + span + 0.5 - point.y) / pixels_per_code);
    if (std::min(x, y) < 0 || std::max(x, y) > 255) {
        return std::nullopt;
    }
    return Spot{static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(y)};
}

Picture tube_picture(const Exposure& exposure) {
    static const Bytes glass = unlit_tube();
    Picture picture{TubeFace::side, TubeFace::side, {}, {}, glass};
    TubeLight light;
    for (const Glow& glow : exposure) {
        light.add(glow);
    }
    light.show_on(picture.pixels);
    return picture;
}

}  // namespace sprocket
