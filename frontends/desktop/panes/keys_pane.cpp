#include <array>

#include "devices/nascom/keyboard.hpp"
#include "frontends/control/operations.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

struct KeyRow {
    /// In keys.
    float indent;
    std::string_view codes;
};

constexpr char shift_code = '\x0E';
constexpr std::array key_layout{KeyRow{0.5F, "1234567890-"}, KeyRow{1, "QWERTYUIOP@\b"},
                                KeyRow{1.25F, "ASDFGHJKL;:\r"}, KeyRow{0.25F, "\016ZXCVBNM,./\016"},
                                KeyRow{3, " "}};
constexpr float keys_across = 14.25F;

struct Keytop {
    std::string name;
    /// For a small key.
    std::string short_name = name;
    float width = 1;
    std::string hint{};
};

Keytop keytop_of(char code) {
    switch (code) {
        case '\b': return {"BACK", "BS", 2, "BACKSPACE. With SHIFT, it clears the screen"};
        case '\r': return {"NEW LINE", "NL", 2, "NEW LINE. With SHIFT, it is escape"};
        case shift_code: return {"SHIFT", "SH", 1.5F, "Stays down for the next key"};
        case ' ': return {"SPACE", "SPACE", 7.5F};
        default: return {{code}};
    }
}

nascom::Key place_of_key(char code) {
    return code == shift_code ? nascom::shift_key : nascom::chord_for(code).value_or(nascom::Chord{}).key;
}

/// The code for a key with SHIFT.
char shifted_code(char code) {
    for (char other = 0; other < '\x7F'; ++other) {
        const std::optional<nascom::Chord> chord = nascom::chord_for(other);
        if (chord && chord->with_shift && chord->key == place_of_key(code)) {
            return other;
        }
    }
    return code;
}

class KeysPane final : public Pane {
public:
    KeysPane(Bench& bench, NascomKeyboard& keyboard)
        : Pane(bench, "Keys", {OperatingSlot::side, DebuggingSlot::machine, 9}),
          keyboard_(keyboard),
          typist_(*bench.controller.timeline().installation().typist_at(keyboard)) {}

    void draw() override {
        const Box room = room_left().inset(px(6), px(6));
        const float pitch = std::floor(std::clamp(room.width() / keys_across, px(8), px(52)));
        const float height = std::floor(std::clamp(room.height() / key_layout.size(), px(8), pitch * 1.3F));
        const ImVec2 corner =
            whole(room.middle() - ImVec2{pitch * keys_across / 2, times(key_layout.size(), height) / 2});
        int number = 0;
        Box line;
        for (std::size_t row = 0; row < key_layout.size(); ++row) {
            line = Box::at(corner + ImVec2{0, times(row, height)}, {pitch * keys_across, height});
            line.take_left(std::floor(key_layout[row].indent * pitch));
            for (const char code : key_layout[row].codes) {
                ImGui::PushID(++number);
                draw_key(code, line.take_left(std::floor(keytop_of(code).width * pitch)));
                ImGui::PopID();
            }
        }
        if (draw_keytop({"RESET", "RS", 2, "Resets the Z80"}, "", line.take_right(2 * pitch), false,
                        colour::red)) {
            press_reset();
        }
    }

private:
    void draw_key(char code, const Box& box) {
        const bool is_shift = code == shift_code;
        const char shifted = is_shift ? code : shifted_code(code);
        std::string upper_legend;
        if (shifted > ' ' && shifted < '@') {
            upper_legend = shifted == '#' ? "£" : std::string{shifted};
        }
        const bool is_down = keyboard_.is_down(place_of_key(code)) || (is_shift && is_shift_latched_);
        if (!draw_keytop(keytop_of(code), upper_legend, box, is_down, colour::text)) {
            return;
        }
        if (is_shift) {
            is_shift_latched_ = !is_shift_latched_;
        } else {
            bench_.shell.later([this, struck = std::exchange(is_shift_latched_, false) ? shifted : code] {
                control::strike_code(bench_.controller, typist_, struck);
            });
        }
    }

    /// True if it has been clicked.
    static bool draw_keytop(const Keytop& keytop, const std::string& upper_legend, const Box& place,
                            bool is_down, ImU32 tint) {
        const Box box{place.left, place.top, place.right - px(2), place.bottom - px(2)};
        ImGui::SetCursorScreenPos(box.corner());
        const bool is_clicked = ImGui::InvisibleButton("key", box.size());
        landmark((is_down ? "key down: " : "key: ") + keytop.name);
        if (!keytop.hint.empty()) {
            tip(keytop.hint);
        }
        const bool is_lit = is_down || ImGui::IsItemActive();
        const ImU32 face = ImGui::IsItemHovered() ? colour::hovered : colour::control;
        fill(box, is_lit ? colour::amber : face);
        const ImU32 ink = is_lit ? colour::ink : tint;
        Box rest = box;
        if (!upper_legend.empty()) {
            const bool is_tall = box.height() >= 1.7F * ImGui::GetFontSize();
            write_in(is_tall ? rest.take_top(std::floor(box.height() / 2))
                             : rest.take_right(std::floor(box.width() / 2)),
                     upper_legend, is_lit ? ink : colour::dim, 0.5F);
        }
        write_in(rest, fitted(rest, keytop.name, keytop.short_name), ink, 0.5F);
        return is_clicked;
    }

    void press_reset() {
        for (Cpu* cpu : bench_.controller.machine().system().cpus()) {
            for (const AddressSpace* space : cpu->spaces()) {
                if (std::ranges::count(space->mappings(), &keyboard_, &Mapping::target) > 0) {
                    bench_.obey("reset " + cpu->name());
                    return;
                }
            }
        }
    }

    const NascomKeyboard& keyboard_;
    Typist& typist_;
    bool is_shift_latched_ = false;
};

}  // namespace

std::unique_ptr<Pane> keys_pane(Bench& bench, Part& part) {
    auto* const keyboard = dynamic_cast<NascomKeyboard*>(&part);
    return keyboard != nullptr ? std::make_unique<KeysPane>(bench, *keyboard) : nullptr;
}

}  // namespace sprocket::desktop
