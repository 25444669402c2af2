#include "frontends/debugger/reports.hpp"
#include "frontends/debugger/seek_run.hpp"
#include "frontends/desktop/bars.hpp"

namespace sprocket::desktop {
namespace {

void seek(control::Controller& controller, Time time) {
    controller.pause();
    debugger::Timeline& timeline = controller.timeline();
    const Time within = std::clamp(time, timeline.earliest(), timeline.present());
    controller.search([&] { return std::make_unique<debugger::SeekRun>(timeline, within); });
}

}  // namespace

void draw_timeline(Desk& desk, const Box& box) {
    control::Controller& controller = desk.controller();
    const debugger::Timeline& timeline = controller.timeline();
    const InBox child("timeline", box, {}, without_scrolling);
    Box room = box.inset(px(8), 0);
    const Time past = timeline.present() - timeline.now();
    const ImU32 tint = past > Time{} ? colour::blue : colour::amber;
    write_in(room.take_left(px(66)), "Timeline", colour::dim);
    ImGui::SetCursorScreenPos({room.take_right(px(70)).left, room.middle().y - ImGui::GetFrameHeight() / 2});
    action_button(desk, "Go to the present", {.text = "Present", .least_width = px(70)});
    write_in(room.take_right(px(116)), past > Time{} ? duration_text(past) + " ago" : "the latest",
             past > Time{} ? tint : colour::faint, 0.5F);
    {
        const InFont font(gui().fonts.mono);
        const std::string now = debugger::seconds_of(timeline.now()) + " s";
        const Box place = room.take_right(width_of(now) + px(12));
        write_in(place, now, colour::text, 1);
        landmark("time: " + (controller.is_paused() ? now : ""), place);
    }

    ImGui::SetCursorScreenPos(room.corner());
    ImGui::InvisibleButton("track", room.size());
    const Box track = room.inset(px(8), std::floor((room.height() - px(4)) / 2));
    landmark("timeline", track);
    const Seconds span = timeline.present() - timeline.earliest();
    const double pointed = std::clamp((ImGui::GetMousePos().x - track.left) / track.width(), 0.0F, 1.0F);
    const Time time = timeline.earliest() + std::chrono::round<Time>(span * pointed);
    double share = span.count() > 0 ? Seconds(timeline.now() - timeline.earliest()) / span : 1;
    if (ImGui::IsItemActive()) {
        share = pointed;
        if (time != timeline.now() && (ImGui::IsItemActivated() || ImGui::GetIO().MouseDelta.x != 0)) {
            desk.shell().later([&controller, time] { seek(controller, time); });
        }
    }
    tip(fmt::format("Go to {:.3f} s", Seconds(time).count()));
    const float handle = track.left + track.width() * static_cast<float>(share);
    fill(track, colour::control);
    fill({track.left, track.top, handle, track.bottom}, colour::faded(tint, 0x90));
    draw_disc({handle, track.middle().y}, px(ImGui::IsItemHovered() ? 15 : 13), tint);
}

}  // namespace sprocket::desktop
