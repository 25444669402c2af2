#include "frontends/desktop/gui/icons.hpp"

#include <numbers>

#include "frontends/desktop/gui/window.hpp"

namespace sprocket::desktop {
namespace {

using Shape = std::vector<Polyline>;

/// Clockwise from the right, in degrees.
Polyline arc(Point centre, double radius, int from, int to) {
    Polyline line;
    for (int degrees = from; degrees <= to; degrees += 10) {
        const double angle = degrees * std::numbers::pi / 180;
        line.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
    }
    return line;
}

/// A pen fills a triangle by going to and fro from its tip.
Polyline triangle(Point tip, Point one, Point other) {
    constexpr int passes = 12;
    Polyline line{one, other};
    for (int pass = 0; pass <= passes; ++pass) {
        line.push_back(tip);
        line.push_back(
            {one.x + (other.x - one.x) * pass / passes, one.y + (other.y - one.y) * pass / passes});
    }
    return line;
}

Shape shape_of(Icon icon) {
    const Polyline speaker{{2, 6}, {4.5, 6}, {8, 3}, {8, 13}, {4.5, 10}, {2, 10}, {2, 6}};
    const Polyline dot = arc({8, 13}, 0.8, 0, 360);
    switch (icon) {
        case Icon::none: break;
        case Icon::run: return {triangle({13, 8}, {4.5, 3}, {4.5, 13})};
        case Icon::pause:
            return {{{4.75, 3.5}, {4.75, 12.5}, {6.25, 12.5}, {6.25, 3.5}, {4.75, 3.5}},
                    {{9.75, 3.5}, {9.75, 12.5}, {11.25, 12.5}, {11.25, 3.5}, {9.75, 3.5}}};
        case Icon::run_back: return {triangle({3, 8}, {11.5, 3}, {11.5, 13})};
        case Icon::step_into: return {{{8, 2}, {8, 9}}, {{5, 6}, {8, 9}, {11, 6}}, dot};
        case Icon::step_out: return {{{8, 2}, {8, 9}}, {{5, 5}, {8, 2}, {11, 5}}, dot};
        case Icon::step_over: return {arc({8, 10}, 6, 200, 340), {{14, 4}, {14, 8}, {10, 8}}, dot};
        case Icon::step_back: return {arc({8, 10}, 6, 200, 340), {{2, 4}, {2, 8}, {6, 8}}, dot};
        case Icon::hurry:
            return {triangle({7.5, 8}, {2.5, 4}, {2.5, 12}), triangle({14, 8}, {9, 4}, {9, 12})};
        case Icon::rewind:
            return {triangle({8.5, 8}, {13.5, 4}, {13.5, 12}), triangle({2, 8}, {7, 4}, {7, 12})};
        case Icon::eject:
            return {triangle({8, 3.5}, {3.5, 9.25}, {12.5, 9.25}), {{3.5, 12.75}, {12.5, 12.75}}};
        case Icon::reset: return {arc({8, 8.5}, 5, 210, 520), {{3, 2.5}, {3, 6.25}, {6.75, 6.25}}};
        case Icon::power: return {arc({8, 8.5}, 5.25, 310, 590), {{8, 2}, {8, 8}}};
        case Icon::sound: return {speaker, arc({8, 8}, 3.2, 320, 400), arc({8, 8}, 6, 320, 400)};
        case Icon::muted: return {speaker, {{11, 6}, {14.5, 10}}, {{14.5, 6}, {11, 10}}};
        case Icon::open:
            return {{{2, 3.75}, {6, 3.75}, {7.5, 5.75}, {14, 5.75}, {14, 12.75}, {2, 12.75}, {2, 3.75}}};
        case Icon::file:
            return {{{3.75, 2.25}, {9, 2.25}, {12.25, 5.5}, {12.25, 13.75}, {3.75, 13.75}, {3.75, 2.25}}};
        case Icon::enlarge:
            return {{{9, 3.75}, {12.25, 3.75}, {12.25, 7}}, {{7, 12.25}, {3.75, 12.25}, {3.75, 9}}};
        case Icon::shrink:
            return {{{9.25, 3}, {9.25, 6.75}, {13, 6.75}}, {{6.75, 13}, {6.75, 9.25}, {3, 9.25}}};
        case Icon::close: return {{{4.5, 4.5}, {11.5, 11.5}}, {{11.5, 4.5}, {4.5, 11.5}}};
        case Icon::arrow:
            return {triangle({13, 8}, {8, 4}, {8, 12}), {{8, 7.25}, {3, 7.25}, {3, 8.75}, {8, 8.75}}};
        case Icon::plus: return {{{3.5, 8}, {12.5, 8}}, {{8, 3.5}, {8, 12.5}}};
        case Icon::drop_down: return {{{4.5, 6.5}, {8, 10}, {11.5, 6.5}}};
        case Icon::minus: return {{{3.5, 8}, {12.5, 8}}};
    }
    return {};
}

}  // namespace

void draw_icon(Icon icon, ImVec2 middle, ImU32 tint) {
    const float side = px(16);
    const int pixels = static_cast<int>(side);
    gui().sprites.draw({pixels, static_cast<int>(icon), "icon"}, middle - ImVec2{side / 2, side / 2},
                       ImGui::GetColorU32(tint), [=] {
                           const double unit = side / 16;
                           Stroke stroke{{Sprites::white, 1.5 * unit}, shape_of(icon)};
                           for (Polyline& line : stroke.lines) {
                               for (Point& point : line) {
                                   point = {point.x * unit, point.y * unit};
                               }
                           }
                           return Picture{pixels, pixels, {}, {stroke}};
                       });
}

void draw_disc(ImVec2 middle, float diameter, ImU32 tint) {
    const int radius = static_cast<int>(diameter / 2) + 1;
    const float reach = times(radius, 1);
    gui().sprites.draw({static_cast<int>(diameter * 8), 0, "disc"}, middle - ImVec2{reach, reach}, tint, [=] {
        return Picture{2 * radius, 2 * radius, {}, {{{Sprites::white, diameter}, {{{reach, reach}}}}}};
    });
}

}  // namespace sprocket::desktop
