#include "devices/cassette.hpp"
#include "frontends/control/file_kinds.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

std::string minutes_and_seconds(Time duration) {
    const auto seconds = std::chrono::round<std::chrono::seconds>(duration).count();
    return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
}

class CassettePane final : public Pane {
public:
    CassettePane(Bench& bench, Cassette& cassette)
        : Pane(bench, "Cassette", {OperatingSlot::side, DebuggingSlot::machine, 11}), cassette_(cassette) {}

    void draw() override {
        const Bytes& tape = cassette_.tape();
        if (renew(named_at_, bench_.controller.rewrites()) || renew(named_size_, tape.size())) {
            tape_name_ = bench_.tapes.name_of(tape);
        }
        Box room = room_left().inset(px(8), px(6));
        draw_recording(room.take_bottom(ImGui::GetFrameHeight()));
        room.take_bottom(px(6));
        draw_buttons(room.take_bottom(ImGui::GetFrameHeight()));
        room.take_bottom(px(6));
        fill(room, colour::room);
        room = room.inset(px(8), px(4));
        draw_led(room.take_right(px(34)));
        room.take_right(px(8));
        if (tape.empty()) {
            explain("No cassette. Mount one, or drop one on the window.", room);
            return;
        }
        if (room.height() >= px(44)) {
            draw_reels(room.take_left(std::min(room.height() * 1.6F, room.width() * 0.4F)));
            room.take_left(px(10));
        }
        draw_counter(room);
    }

private:
    [[nodiscard]] float share_played() const {
        return times(cassette_.position(), 1) / times(cassette_.tape().size(), 1);
    }

    void draw_led(const Box& box) const {
        const ImVec2 middle = box.middle() - ImVec2{0, px(8)};
        if (cassette_.is_lamp_lit()) {
            draw_disc(middle, px(20), colour::faded(colour::red, 0x38));
        }
        draw_disc(middle, px(11), cassette_.is_lamp_lit() ? colour::red : colour::control);
        write_in(Box::at({box.left, middle.y + px(8)}, {box.width(), ImGui::GetFontSize()}), "LED",
                 colour::dim, 0.5F);
        landmark(cassette_.is_lamp_lit() ? "tape LED: lit" : "tape LED: dark", box);
    }

    /// The tape winds from the left reel to the right.
    void draw_reels(const Box& place) const {
        const Box shell = place.inset(0, std::floor((place.height() - place.width() / 1.6F) / 2));
        fill(shell, colour::control);
        Box face = shell.inset(std::floor(shell.width() * 0.05F), std::floor(shell.height() * 0.08F));
        fill(face.take_top(std::floor(face.height() * 0.18F)), colour::paper);
        fill(face, colour::raised);
        const float hub = std::floor(face.height() * 0.34F);
        for (const auto& [side, share] :
             {std::pair{-1.0F, 1 - share_played()}, std::pair{1.0F, share_played()}}) {
            const ImVec2 middle = whole(face.middle() + ImVec2{side * face.width() * 0.24F, 0});
            draw_disc(middle, std::floor(hub * std::sqrt(1 + 5 * share)), colour::rgb(0x8A5A36));
            draw_disc(middle, hub, colour::text);
            draw_disc(middle, std::floor(hub / 2), colour::room);
        }
    }

    void draw_counter(const Box& place) const {
        const float line = ImGui::GetFontSize();
        Box box = place.inset(0, std::floor((place.height() - 2 * line - px(12)) / 2));
        const Box title = box.take_top(line);
        write_in(title, tape_name_.empty() ? "A cassette" : tape_name_, colour::text);
        landmark("mounted: " + tape_name_, title);
        Box track = box.take_top(px(12)).inset(0, px(4));
        fill(track, colour::control);
        fill(track.take_left(track.width() * share_played()), colour::amber);
        const std::string counter =
            fmt::format("{} of {}", minutes_and_seconds(cassette_.duration_of(cassette_.position())),
                        minutes_and_seconds(cassette_.duration_of(cassette_.tape().size())));
        landmark("counter: " + counter, box);
        write_in(box.take_left(width_of(counter) + px(8)), counter, colour::dim);
        if (cassette_.is_playing()) {
            write_in(box, fitted(box, "playing; F4 hurries", "playing"), colour::green, 1);
        }
    }

    void draw_buttons(const Box& line) {
        const bool has_tape = !cassette_.tape().empty();
        Shell& shell = bench_.shell;
        ImGui::SetCursorScreenPos(line.corner());
        if (press({"Mount", Icon::open, "Put in a .cas or .nas file. It plays when R or L lights the LED"})) {
            shell.later([this] { choose_tape(); });
        }
        ImGui::SameLine();
        if (press({"##Rewind", Icon::rewind, "Rewind", cassette_.position() > 0})) {
            shell.later([this] { bench_.tapes.rewind(cassette_); });
        }
        ImGui::SameLine();
        if (cassette_.is_playing() ? press({"##Stop", Icon::pause, "Stop the tape"})
                                   : press({"##Play", Icon::run, "Play to the end, whatever the LED does",
                                            cassette_.position() < cassette_.tape().size()})) {
            set_control(cassette_.is_playing() ? Cassette::Control::stop : Cassette::Control::play);
        }
        ImGui::SameLine();
        if (press({"##Eject", Icon::eject, "Eject", has_tape})) {
            shell.later([this] { bench_.tapes.eject(cassette_); });
        }
        const Button load{"Load and run", Icon::none,
                          "Press reset, and have the monitor read this tape, which may start itself  (F8)",
                          has_tape, cassette_.position() == 0 ? Button::Look::prime : Button::Look::usual};
        ImGui::SetCursorScreenPos({line.right - width_of(load), line.top});
        if (bench_.tapes.can_boot_from(cassette_) && press(load)) {
            shell.later([this] { bench_.tapes.load_and_run(); });
        }
    }

    void draw_recording(Box line) {
        const Bytes& frames = cassette_.punched();
        const Button erase{"Erase", Icon::none, "Start a new recording", !frames.empty()};
        const Button save{"Save…", Icon::none, "Write the recording to a file", !frames.empty()};
        ImGui::SetCursorScreenPos(line.take_right(width_of(erase)).corner());
        if (press(erase)) {
            bench_.shell.later([this] {
                bench_.guard_tape([this] { bench_.punched.tear_off(cassette_); }, cassette_.name());
            });
        }
        line.take_right(ImGui::GetStyle().ItemSpacing.x);
        ImGui::SetCursorScreenPos(line.take_right(width_of(save)).corner());
        if (press(save)) {
            bench_.shell.later([this] { bench_.save_tape(cassette_.punched()); });
        }
        landmark(fmt::format("recorded: {}", frames.size()), line);
        const std::string count = grouped(std::ssize(frames)) + " bytes";
        if (frames.empty()) {
            write_in(line, "Nothing recorded", colour::dim);
        } else if (bench_.punched.is_saved(frames)) {
            write_in(line, count + ", saved", colour::dim);
        } else {
            write_in(line, count + (cassette_.is_recording() ? ", recording" : ", not saved"), colour::amber);
        }
    }

    void choose_tape() {
        bench_.shell.choose_file({"Mount a cassette", [this](const std::string& path) {
                                      bench_.tapes.mount(cassette_, control::read_any_file(path));
                                      bench_.shell.preferences().add_recent_file(path);
                                  }});
    }

    void set_control(Cassette::Control control) {
        bench_.shell.later([this, control] {
            bench_.controller.disturb([&cassette = cassette_, control](Installation& /*installation*/) {
                cassette.set_control(control);
            });
        });
    }

    Cassette& cassette_;
    std::string tape_name_;
    std::int64_t named_at_ = -1;
    std::size_t named_size_ = 0;
};

}  // namespace

std::unique_ptr<Pane> cassette_pane(Bench& bench, Part& part) {
    auto* const cassette = dynamic_cast<Cassette*>(&part);
    return cassette != nullptr ? std::make_unique<CassettePane>(bench, *cassette) : nullptr;
}

}  // namespace sprocket::desktop
