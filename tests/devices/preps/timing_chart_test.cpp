#include "devices/preps/timing_chart.hpp"

#include <random>

#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

using preps::CycleTiming;
using preps::TimingChart;
using SpanActivity = CycleTiming::Activity;

preps::ChartRoom chart_room(double width, double height) {
    return {width, height, 16, [](std::string_view text) { return 7.0 * static_cast<double>(text.size()); }};
}

/// The second slave waits for the first one's result.
CycleTiming two_slaves_in_turn() {
    return {7,
            1000us,
            {{{SpanActivity::computing, 0us, 400us, "A1"}, {SpanActivity::sending, 400us, 500us, "A1"}},
             {{SpanActivity::waiting, 0us, 500us, "A1"},
              {SpanActivity::computing, 500us, 750us, "X"},
              {SpanActivity::sending, 750us, 1000us, "X"}}}};
}

/// Tasks of 150 to 400 us are dealt out in turn, and each result holds the bus for 70.
CycleTiming dealt_timing(std::size_t slaves, std::size_t tasks) {
    std::mt19937 random(1980);
    CycleTiming timing{100, {}, std::vector<std::vector<CycleTiming::Span>>(slaves)};
    std::vector<Time> free_from(slaves);
    for (std::size_t task = 0; task < tasks; ++task) {
        const std::string name = fmt::format("A{}", task + 1);
        std::vector<CycleTiming::Span>& spans = timing.slaves[task % slaves];
        Time& now = free_from[task % slaves];
        if (task >= slaves && random() % 3 == 0 && timing.length > now) {
            spans.push_back({SpanActivity::waiting, now, timing.length, fmt::format("A{}", task)});
            now = timing.length;
        }
        const Time end = now + 150us + random() % 250 * 1us;
        spans.push_back({SpanActivity::computing, now, end, name});
        now = end;
        timing.length = std::max(timing.length, now) + 70us;
        spans.push_back({SpanActivity::sending, timing.length - 70us, timing.length, name});
    }
    return timing;
}

std::vector<TimingChart::Area> areas_of(const TimingChart& chart, std::string_view details) {
    std::vector<TimingChart::Area> areas;
    for (const TimingChart::Patch& patch : chart.patches) {
        if (patch.details.starts_with(details)) {
            areas.push_back(patch.area);
        }
    }
    return areas;
}

std::vector<std::string> texts_of(const TimingChart& chart) {
    std::vector<std::string> texts;
    texts.reserve(chart.labels.size());
    for (const TimingChart::Label& label : chart.labels) {
        texts.push_back(label.text);
    }
    return texts;
}

double middle_of_label(const TimingChart& chart, std::string_view text) {
    const auto label = std::ranges::find(chart.labels, text, &TimingChart::Label::text);
    return label == chart.labels.end() ? -1 : (label->area.left + label->area.right) / 2;
}

bool areas_overlap(const TimingChart::Area& one, const TimingChart::Area& other) {
    return one.left < other.right && other.left < one.right && one.top < other.bottom &&
           other.top < one.bottom;
}

TEST(TimingChart, BarsStandAtTheirTimesOnTheAxis) {
    const TimingChart chart = preps::lay_out_timing(two_slaves_in_turn(), chart_room(900, 300));
    const double zero = middle_of_label(chart, "0");
    const double per_microsecond = (middle_of_label(chart, "800 \u00B5s") - zero) / 800;
    const TimingChart::Area first = areas_of(chart, "Slave 1 computes A1").at(0);
    const TimingChart::Area second = areas_of(chart, "Slave 2 computes X").at(0);
    EXPECT_EQ(first.left, zero);
    EXPECT_NEAR(first.right, zero + 400 * per_microsecond, 2);
    EXPECT_NEAR(second.left, zero + 500 * per_microsecond, 2);
    EXPECT_NEAR(second.right, zero + 750 * per_microsecond, 2);
    EXPECT_LT(first.bottom, second.top);
}

TEST(TimingChart, SendingIsShownBeneathItsSlaveAndOnTheBus) {
    const TimingChart chart = preps::lay_out_timing(two_slaves_in_turn(), chart_room(900, 300));
    const std::vector<TimingChart::Area> sent =
        areas_of(chart, "Slave 1 sends A1: 100.0 \u00B5s, from 400.0 to 500.0");
    const TimingChart::Area waiting = areas_of(chart, "Slave 2 waits for A1").at(0);
    ASSERT_EQ(sent.size(), 2);
    EXPECT_GT(sent[0].top, areas_of(chart, "Slave 1 computes").at(0).bottom);
    EXPECT_LT(sent[0].bottom, waiting.top);
    EXPECT_GT(sent[1].top, waiting.bottom);
}

TEST(TimingChart, NamesItsRowsAndColoursAndSaysHowBusyEachIs) {
    EXPECT_THAT(texts_of(preps::lay_out_timing(two_slaves_in_turn(), chart_room(900, 300))),
                testing::IsSupersetOf({"Step 7 takes 1000 \u00B5s", "Computing", "Waiting", "Sending",
                                       "Slave 1", "40%", "Slave 2", "25%", "Bus", "35%", "A1", "X"}));
}

TEST(TimingChart, NoLabelsCollideOrLeaveTheChartAtAnySize) {
    for (const std::size_t slaves : {1, 3, 14}) {
        for (const double width : {120, 300, 640, 1900}) {
            const preps::ChartRoom room = chart_room(width, width / 3);
            const TimingChart chart = preps::lay_out_timing(dealt_timing(slaves, 64), room);
            for (auto label = chart.labels.begin(); label != chart.labels.end(); ++label) {
                const auto& [left, top, right, bottom] = label->area;
                EXPECT_TRUE(left >= 0 && top >= 0 && right <= width && bottom <= chart.height &&
                            room.width_of(label->text) <= right - left)
                    << label->text << " in " << width;
                EXPECT_TRUE(std::none_of(
                    chart.labels.begin(), label,
                    [&](const TimingChart::Label& other) { return areas_overlap(label->area, other.area); }))
                    << label->text << " in " << width;
            }
        }
    }
}

TEST(TimingChart, RowsShrinkToTheRoomButStayReadable) {
    const CycleTiming timing = dealt_timing(14, 64);
    EXPECT_LE(preps::lay_out_timing(timing, chart_room(900, 340)).height, 340);
    EXPECT_GT(preps::lay_out_timing(timing, chart_room(900, 50)).height, 15 * 16);
}

TEST(TimingChart, ACycleOfNoLengthStillHasAnAxis) {
    const std::string svg = preps::timing_svg({0, {}, {{}, {}}});
    EXPECT_THAT(svg, AllOf(HasSubstr(">Slave 2<"), HasSubstr(">0%<"), Not(HasSubstr("nan"))));
}

TEST(TimingChart, TheSvgNamesEveryTask) {
    for (const auto& [slaves, tasks] : {std::pair{1, 14}, {3, 14}, {1, 64}, {14, 64}}) {
        const std::string svg = preps::timing_svg(dealt_timing(slaves, tasks));
        EXPECT_THAT(svg, AllOf(StartsWith("<svg xmlns="), EndsWith("</svg>\n")));
        for (int task = 1; task <= tasks; ++task) {
            EXPECT_THAT(svg, HasSubstr(fmt::format(">A{}</text>", task))) << slaves << " slaves";
        }
    }
}

TEST(TimingChart, TheSvgEscapesNamesAndHasEachSpansDetails) {
    const std::string svg = preps::timing_svg({0, 100us, {{{SpanActivity::computing, 0us, 100us, "<&>"}}}});
    EXPECT_THAT(svg,
                HasSubstr("<title>Slave 1 computes &lt;&amp;&gt;: 100.0 \u00B5s, from 0.0 to 100.0</title>"));
}

}  // namespace
}  // namespace sprocket::test
