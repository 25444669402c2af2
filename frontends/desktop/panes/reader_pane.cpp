#include "devices/cassette.hpp"
#include "frontends/control/file_kinds.hpp"
#include "frontends/desktop/panes/pane.hpp"
#include "frontends/desktop/panes/tape_picture.hpp"

namespace sprocket::desktop {
namespace {

class ReaderPane final : public Pane {
public:
    ReaderPane(Bench& bench, TapeSlot& slot)
        : Pane(bench, "Reader", {OperatingSlot::side, DebuggingSlot::machine}), slot_(slot) {}

    void draw() override {
        const Bytes& tape = slot_.tape();
        if (renew(named_at_, bench_.controller.rewrites()) || renew(named_size_, tape.size())) {
            tape_name_ = bench_.tapes.name_of(tape);
        }
        Box room = room_left().inset(px(8), px(6));
        draw_buttons(room.take_bottom(ImGui::GetFrameHeight()));
        room.take_bottom(px(6));
        if (tape.empty()) {
            fill(room, colour::room);
            explain("The reader is empty. Mount a tape, or drop one on the window.", room);
            return;
        }
        Box caption = room.take_top(ImGui::GetFontSize());
        const std::string count =
            fmt::format("{} of {} frames read", grouped(static_cast<std::int64_t>(slot_.position())),
                        grouped(std::ssize(tape)));
        landmark("reader: " + count, caption);
        write_in(caption.take_right(width_of(count)), count, colour::dim);
        caption.take_right(px(8));
        write_in(caption, tape_name_.empty() ? "A tape" : tape_name_, colour::text);
        landmark("mounted: " + tape_name_, caption);
        room.take_top(px(6));
        draw_tape_path(room, tape, slot_.position(), room.middle().x);
    }

private:
    void draw_buttons(const Box& line) {
        const bool has_tape = !slot_.tape().empty();
        const bool has_room = line.width() > px(400);
        Shell& shell = bench_.shell;
        ImGui::SetCursorScreenPos(line.corner());
        if (press({"Mount", Icon::open, "Put a tape in the reader"})) {
            ImGui::OpenPopup("tapes");
        }
        ImGui::SameLine();
        if (press({has_room ? "Rewind" : "##Rewind", Icon::rewind, "Rewind", slot_.position() > 0})) {
            shell.later([this] { bench_.tapes.rewind(slot_); });
        }
        ImGui::SameLine();
        if (press({has_room ? "Eject" : "##Eject", Icon::eject, "Eject", has_tape})) {
            shell.later([this] { bench_.tapes.eject(slot_); });
        }
        const Button load{"Load and run", Icon::run,
                          "Press reset, and have the machine's own loader read this tape and start it  (F8)",
                          has_tape, slot_.position() == 0 ? Button::Look::prime : Button::Look::usual};
        ImGui::SetCursorScreenPos({line.right - width_of(load), line.top});
        if (bench_.tapes.can_boot_from(slot_) && press(load)) {
            shell.later([this] { bench_.tapes.load_and_run(); });
        }
        if (ImGui::BeginPopup("tapes")) {
            draw_choice_of_tapes();
            ImGui::EndPopup();
        }
    }

    void draw_choice_of_tapes() {
        const auto mount_file = [this](const std::string& path) {
            bench_.tapes.mount(slot_, control::read_any_file(path));
            bench_.shell.preferences().add_recent_file(path);
        };
        if (menu_item("From a file…")) {
            bench_.shell.later([this, mount_file] {
                bench_.shell.choose_file({"Mount a tape", mount_file});
            });
        }
        if (!bench_.tapes.shelf().empty()) {
            ImGui::Separator();
        }
        for (const control::TapeDesk::Shelved& each : bench_.tapes.shelf()) {
            if (menu_item(each.title, "built in")) {
                bench_.shell.later([this, &each] { bench_.tapes.mount(slot_, each.tape); });
            }
        }
    }

    TapeSlot& slot_;
    std::string tape_name_;
    std::int64_t named_at_ = -1;
    std::size_t named_size_ = 0;
};

}  // namespace

std::unique_ptr<Pane> reader_pane(Bench& bench, Part& part) {
    auto* const slot = dynamic_cast<TapeSlot*>(&part);
    return slot != nullptr && dynamic_cast<Cassette*>(&part) == nullptr
               ? std::make_unique<ReaderPane>(bench, *slot)
               : nullptr;
}

}  // namespace sprocket::desktop
