#include "devices/oscilloscope.hpp"
#include "devices/tube_picture.hpp"
#include "frontends/desktop/gui/picture_view.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class ScopePane final : public Pane {
public:
    ScopePane(Bench& bench, const Oscilloscope& scope)
        : Pane(bench, "Oscilloscope", {OperatingSlot::display, DebuggingSlot::display}), scope_(scope) {}

    [[nodiscard]] bool is_animated() const override { return true; }

    [[nodiscard]] bool has_news() override {
        look();
        return unshown_.has_value();
    }

    void draw() override {
        look();
        if (unshown_) {
            shown_ = *std::exchange(unshown_, std::nullopt);
            view_.set(rasterize(tube_picture(*shown_)));
        }
        Box room = room_left();
        const Box line = room.take_bottom(ImGui::GetFrameHeight() + px(10)).inset(px(8), px(5));
        const Box tube = view_.draw(room);
        landmark("graticule", tube);
        const std::optional<Spot> pointed = spot_under_pointer(tube);
        const std::optional<Spot> aim = bench_.controller.is_paused() ? scope_.aim() : std::nullopt;
        if (const std::optional<Spot> marked = pointed ? pointed : aim) {
            draw_mark(tube, *marked);
        }
        draw_read_out(line, pointed, aim);
    }

private:
    /// While the machine runs, a picture is made again only if it would look different.
    void look() {
        const bool is_paused = bench_.controller.is_paused();
        if (!renew(looked_at_, {bench_.controller.revision(), is_paused})) {
            return;
        }
        Exposure exposure = scope_.exposure();
        const bool is_new = !shown_ || is_paused || !look_alike(exposure, *shown_);
        unshown_ = is_new ? std::optional(std::move(exposure)) : std::nullopt;
    }

    static std::optional<Spot> spot_under_pointer(const Box& tube) {
        const ImVec2 offset = ImGui::GetMousePos() - tube.corner();
        const double scale = TubeFace::side / tube.width();
        return ImGui::IsWindowHovered()
                   ? TubeFace::spot_at({(offset.x + 0.5) * scale, (offset.y + 0.5) * scale})
                   : std::nullopt;
    }

    /// Four ticks, which leave the spot itself in sight.
    static void draw_mark(const Box& tube, Spot spot) {
        const auto [column, row] = TubeFace::pixel_of(spot);
        const float scale = tube.width() / TubeFace::side;
        const ImVec2 middle =
            whole(tube.corner() + ImVec2{times(column + 0.5, scale), times(row + 0.5, scale)});
        for (const float start : {-px(10), px(4) + 1}) {
            fill(Box::at(middle + ImVec2{start, 0}, {px(6), px(1)}), colour::amber);
            fill(Box::at(middle + ImVec2{0, start}, {px(1), px(6)}), colour::amber);
        }
    }

    /// A model's own value at `spot`, or else its values at the edges.
    static std::string axis_text(const preps::Axis& axis, std::optional<Spot> spot,
                                 std::uint8_t Spot::*code) {
        if (spot) {
            return fmt::format("{} = {:.3g}", axis.name,
                               std::lerp(axis.low, axis.high, std::invoke(code, *spot) / 255.0));
        }
        return fmt::format("{}: {} from {:g} to {:g}", code == &Spot::x ? "Across" : "Up", axis.name,
                           axis.low, axis.high);
    }

    void draw_read_out(Box line, std::optional<Spot> pointed, std::optional<Spot> aim) {
        const Button save{"Photograph…", Icon::none, "Write a photograph of the tube, as .png or .svg"};
        if (line.width() > px(400)) {
            ImGui::SetCursorScreenPos(line.take_right(width_of(save)).corner());
            if (press(save)) {
                bench_.shell.later([this] { bench_.save_picture(scope_.name(), scope_.picture()); });
            }
        }
        if (const auto& axes = bench_.models.axes()) {
            const std::string text = fmt::format("{}    {}", axis_text(axes->front(), pointed, &Spot::x),
                                                 axis_text(axes->back(), pointed, &Spot::y));
            const std::string names = fmt::format("{} against {}", axes->back().name, axes->front().name);
            write_in(line, pointed ? text : fitted(line, text, names), pointed ? colour::text : colour::dim);
            landmark("tube's read-out: " + text, line);
            return;
        }
        if (!pointed && bench_.models.job() != nullptr) {
            write_in(line, "The model has no 'plot' line", colour::dim);
            return;
        }
        if (!pointed && !aim) {
            write_in(line, fmt::format("{:.2f} V a division", scope_.volts_of(32)), colour::dim);
            return;
        }
        const Spot spot = pointed ? *pointed : *aim;
        const std::string_view subject = pointed ? "" : "Beam   ";
        const std::string whole_text = fmt::format("{}X {}  ({:.2f} V)    Y {}  ({:.2f} V)", subject, spot.x,
                                                   scope_.volts_of(spot.x), spot.y, scope_.volts_of(spot.y));
        write_in(line, fitted(line, whole_text, fmt::format("{}X {}   Y {}", subject, spot.x, spot.y)),
                 colour::text);
        landmark("tube's read-out: " + whole_text, line);
    }

    const Oscilloscope& scope_;
    PictureView view_;
    std::pair<std::int64_t, bool> looked_at_{-1, false};
    std::optional<Exposure> shown_;
    std::optional<Exposure> unshown_;
};

}  // namespace

std::unique_ptr<Pane> scope_pane(Bench& bench, Part& part) {
    const auto* const scope = dynamic_cast<const Oscilloscope*>(&part);
    return scope != nullptr ? std::make_unique<ScopePane>(bench, *scope) : nullptr;
}

}  // namespace sprocket::desktop
