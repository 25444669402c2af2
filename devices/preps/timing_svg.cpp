#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "devices/media/text.hpp"
#include "devices/preps/timing_chart.hpp"

namespace sprocket::preps {
namespace {

constexpr double svg_margin = 16;
constexpr double svg_font_size = 12;
constexpr double svg_line_height = 16;
constexpr double least_svg_width = 928;
constexpr double greatest_svg_width = 4000;
constexpr double usual_svg_height = 500;

/// The viewer chooses the font, and only a monospaced one has a width that is known here.
double svg_text_width(std::string_view text) {
    const auto characters = std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
    return 0.61 * svg_font_size * static_cast<double>(characters);
}

/// Enough for each computed task's name, within the limits.
double svg_chart_width(const CycleTiming& timing) {
    constexpr double allowance_for_margins = 1.15;
    double width = least_svg_width;
    for (const std::vector<CycleTiming::Span>& spans : timing.slaves) {
        for (const CycleTiming::Span& span : spans) {
            if (span.activity == CycleTiming::Activity::computing && span.to > span.from) {
                const double bars = Seconds(timing.length) / Seconds(span.to - span.from);
                width = std::max(width, (svg_text_width(span.task) + 3) * bars * allowance_for_margins);
            }
        }
    }
    return std::ceil(std::min(width, greatest_svg_width));
}

std::string_view svg_colour(TimingChart::Ink ink) {
    switch (ink) {
        case TimingChart::Ink::computing: return "#8fbfe4";
        case TimingChart::Ink::waiting: return "#f6d5cf";
        case TimingChart::Ink::sending: return "#eba834";
        case TimingChart::Ink::track: return "#f4f2ee";
        case TimingChart::Ink::grid: return "#d9d5cd";
        case TimingChart::Ink::dim_text: return "#6b655a";
        case TimingChart::Ink::text:
        case TimingChart::Ink::text_on_bar: break;
    }
    return "#17161f";
}

std::string xml_escaped(std::string_view text) {
    std::string escaped;
    for (const char character : printable(text)) {
        switch (character) {
            case '&': escaped += "&amp;"; break;
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            default: escaped += character;
        }
    }
    return escaped;
}

std::string svg_element(const TimingChart::Patch& patch) {
    const auto& [left, top, right, bottom] = patch.area;
    return fmt::format(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"{}\"{}\n", left, top, right - left,
        bottom - top, svg_colour(patch.ink),
        patch.details.empty() ? "/>" : fmt::format("><title>{}</title></rect>", xml_escaped(patch.details)));
}

std::string svg_element(const TimingChart::Label& label) {
    const auto& [left, top, right, bottom] = label.area;
    const std::string_view side = label.alignment < 0.5 ? "start" : "end";
    const double baseline = std::round((top + bottom) / 2 + 0.35 * svg_font_size);
    return fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\" fill=\"{}\">{}</text>\n",
                       std::lerp(left, right, label.alignment), baseline,
                       label.alignment == 0.5 ? "middle" : side, svg_colour(label.ink),
                       xml_escaped(label.text));
}

}  // namespace

std::string timing_svg(const CycleTiming& timing) {
    const TimingChart chart =
        lay_out_timing(timing, {svg_chart_width(timing), usual_svg_height, svg_line_height, svg_text_width});
    std::string patches;
    for (const TimingChart::Patch& patch : chart.patches) {
        patches += svg_element(patch);
    }
    std::string labels;
    for (const TimingChart::Label& label : chart.labels) {
        labels += svg_element(label);
    }
    return fmt::format(
        R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" stroke="none">
<rect width="{0}" height="{1}" fill="#ffffff"/>
<g transform="translate({2},{2})">
{4}<g font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="{3}" pointer-events="none">
{5}</g>
</g>
</svg>
)svg",
        chart.width + 2 * svg_margin, chart.height + 2 * svg_margin, svg_margin, svg_font_size, patches,
        labels);
}

}  // namespace sprocket::preps
