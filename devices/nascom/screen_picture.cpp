#include "devices/nascom/screen_picture.hpp"

#include "devices/nascom/glyphs.hpp"

namespace sprocket::nascom {
namespace {

constexpr int pixels_per_dot = 2;
constexpr int border_dots = 12;
constexpr int dots_across = screen_columns * cell_width;
constexpr int dots_down = screen_rows * cell_height;

bool is_lit_at(const Screen& screen, int x, int y) {
    return x >= 0 && x < dots_across && y >= 0 && y < dots_down &&
           is_lit(screen[y / cell_height * screen_columns + x / cell_width], x % cell_width, y % cell_height);
}

}  // namespace

Picture screen_picture(const Screen& screen) {
    Picture picture{(dots_across + 2 * border_dots) * pixels_per_dot,
                    (dots_down + 2 * border_dots) * pixels_per_dot,
                    dark_screen,
                    {}};
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const bool is_bright =
                is_lit_at(screen, x / pixels_per_dot - border_dots, y / pixels_per_dot - border_dots);
            const Colour colour = is_bright ? lit_screen : dark_screen;
            picture.pixels.insert(picture.pixels.end(), {colour.red, colour.green, colour.blue});
        }
    }
    return picture;
}

}  // namespace sprocket::nascom
