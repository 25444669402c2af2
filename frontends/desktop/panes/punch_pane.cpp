#include "frontends/desktop/panes/pane.hpp"
#include "frontends/desktop/panes/tape_picture.hpp"

namespace sprocket::desktop {
namespace {

class PunchPane final : public Pane {
public:
    PunchPane(Bench& bench, TapePunch& punch)
        : Pane(bench, "Punch", {OperatingSlot::side, DebuggingSlot::machine}), punch_(punch) {}

    void draw() override {
        const Bytes& tape = punch_.punched();
        Box room = room_left().inset(px(8), px(6));
        const Box line = room.take_bottom(ImGui::GetFrameHeight());
        room.take_bottom(px(6));
        draw_buttons(line);
        if (tape.empty()) {
            fill(room, colour::room);
            explain("Tape that the machine punches comes out here.", room);
            return;
        }
        if (freshness_.is_due(bench_.controller)) {
            is_saved_ = bench_.tapes.is_saved(punch_);
        }
        const Box caption = room.take_top(ImGui::GetFontSize());
        write_in(caption, grouped(std::ssize(tape)) + " frames", colour::text);
        write_in(caption, is_saved_ ? "saved" : "not saved", is_saved_ ? colour::dim : colour::amber, 1);
        landmark(fmt::format("punched: {}", tape.size()), caption);
        room.take_top(px(6));
        draw_tape_path(room, tape, tape.size(), room.right - px(20));
    }

private:
    void draw_buttons(const Box& line) {
        const bool has_tape = !punch_.punched().empty();
        ImGui::SetCursorScreenPos(line.corner());
        if (press({"Save tape…", Icon::none, "Write it to a file", has_tape})) {
            bench_.shell.later([this] { bench_.save_tape(punch_, {}); });
        }
        if (press_beside({"Tear off", Icon::none, "Start a new tape", has_tape})) {
            bench_.shell.later([this] { bench_.guard_tape([this] { bench_.tapes.tear_off(punch_); }); });
        }
        if (press_beside({"Copy to reader", Icon::none, "Put a copy in the reader", has_tape})) {
            bench_.shell.later([this] {
                bench_.tapes.mount(bench_.controller.machine().reader(),
                                   {"From the punch", punch_.punched()});
            });
        }
    }

    TapePunch& punch_;
    Freshness freshness_;
    bool is_saved_ = true;
};

}  // namespace

std::unique_ptr<Pane> punch_pane(Bench& bench, Part& part) {
    auto* const punch = dynamic_cast<TapePunch*>(&part);
    return punch != nullptr ? std::make_unique<PunchPane>(bench, *punch) : nullptr;
}

}  // namespace sprocket::desktop
