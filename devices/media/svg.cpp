#include "devices/media/svg.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "devices/media/picture_file.hpp"

namespace sprocket {
namespace {

/// To two places, with no trailing zeros, whatever the host's locale.
std::string number(double value) {
    return fmt::format("{}", static_cast<double>(std::llround(value * 100)) / 100);
}

std::string hex(Colour colour) {
    return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
}

Point first_point(const Stroke& stroke) {
    for (const Polyline& line : stroke.lines) {
        if (!line.empty()) {
            return line.front();
        }
    }
    return {};
}

std::string path_data(const Stroke& stroke, Point origin) {
    std::string data;
    for (const Polyline& line : stroke.lines) {
        char separator = 'M';
        for (const Point point : line) {
            data += fmt::format("{}{},{}", separator, number(point.x - origin.x), number(point.y - origin.y));
            separator = ' ';
        }
        if (line.size() == 1) {
            data += "h0";  // A move alone draws nothing, but a line of no length has its caps.
        }
    }
    return data;
}

std::string base64(const Bytes& bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t start = 0; start < bytes.size(); start += 3) {
        const std::size_t count = std::min<std::size_t>(bytes.size() - start, 3);
        Word group = 0;
        for (std::size_t index = 0; index < count; ++index) {
            group |= Word{bytes[start + index]} << (16 - 8 * index);
        }
        for (std::size_t index = 0; index < 4; ++index) {
            text += index <= count ? digits[group >> (18 - 6 * index) & 63] : '=';
        }
    }
    return text;
}

std::string embedded_pixels(const Picture& picture) {
    return fmt::format("<image width=\"{}\" height=\"{}\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                       picture.width, picture.height,
                       base64(encode_png({picture.width, picture.height, picture.pixels})));
}

/// Defines each shape once, however many places it is drawn in: a page has thousands of a few dozen.
class Shapes {
public:
    /// Gives the element that draws `stroke`.
    std::string use(const Stroke& stroke) {
        const Point origin = first_point(stroke);
        const auto [shape, is_new] = ids_.try_emplace(path_data(stroke, origin), ids_.size());
        const auto& [data, id] = *shape;
        if (is_new) {
            definitions_ += fmt::format("<path id=\"s{}\" d=\"{}\"/>\n", id, data);
        }
        return fmt::format("<use xlink:href=\"#s{}\" x=\"{}\" y=\"{}\"/>\n", id, number(origin.x),
                           number(origin.y));
    }

    [[nodiscard]] const std::string& definitions() const { return definitions_; }

private:
    std::map<std::string, std::size_t> ids_;
    std::string definitions_;
};

}  // namespace

std::string to_svg(const Picture& picture) {
    Shapes shapes;
    std::string groups = picture.pixels.empty() ? "" : embedded_pixels(picture);
    for (auto stroke = picture.strokes.begin(); stroke != picture.strokes.end();) {
        const Pen pen = stroke->pen;
        groups += fmt::format("<g stroke=\"{}\" stroke-width=\"{}\" stroke-opacity=\"{}\">\n",
                              hex(pen.colour), number(pen.width), number(pen.opacity));
        for (; stroke != picture.strokes.end() && stroke->pen == pen; ++stroke) {
            groups += shapes.use(*stroke);
        }
        groups += "</g>\n";
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
width="{0}" height="{1}" viewBox="0 0 {0} {1}" fill="none" stroke-linecap="round" stroke-linejoin="round">
<defs>
{3}</defs>
<rect width="{0}" height="{1}" fill="{2}"/>
{4}</svg>
)",
        picture.width, picture.height, hex(picture.background), shapes.definitions(), groups);
}

}  // namespace sprocket
