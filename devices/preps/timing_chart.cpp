#include "devices/preps/timing_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sprocket::preps {
namespace {

using Activity = CycleTiming::Activity;
using ChartArea = TimingChart::Area;
using ChartInk = TimingChart::Ink;

struct ActivityLook {
    ChartInk ink;
    std::string_view legend;
    std::string_view verb;
};

/// In the order of `Activity`.
constexpr auto activity_looks = std::to_array<ActivityLook>({
    {ChartInk::computing, "Computing", "computes"},
    {ChartInk::waiting, "Waiting", "waits for"},
    {ChartInk::sending, "Sending", "sends"},
});

const ActivityLook& look_of(Activity activity) {
    return activity_looks.at(static_cast<std::size_t>(activity));
}

double microseconds_in(Time time) {
    return std::chrono::duration<double, std::micro>(time).count();
}

/// The least of 1, 2, 5, 10, 20... microseconds that is `least` or more.
Time round_interval(Time least) {
    for (Time decade = std::chrono::microseconds{1};; decade *= 10) {
        for (const int factor : {1, 2, 5}) {
            if (decade * factor >= least) {
                return decade * factor;
            }
        }
    }
}

Time total_of(const std::vector<CycleTiming::Span>& spans, Activity activity) {
    Time total{};
    for (const CycleTiming::Span& span : spans) {
        total += span.activity == activity ? span.to - span.from : Time{};
    }
    return total;
}

class ChartMaker {
public:
    ChartMaker(const CycleTiming& timing, const ChartRoom& room)
        : timing_(&timing), room_(&room), line_(std::ceil(room.line_height)), gap_(std::round(line_ / 2)) {
        const auto rows = static_cast<double>(timing.slaves.size() + 1);
        plot_.left = std::ceil(room.width_of(name_of(std::max<std::size_t>(timing.slaves.size(), 1) - 1)));
        plot_.left += gap_;
        plot_.right = std::max(std::floor(room.width - room.width_of("100%") - gap_), plot_.left + line_);
        plot_.top = line_ + gap_;
        row_pitch_ =
            std::floor(std::clamp((room.height - plot_.top - line_ - gap_) / rows, line_ + 2, 3 * line_));
        plot_.bottom = plot_.top + rows * row_pitch_;

        // The axis ends at a fifth of a tick, so that cycles of nearly the same length have the same scale.
        const double ticks = std::max((plot_.right - plot_.left) / (2 * room.width_of("00000 us")), 1.0);
        const Time length = std::max<Time>(timing.length, std::chrono::microseconds{1});
        tick_ = round_interval(std::chrono::duration_cast<Time>(length / ticks));
        const Time grain = tick_ / 5;
        axis_end_ = (length + grain - Time{1}) / grain * grain;
    }

    TimingChart make() {
        chart_.width = room_->width;
        chart_.height = plot_.bottom + gap_ + line_;
        add_heading();
        for (std::size_t row = 0; row <= timing_->slaves.size(); ++row) {
            const ChartArea area = row_area(row);
            chart_.patches.push_back({{area.left, area.top, x_of(timing_->length), area.bottom}});
        }
        add_axis();
        Time bus_time{};
        for (std::size_t slave = 0; slave < timing_->slaves.size(); ++slave) {
            const std::vector<CycleTiming::Span>& spans = timing_->slaves[slave];
            add_row_labels(slave, name_of(slave), total_of(spans, Activity::computing));
            bus_time += total_of(spans, Activity::sending);
            for (const CycleTiming::Span& span : spans) {
                add_span(slave, span);
            }
        }
        add_row_labels(timing_->slaves.size(), "Bus", bus_time);
        return std::move(chart_);
    }

private:
    static std::string name_of(std::size_t slave) { return fmt::format("Slave {}", slave + 1); }

    [[nodiscard]] double x_of(Time time) const {
        const double part = std::clamp(Seconds(time) / Seconds(axis_end_), 0.0, 1.0);
        return plot_.left + std::round(part * (plot_.right - plot_.left));
    }

    [[nodiscard]] ChartArea row_area(std::size_t row) const {
        const double top = plot_.top + static_cast<double>(row) * row_pitch_;
        return {plot_.left, top, plot_.right,
                top + row_pitch_ - std::max(std::floor(row_pitch_ / 6) - 1, 1.0)};
    }

    void add_label(const ChartArea& area, std::string text, ChartInk ink, double alignment) {
        if (!text.empty() && room_->width_of(text) <= area.right - area.left) {
            chart_.labels.push_back({area, std::move(text), ink, alignment});
        }
    }

    void add_heading() {
        double right = plot_.right;
        const double inset = std::round(line_ / 6);
        for (std::size_t index = activity_looks.size(); index-- > 0;) {
            const ActivityLook& look = activity_looks[index];
            const double left = right - std::ceil(room_->width_of(look.legend)) - gap_;
            if (left < line_) {
                return;
            }
            add_label({left, 0, right, line_}, std::string(look.legend), ChartInk::dim_text, 0);
            chart_.patches.push_back({{left - line_, inset, left - 2 * inset, line_ - inset}, look.ink});
            right = left - line_ - gap_;
        }
        add_label(
            {0, 0, right, line_},
            fmt::format("Step {} takes {:.0f} \u00B5s", timing_->step, microseconds_in(timing_->length)),
            ChartInk::text, 0);
        add_label({plot_.right, 0, room_->width, line_}, "Busy", ChartInk::dim_text, 1);
    }

    void add_axis() {
        const double top = plot_.bottom + gap_ / 2;
        double labelled_to = 0;
        for (Time time{}; time <= axis_end_; time += tick_) {
            const double x = x_of(time);
            chart_.patches.push_back({{x, plot_.top, x + 1, top}, ChartInk::grid});
            std::string text = time == Time{} ? "0" : fmt::format("{:.0f} \u00B5s", microseconds_in(time));
            const double reach = std::min(std::ceil(room_->width_of(text) / 2) + 1, room_->width - x);
            if (x - reach >= std::exchange(labelled_to, x + reach)) {
                add_label({x - reach, top, x + reach, top + line_}, std::move(text), ChartInk::dim_text, 0.5);
            }
        }
    }

    void add_row_labels(std::size_t row, std::string name, Time busy) {
        const ChartArea area = row_area(row);
        add_label({0, area.top, plot_.left, area.bottom}, std::move(name), ChartInk::text, 0);
        const double part = busy > Time{} ? Seconds(busy) / Seconds(std::max(timing_->length, busy)) : 0;
        add_label({plot_.right, area.top, room_->width, area.bottom}, fmt::format("{:.0f}%", 100 * part),
                  ChartInk::dim_text, 1);
    }

    void add_span(std::size_t slave, const CycleTiming::Span& span) {
        const ChartArea row = row_area(slave);
        const double strip_top = row.bottom - std::max(std::floor(row_pitch_ / 7), 2.0);
        // A pixel is left between neighbours, and the shortest span is still seen.
        const double left = x_of(span.from);
        const double right = std::max(x_of(span.to) - 1, left + 1);
        const ActivityLook& look = look_of(span.activity);
        const std::string details =
            fmt::format("{} {} {}: {:.1f} \u00B5s, from {:.1f} to {:.1f}", name_of(slave), look.verb,
                        span.task.empty() ? "the bus" : span.task, microseconds_in(span.to - span.from),
                        microseconds_in(span.from), microseconds_in(span.to));
        ChartArea bar{left, row.top, right, strip_top - 1};
        if (span.activity == Activity::sending) {
            chart_.patches.push_back({{left, strip_top, right, row.bottom}, look.ink, details});
            const ChartArea bus = row_area(timing_->slaves.size());
            bar = {left, bus.top, right, bus.bottom};
        }
        chart_.patches.push_back({bar, look.ink, details});
        add_label(bar, span.task,
                  span.activity == Activity::waiting ? ChartInk::dim_text : ChartInk::text_on_bar, 0.5);
    }

    const CycleTiming* timing_;
    const ChartRoom* room_;
    double line_;
    double gap_;
    ChartArea plot_;
    double row_pitch_ = 0;
    Time tick_{};
    Time axis_end_{};
    TimingChart chart_;
};

}  // namespace

TimingChart lay_out_timing(const CycleTiming& timing, const ChartRoom& room) {
    return ChartMaker(timing, room).make();
}

}  // namespace sprocket::preps
