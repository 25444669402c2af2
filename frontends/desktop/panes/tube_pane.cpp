#include "devices/storage_tube.hpp"
#include "frontends/desktop/gui/picture_view.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class TubePane final : public Pane {
public:
    TubePane(Bench& bench, const StorageTube& tube)
        : Pane(bench, "Storage tube", {OperatingSlot::display, DebuggingSlot::display}), tube_(tube) {}

    [[nodiscard]] bool is_animated() const override { return true; }
    [[nodiscard]] bool has_news() override { return sight() != shown_; }

    void draw() override {
        Box room = room_left();
        const Box line = room.take_bottom(ImGui::GetFrameHeight() + px(10)).inset(px(8), px(5));
        const double scale =
            std::min(room.width() / StorageTube::picture_width, room.height() / StorageTube::picture_height);
        if (renew(scale_, scale) ||
            (has_news() && (bench_.controller.is_paused() || control::HostClock::now() >= next_))) {
            photograph();
        }
        const Box face = view_.draw(room);
        landmark("tube", face);
        draw_read_out(line, face);
    }

private:
    /// The picture is the same for as long as this is.
    using Sight = std::tuple<std::int64_t, std::int64_t, Time>;

    [[nodiscard]] Sight sight() const {
        return {bench_.controller.rewrites(), tube_.changes(),
                tube_.is_fading() ? bench_.controller.timeline().now() : Time{}};
    }

    /// A full tube is dear to draw, so that gets at most a fifth of the host's time.
    void photograph() {
        const control::HostClock::time_point start = control::HostClock::now();
        shown_ = sight();
        view_.set(rasterize(tube_.picture(scale_)));
        next_ = start + 5 * (control::HostClock::now() - start);
    }

    void draw_read_out(Box line, const Box& face) {
        const Button save{"Photograph…", Icon::none, "Write a photograph of the tube, as .png or .svg"};
        if (line.width() > px(260)) {
            ImGui::SetCursorScreenPos(line.take_right(width_of(save)).corner());
            if (press(save)) {
                bench_.shell.later([this] { bench_.save_picture(tube_.name(), tube_.picture()); });
            }
        }
        const ImVec2 offset = ImGui::GetMousePos() - face.corner();
        if (const auto dot = ImGui::IsWindowHovered() ? tube_.dot_at({offset.x / scale_, offset.y / scale_})
                                                      : std::nullopt) {
            write_in(line, fmt::format("X {}   Y {}", dot->x, dot->y), colour::text);
        } else if (tube_.changes() == 0) {
            write_in(line, "Nothing has been drawn", colour::dim);
        }
    }

    const StorageTube& tube_;
    PictureView view_;
    double scale_ = 0;
    Sight shown_;
    control::HostClock::time_point next_;
};

}  // namespace

std::unique_ptr<Pane> tube_pane(Bench& bench, Part& part) {
    const auto* const tube = dynamic_cast<const StorageTube*>(&part);
    return tube != nullptr ? std::make_unique<TubePane>(bench, *tube) : nullptr;
}

}  // namespace sprocket::desktop
