#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "devices/preps/cycle_timing.hpp"

namespace sprocket::preps {

/// A cycle laid out like the report's figure 4-2, in pixels right and down from the top left corner. Each
/// slave has a row, with its sending in a strip beneath. The last row is the bus.
struct TimingChart {
    /// Whoever draws the chart chooses the colours.
    enum class Ink { computing, waiting, sending, track, grid, text, dim_text, text_on_bar };
    struct Area {
        double left = 0;
        double top = 0;
        double right = 0;
        double bottom = 0;
    };
    struct Patch {
        Area area;
        Ink ink = Ink::track;
        /// Of a span: who, what and when.
        std::string details{};
    };
    struct Label {
        /// The text fits in it, and stands in the middle of its height.
        Area area;
        std::string text;
        Ink ink = Ink::text;
        /// 0 for left, 0.5 for centred and 1 for right.
        double alignment = 0;
    };

    double width = 0;
    double height = 0;
    /// Later ones lie on top, and the labels on them all.
    std::vector<Patch> patches;
    std::vector<Label> labels;
};

struct ChartRoom {
    double width = 0;
    /// The rows shrink to fit in it, but not below a line of text.
    double height = 0;
    double line_height = 0;
    std::function<double(std::string_view)> width_of;
};

/// A name that does not fit in its bar is left out.
[[nodiscard]] TimingChart lay_out_timing(const CycleTiming& timing, const ChartRoom& room);

/// A self-contained SVG 1.1 document, which grows wider to fit the tasks' names.
[[nodiscard]] std::string timing_svg(const CycleTiming& timing);

}  // namespace sprocket::preps
