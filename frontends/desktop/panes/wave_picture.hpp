#pragma once

#include "frontends/debugger/hindsight.hpp"
#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

/// A stretch of time laid across the window.
struct TimeAxis {
    Time start;
    Time end;
    float left;
    float right;

    [[nodiscard]] float length_of(Time duration) const {
        return static_cast<float>(Seconds(duration) / Seconds(end - start)) * (right - left);
    }
    /// Kept within the axis.
    [[nodiscard]] float x_of(Time time) const {
        return std::round(left + length_of(std::clamp(time, start, end) - start));
    }
    [[nodiscard]] Time time_at(float x) const {
        return start + std::chrono::round<Time>(Seconds(end - start) * ((x - left) / (right - left)));
    }
};

/// One row of a logic analyser.
struct Trace {
    std::string name;
    std::function<void(const Box& row, const TimeAxis& axis)> draw;
    /// Empty where it is not known.
    std::function<std::string(Time time)> value_at;
};

/// A bus has three, and a wire one. They point into `waves`. A bus with no cycles asks to be zoomed in on.
[[nodiscard]] std::vector<Trace> traces_of(const debugger::Waveforms& waves);

/// Marks round numbers of time before `origin`, in `ruler` and down through `field`.
void draw_ruler(const Box& ruler, const Box& field, const TimeAxis& axis, Time origin);

}  // namespace sprocket::desktop
