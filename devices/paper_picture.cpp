#include "devices/paper_picture.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "devices/paper.hpp"
#include "devices/type_cylinder.hpp"

namespace sprocket {
namespace {

constexpr int inch = 180;  // The type's own unit, so that its stems fall on whole pixels.
constexpr int roll_width = inch * 17 / 2;
constexpr int column_width = inch / 10;
constexpr int line_height = inch / 6;
constexpr int end_margin = inch / 2;
constexpr Point type_origin{3, 23};  // Centres a capital in its column and line.

constexpr int most_lines = 100;
constexpr int fewest_lines = 6;

constexpr Colour paper_colour{0xF7, 0xF2, 0xE3};
constexpr Pen ribbon{.colour{0x17, 0x16, 0x1F}, .width = 2, .opacity = 0.85};
/// After this many strikes of one character in one place, the paper takes no more ink.
constexpr int most_strikes = 4;
constexpr double spread_per_strike = 0.3;

/// How often each character struck each column. A line may have millions of strikes, so they are counted
/// and not drawn one by one.
using Strikes = std::map<std::pair<unsigned, char>, int>;

std::vector<std::string_view> last_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (lines.size() < most_lines) {
        const std::size_t feed = text.rfind('\n');
        if (feed == std::string_view::npos) {
            lines.push_back(text);
            break;
        }
        lines.push_back(text.substr(feed + 1));
        text = text.substr(0, feed);
    }
    std::ranges::reverse(lines);
    return lines;
}

Strikes strikes_of(std::string_view line, unsigned columns) {
    Strikes strikes;
    for_each_stroke(line, [&](unsigned column, char code) {
        if (!type_face(code).empty()) {
            ++strikes[{std::min(column, columns - 1), code}];
        }
    });
    return strikes;
}

/// Each further strike darkens the ink and spreads it.
Pen pen_after(int strikes) {
    Pen pen = ribbon;
    for (int strike = 1; strike < std::min(strikes, most_strikes); ++strike) {
        pen.opacity += (1 - pen.opacity) * ribbon.opacity;
        pen.width += spread_per_strike;
    }
    return pen;
}

Stroke impression(char code, int strikes, int left, int top) {
    Stroke stroke{pen_after(strikes), type_face(code)};
    for (Polyline& line : stroke.lines) {
        for (Point& point : line) {
            point.x += left + type_origin.x;
            point.y += top + type_origin.y;
        }
    }
    return stroke;
}

}  // namespace

Picture paper_picture(std::string_view text, unsigned columns) {
    const std::vector<std::string_view> lines = last_lines(text);
    const int length = std::max(static_cast<int>(lines.size()), fewest_lines) * line_height + 2 * end_margin;
    const int width = std::max(roll_width, static_cast<int>(columns) * column_width + inch);
    const int side_margin = (width - static_cast<int>(columns) * column_width) / 2;

    Picture picture{width, length, paper_colour, {}};
    int top = end_margin;
    for (const std::string_view line : lines) {
        for (const auto& [strike, count] : strikes_of(line, columns)) {
            const auto [column, code] = strike;
            const int left = side_margin + static_cast<int>(column) * column_width;
            picture.strokes.push_back(impression(code, count, left, top));
        }
        top += line_height;
    }
    return picture;
}

}  // namespace sprocket
