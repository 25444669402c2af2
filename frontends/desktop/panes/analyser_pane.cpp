#include <array>

#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"
#include "frontends/desktop/panes/wave_picture.hpp"

namespace sprocket::desktop {
namespace {

using namespace std::chrono_literals;

/// A logic analyser that needs no trigger: it replays the stretch of the past that it shows.
class AnalyserPane final : public Pane {
public:
    explicit AnalyserPane(Bench& bench)
        : Pane(bench, "Analyser", {OperatingSlot::none, DebuggingSlot::tools}) {
        const System& system = bench.controller.machine().system();
        link_ = debugger::signals_between_cpus(system);
        for (const std::string& name : debugger::signal_names(system)) {
            const std::size_t point = name.find('.');
            if (point != std::string::npos) {
                const bool is_usual =
                    link_.empty() ? is_in_use(*system.find(name.substr(0, point)), name.substr(point + 1))
                                  : name.ends_with(".bus") || is_in_link(name);
                channels_.push_back({name, is_usual});
            }
        }
    }

    void draw() override {
        Box room = room_left();
        const Box controls = take_control_line(room);
        const float names_width = std::min(px(176), std::floor(room.width() / 3));
        const float left = room.left + names_width;
        const float right = std::max(room.right - ImGui::GetStyle().ScrollbarSize, left + 1);
        if (span_ == Time{}) {
            show_cycles(right - left);
        }
        draw_controls(controls, right - left);
        capture(right - left);
        if (traces_.empty()) {
            explain("No signal is chosen.", room);
            return;
        }
        const TimeAxis axis{now_ - behind_ - span_, now_ - behind_, left, right};
        const Box ruler = room.take_top(row_height());
        draw_ruler(ruler, room, axis, now_);
        const InFont font(gui().fonts.mono);
        rows_.draw("traces", room, {traces_.size(), px(22)},
                   [&](const Rows::Sight& sight) { draw_traces(sight, axis); });
    }

private:
    struct Channel {
        std::string name;
        bool is_shown;
    };
    static constexpr Time longest_span = 10s;
    /// Further back, a replay could take longer than a frame. The timeline goes there.
    static constexpr Time furthest_back = 30s;

    /// A bus, or an output that is wired.
    static bool is_in_use(const Part& part, const std::string& member) {
        const auto output = std::ranges::find(part.outputs(), member, &Pin::name);
        return output != part.outputs().end() ? !(*output)->wires().empty()
                                              : std::ranges::count(part.inputs(), member, &Pin::name) == 0;
    }

    [[nodiscard]] bool is_in_link(const std::string& name) const {
        return std::ranges::count(link_, name) > 0;
    }

    [[nodiscard]] debugger::Signals chosen_signals() const {
        debugger::Signals signals;
        for (const Channel& channel : channels_) {
            if (channel.is_shown) {
                signals.add(bench_.controller.machine().system(), channel.name);
            }
        }
        return signals;
    }

    /// Puts the last change of a wire before `end` near the right.
    void show_edge_before(Time end) {
        std::optional<Time> edge;
        bench_.controller.look_back(
            [&] { edge = recall_last_edge(bench_.debugger(), chosen_signals(), now_ - furthest_back, end); });
        set_view(span_, edge ? now_ - *edge - span_ / 10 : behind_);
        freshness_.spoil();
    }

    void show_link() {
        for (Channel& channel : channels_) {
            channel.is_shown = is_in_link(channel.name);
        }
        set_view(120 * cycle_time(), {});
        show_edge_before(now_);
    }

    [[nodiscard]] Time cycle_time() const { return bench_.processor().time_of(1); }
    [[nodiscard]] Time phase_time() const {
        return bench_.processor().time_of(bench_.processor().cpu.status_lines().phase_length);
    }

    void show_cycles(float width) {
        set_view(phase_time() * std::max(std::lround(std::floor(width / px(54))), 4L), {});
    }

    void set_view(Time span, Time behind) {
        span_ = std::clamp(span, 3 * cycle_time(), longest_span);
        behind_ = std::clamp<Time>(behind, {}, furthest_back);
    }

    /// `fixed` stays where it is.
    void zoom(double factor, Time fixed) {
        const Time before = span_;
        const Time end = now_ - behind_;
        set_view(std::chrono::round<Time>(Seconds(span_) * factor), behind_);
        set_view(span_,
                 now_ - fixed -
                     std::chrono::round<Time>(Seconds(end - fixed) * (Seconds(span_) / Seconds(before))));
    }

    void capture(float width) {
        const bool wants_buses = Seconds(span_) / Seconds(phase_time()) < width / 2;
        const Time start = std::max(now_ - behind_ - span_, bench_.controller.timeline().earliest());
        if (start < waves_.start || now_ - behind_ > waves_.end || renew(has_buses_, wants_buses)) {
            freshness_.spoil();
        }
        if (!freshness_.is_due(bench_.controller)) {
            return;
        }
        has_buses_ = wants_buses;
        debugger::Signals signals = chosen_signals();
        std::vector<debugger::Waveforms::Bus> unseen;
        for (auto& [rank, chosen] : signals.parts) {
            if (!wants_buses && std::exchange(chosen.has_bus, false)) {
                unseen.push_back({find_processor(bench_.debugger().processors(), chosen.part->name())});
            }
        }
        now_ = bench_.controller.timeline().now();
        const Time end = now_ - behind_;
        bench_.controller.look_back(
            [&] { waves_ = recall_waveforms(bench_.debugger(), signals, end - 2 * span_, end + span_); });
        waves_.buses.insert(waves_.buses.end(), unseen.begin(), unseen.end());
        traces_ = traces_of(waves_);
    }

    void draw_controls(const Box& line, float width) {
        const Time anchor = behind_ > Time{} ? now_ - behind_ - span_ / 2 : now_;
        ImGui::SetCursorScreenPos(line.corner());
        if (press({"Signals", Icon::none, "Choose the buses and wires"})) {
            ImGui::OpenPopup("signals");
        }
        if (press_beside({"##Zoom out", Icon::minus, "Zoom out; the wheel does too"})) {
            zoom(2, anchor);
        }
        if (press_beside({"##Zoom in", Icon::plus, "Zoom in; the wheel does too"})) {
            zoom(0.5, anchor);
        }
        if (press_beside({"Cycles", Icon::none, "Show the last few bus cycles"})) {
            show_cycles(width);
        }
        if (press_beside({"1 s", Icon::none, "Show the last second"})) {
            set_view(1s, {});
        }
        if (press_beside(
                {"Earlier", Icon::none, "Go back to the last change of a wire before those in sight"})) {
            show_edge_before(now_ - behind_ - span_);
        }
        if (!link_.empty() && press_beside({"Link", Icon::none, "Show the last transfer between the CPUs"})) {
            show_link();
        }
        const std::string text = readout();
        const Box rest{last_item().right + px(10), line.top, line.right, line.bottom};
        if (cursors_[0] && cursors_[1]) {
            write_in(rest, text, colour::text, 1);
        } else if (width_of(text) <= rest.width()) {
            write_in(rest, text, colour::faint, 1);
        }
        landmark("cursors: " + text, rest);
        if (ImGui::BeginPopup("signals")) {
            for (Channel& channel : channels_) {
                if (ImGui::Checkbox(channel.name.c_str(), &channel.is_shown)) {
                    freshness_.spoil();
                }
            }
            ImGui::EndPopup();
        }
    }

    [[nodiscard]] std::string readout() const {
        if (!cursors_[0] || !cursors_[1]) {
            return "Each button sets a cursor";
        }
        const Time apart = std::chrono::abs(*cursors_[1] - *cursors_[0]);
        return fmt::format("{} apart, {} cycles", duration_text(apart),
                           grouped(std::llround(Seconds(apart) / Seconds(cycle_time()))));
    }

    void draw_traces(const Rows::Sight& sight, const TimeAxis& axis) {
        const ImVec2 pointer = ImGui::GetMousePos();
        const bool is_over_waves = ImGui::IsItemHovered() && pointer.x >= axis.left;
        const Time examined =
            is_over_waves ? axis.time_at(pointer.x) : cursors_[0].value_or(axis.end - Time{1});
        for (std::size_t index = sight.first; index < sight.end; ++index) {
            Box row = sight.row(index);
            Box name = row.take_left(axis.left - row.left).inset(px(8), 0);
            const std::string value = traces_[index].value_at(examined);
            write_in(name.take_right(width_of(value)), value, colour::amber);
            write_in(name, traces_[index].name, colour::dim);
            landmark("trace: " + traces_[index].name, row);
            traces_[index].draw(row, axis);
        }
        for (std::size_t index = 0; index < cursors_.size(); ++index) {
            if (const std::optional<Time> time = cursors_[index];
                time && *time >= axis.start && *time <= axis.end) {
                fill(Box::at({axis.x_of(*time), sight.box.top}, {px(1), sight.box.height()}),
                     index == 0 ? colour::amber : colour::blue);
            }
        }
        if (is_over_waves) {
            heed_pointer(axis);
        }
        if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            set_view(span_, behind_ + axis.time_at(axis.left + ImGui::GetIO().MouseDelta.x) - axis.start);
        }
        rows_.keep_wheel(is_over_waves);
    }

    void heed_pointer(const TimeAxis& axis) {
        const ImGuiIO& io = ImGui::GetIO();
        const Time pointed = axis.time_at(io.MousePos.x);
        if (io.MouseWheel != 0) {
            zoom(std::pow(1.5, -io.MouseWheel), pointed);
        }
        for (const ImGuiMouseButton button : {ImGuiMouseButton_Left, ImGuiMouseButton_Right}) {
            if (ImGui::IsMouseReleased(button) &&
                std::abs(io.MousePos.x - io.MouseClickedPos[button].x) < px(4)) {
                cursors_[button] = snapped(pointed, axis);
            }
        }
    }

    /// To a wire's edge or a cycle's start, if one is near.
    [[nodiscard]] Time snapped(Time time, const TimeAxis& axis) const {
        Time best = never;
        const auto consider = [&](Time other) {
            best = best == never || std::chrono::abs(other - time) < std::chrono::abs(best - time) ? other
                                                                                                   : best;
        };
        for (const debugger::Waveforms::Wire& wire : waves_.wires) {
            std::ranges::for_each(wire.edges, consider);
        }
        for (const debugger::Waveforms::Bus& bus : waves_.buses) {
            for (const BusCycle& cycle : bus.cycles) {
                consider(bus.processor->time_of(cycle.cycle));
            }
        }
        return best != never && axis.length_of(std::chrono::abs(best - time)) < px(8) ? best : time;
    }

    std::vector<Channel> channels_;
    std::vector<std::string> link_;
    /// What is shown ends `behind_` before `now_`.
    Time now_{};
    Time behind_{};
    Time span_{};
    std::array<std::optional<Time>, 2> cursors_;

    Freshness freshness_;
    bool has_buses_ = false;
    debugger::Waveforms waves_;
    std::vector<Trace> traces_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> analyser_pane(Bench& bench) {
    return std::make_unique<AnalyserPane>(bench);
}

}  // namespace sprocket::desktop
