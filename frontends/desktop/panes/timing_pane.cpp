#include "devices/preps/master.hpp"
#include "devices/preps/timing_chart.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

using preps::TimingChart;

/// What each slave of PREPS and the system bus did in the last whole cycle.
class TimingPane final : public Pane {
public:
    TimingPane(Bench& bench, float weight)
        : Pane(bench, "Timing", {OperatingSlot::foot, DebuggingSlot::tools, weight}) {}

    void draw() override {
        if (freshness_.is_due(bench_.controller)) {
            timing_ = preps::last_cycle(bench_.controller.machine().system());
        }
        if (!timing_) {
            explain("Once a model has run for a step, this shows what each slave did in it.");
            return;
        }
        const InBox child("timing", room_left(), {px(10), px(6)});
        const Box room = room_left();
        const TimingChart chart =
            preps::lay_out_timing(*timing_, {room.width(), room.height(), ImGui::GetFontSize(),
                                             [](std::string_view text) { return width_of(text); }});
        ImGui::InvisibleButton("chart", {std::max(room.width(), 1.0F), static_cast<float>(chart.height)});
        draw_chart(chart, room.corner());
        draw_menu();
    }

private:
    static ImU32 tint_of(TimingChart::Ink ink) {
        switch (ink) {
            case TimingChart::Ink::computing: return colour::blue;
            case TimingChart::Ink::waiting: return colour::rgb(0x5A3530);
            case TimingChart::Ink::sending: return colour::amber;
            case TimingChart::Ink::track: return colour::raised;
            case TimingChart::Ink::grid: return colour::control;
            case TimingChart::Ink::dim_text: return colour::dim;
            case TimingChart::Ink::text_on_bar: return colour::ink;
            case TimingChart::Ink::text: break;
        }
        return colour::text;
    }

    static void draw_chart(const TimingChart& chart, ImVec2 corner) {
        const auto box_of = [=](const TimingChart::Area& area) {
            return Box{corner.x + static_cast<float>(area.left), corner.y + static_cast<float>(area.top),
                       corner.x + static_cast<float>(area.right), corner.y + static_cast<float>(area.bottom)};
        };
        std::string pointed;
        for (const TimingChart::Patch& patch : chart.patches) {
            const Box box = box_of(patch.area);
            fill(box, tint_of(patch.ink));
            if (box.inset(-1, 0).contains(ImGui::GetMousePos())) {
                pointed = patch.details;
            }
        }
        for (const TimingChart::Label& each : chart.labels) {
            write_in(box_of(each.area), each.text, tint_of(each.ink), static_cast<float>(each.alignment));
            landmark("timing: " + each.text, box_of(each.area));
        }
        tip(pointed);
    }

    void draw_menu() {
        if (!ImGui::BeginPopupContextItem("chart menu")) {
            return;
        }
        if (menu_item("Save the chart…")) {
            bench_.shell.later([this] {
                bench_.save_as("Save the timing chart, as SVG", "timing.svg",
                               [svg = preps::timing_svg(*timing_)](const std::string& /*path*/) {
                                   return to_bytes(svg);
                               });
            });
        }
        ImGui::EndPopup();
    }

    std::optional<preps::CycleTiming> timing_;
    Freshness freshness_;
};

}  // namespace

std::unique_ptr<Pane> timing_pane(Bench& bench) {
    const preps::Master* const master = preps::master_of(bench.controller.machine().system());
    if (master == nullptr) {
        return nullptr;
    }
    // In a window of the usual size, 14 slaves then just get a line of text each.
    return std::make_unique<TimingPane>(bench, 27 + times(master->slaves(), 2.2F));
}

}  // namespace sprocket::desktop
