#include "frontends/desktop/panes/wave_picture.hpp"

#include <array>

namespace sprocket::desktop {
namespace {

using debugger::Waveforms;

/// What a row shows for one cycle.
struct Segment {
    std::string text;
    ImU32 tint;
};
using Segmenter = std::function<Segment(const BusCycle&)>;

void draw_bus(const Waveforms::Bus& bus, const Segmenter& segment_of, bool joins_equals, const Box& row,
              const TimeAxis& axis) {
    const auto start_of = [&](const BusCycle& cycle) { return bus.processor->time_of(cycle.cycle); };
    auto each = std::ranges::upper_bound(bus.cycles, axis.start, {}, start_of);
    each -= each != bus.cycles.begin() ? 1 : 0;
    while (each != bus.cycles.end() && start_of(*each) < axis.end) {
        const Segment segment = segment_of(*each);
        const auto after = std::find_if(each + 1, bus.cycles.end(), [&](const BusCycle& cycle) {
            return !joins_equals || segment_of(cycle).text != segment.text;
        });
        const Box box{axis.x_of(start_of(*each)), row.top + px(2),
                      axis.x_of(bus.processor->time_of((after - 1)->cycle + 1)) - 1, row.bottom - px(2)};
        fill(box, colour::faded(segment.tint, 0x48));
        if (box.width() >= width_of(segment.text)) {
            write_in(box, segment.text, segment.tint == colour::faint ? colour::dim : colour::text, 0.5F);
            landmark("wave: " + segment.text, box);
        }
        each = after;
    }
}

Trace bus_trace(const Waveforms::Bus& bus, std::string_view name, bool joins_equals,
                const Segmenter& segment_of) {
    const auto draw = [=, &bus](const Box& row, const TimeAxis& axis) {
        draw_bus(bus, segment_of, joins_equals, row, axis);
        if (bus.cycles.empty() && name == "phase") {
            write_in({axis.left, row.top, axis.right, row.bottom}, "Zoom in to see bus cycles", colour::faint,
                     0.5F);
        }
    };
    const auto value_at = [=, &bus](Time time) {
        const Cycle wanted = bus.processor->cpu.clock().first_cycle_from(time + Time{1}) - 1;
        const auto found = std::ranges::lower_bound(bus.cycles, wanted, {}, &BusCycle::cycle);
        return found != bus.cycles.end() && found->cycle == wanted ? segment_of(*found).text : "";
    };
    return {fmt::format("{}.{}", bus.processor->cpu.name(), name), draw, value_at};
}

/// Phases that differ only in a last letter or digit of their names are T-states of one machine cycle.
ImU32 colour_of_phase(const StatusLines& lines, std::string_view phase) {
    constexpr std::array tints{colour::green, colour::violet, colour::red, colour::blue, colour::amber};
    const auto index_of = [&](std::string_view name) {
        return static_cast<std::size_t>(std::ranges::find(lines.phases, name, &StatusLines::Phase::name) -
                                        lines.phases.begin());
    };
    const std::size_t first_state = index_of(fmt::format("{}1", phase.substr(0, phase.size() - 1)));
    const std::size_t index = first_state < lines.phases.size() ? first_state : index_of(phase);
    return index == 0 ? colour::faint : tints[index % tints.size()];
}

std::string text_of_lines(const Pin& pin, Word value) {
    return fmt::format("{:0{}X}", value, (pin.bits() + 3) / 4);
}

/// Several lines are one band, with their value in hexadecimal wherever there is room.
void draw_band(const Waveforms::Wire& wire, Word value, const Box& box) {
    const std::string text = text_of_lines(*wire.pin, value);
    fill(box, colour::faded(value != 0 ? colour::green : colour::faint, 0x48));
    if (box.width() >= width_of(text)) {
        write_in(box, text, value != 0 ? colour::text : colour::dim, 0.5F);
    }
}

void draw_wire(const Waveforms& waves, const Waveforms::Wire& wire, const Box& row, const TimeAxis& axis) {
    const float high = row.top + px(4);
    const float low = row.bottom - px(4);
    const float end = axis.x_of(waves.end);
    auto next = std::ranges::upper_bound(wire.edges, axis.start);
    for (float left = axis.x_of(waves.start); left < end;) {
        const Word value = wire.value_after(next - wire.edges.begin());
        const float right = next != wire.edges.end() ? std::max(axis.x_of(*next), left + 1) : end;
        if (wire.pin->bits() > 1) {
            draw_band(wire, value,
                      {left, row.top + px(2), std::max(right - 1, left + 1), row.bottom - px(2)});
        } else {
            fill({left, high, right, low}, value != 0 ? colour::faded(colour::green, 0x22) : 0);
            fill(Box::at({left, value != 0 ? high : low - px(1)}, {right - left, px(1)}), colour::green);
            fill({right, high, right + px(1), low}, right < end ? colour::green : 0);
        }
        if (right < end) {  // Many edges may share a pixel.
            next = std::upper_bound(next + 1, wire.edges.end(), axis.time_at(right + 0.5F));
        }
        left = right;
    }
}

}  // namespace

std::vector<Trace> traces_of(const Waveforms& waves) {
    std::vector<Trace> traces;
    for (const Waveforms::Bus& bus : waves.buses) {
        const debugger::Processor* const processor = bus.processor;
        const bool has_long_phases = processor->cpu.status_lines().phase_length > 1;
        traces.push_back(bus_trace(
            bus, "phase", has_long_phases, [lines = processor->cpu.status_lines()](const BusCycle& cycle) {
                return Segment{std::string(cycle.phase), colour_of_phase(lines, cycle.phase)};
            }));
        traces.push_back(bus_trace(bus, "address", true, [=](const BusCycle& cycle) {
            return Segment{processor->digits(cycle.address), colour::dim};
        }));
        traces.push_back(bus_trace(bus, "data", has_long_phases, [=](const BusCycle& cycle) {
            return cycle.value == 0
                       ? Segment{"0", colour::faint}
                       : Segment{processor->set.digits(cycle.value, processor->set.word_bits), colour::dim};
        }));
    }
    for (const Waveforms::Wire& wire : waves.wires) {
        traces.push_back({fmt::format("{}.{}", wire.pin->owner().name(), wire.pin->name()),
                          [&](const Box& row, const TimeAxis& axis) { draw_wire(waves, wire, row, axis); },
                          [&](Time time) {
                              const Word value = wire.value_after(std::ranges::upper_bound(wire.edges, time) -
                                                                  wire.edges.begin());
                              return time < waves.start || time > waves.end ? ""
                                                                            : text_of_lines(*wire.pin, value);
                          }});
    }
    return traces;
}

void draw_ruler(const Box& ruler, const Box& field, const TimeAxis& axis, Time origin) {
    Time step{1};
    // Long ago, neighbouring marks differ only in a late digit.
    const auto digits = [&] {
        return std::max(static_cast<int>(std::to_string((origin - axis.start) / step).size()) + 1, 4);
    };
    for (int index = 0; axis.length_of(step) < px(52) + times(digits(), px(8)); ++index) {
        step = index % 3 == 1 ? step * 5 / 2 : step * 2;
    }
    for (Time ago = (origin - axis.end + step - Time{1}) / step * step; origin - ago >= axis.start;
         ago += step) {
        const float x = axis.x_of(origin - ago);
        const std::string text = ago == Time{} ? "now" : duration_text(-ago, digits());
        fill({x - 1, ruler.top + px(3), x, field.bottom}, colour::raised);
        if (x - width_of(text) - px(5) >= axis.left) {
            write_in({axis.left, ruler.top, x - px(5), ruler.bottom}, text, colour::dim, 1);
        }
    }
}

}  // namespace sprocket::desktop
