#pragma once

#include <fmt/core.h>

#include <span>
#include <utility>
#include <vector>

#include "frontends/desktop/gui/icons.hpp"
#include "frontends/desktop/gui/theme.hpp"
#include "frontends/desktop/gui/window.hpp"

namespace sprocket::desktop {

/// Keeps `value` from one frame to the next. True if it has changed.
template <typename Value>
bool renew(Value& kept, const std::type_identity_t<Value>& value) {
    return std::exchange(kept, value) != value;
}

/// Sets the font until the end of the block.
class InFont {
public:
    explicit InFont(ImFont* font) { ImGui::PushFont(font); }
    InFont(const InFont&) = delete;
    InFont& operator=(const InFont&) = delete;
    ~InFont() { ImGui::PopFont(); }
};

/// Makes `box` the current window until the end of the block.
class InBox {
public:
    InBox(const std::string& id, const Box& box, ImVec2 padding = {}, ImGuiWindowFlags flags = 0);
    InBox(const InBox&) = delete;
    InBox& operator=(const InBox&) = delete;
    ~InBox() { ImGui::EndChild(); }
};

inline constexpr ImGuiWindowFlags without_scrolling =
    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

/// What is left of the current window.
[[nodiscard]] Box room_left();
[[nodiscard]] Box last_item();
/// Cuts a strip for buttons and fields off the top of `room`, and gives the line within its margins.
[[nodiscard]] Box take_control_line(Box& room);
/// Names a box, or the last item, in the `Landmarks`.
void landmark(std::string_view name, const Box& box = last_item());

// Drawing at given places.
void fill(const Box& box, ImU32 tint);
[[nodiscard]] float width_of(std::string_view text);
/// `text` if it fits in `box`, and else `shorter`.
[[nodiscard]] inline std::string fitted(const Box& box, const std::string& text, const std::string& shorter) {
    return width_of(text) <= box.width() ? text : shorter;
}
/// Gives the right end.
float write_at(ImVec2 corner, std::string_view text, ImU32 tint);
/// In the middle of the box's height, and cut short if need be. `alignment` is from 0 for left to 1 for
/// right.
void write_in(const Box& box, std::string_view text, ImU32 tint, float alignment = 0);
/// Says in the middle of `box` why there is nothing there.
void explain(const std::string& text, const Box& box = room_left());

// Items.
void label(std::string_view text, ImU32 tint = colour::text);
void paragraph(const std::string& text, ImU32 tint = colour::text);
/// For the last item, even a disabled one.
void tip(const std::string& text);

struct Button {
    enum class Look { usual, flat, prime, chosen };

    /// What follows "##" is not shown. If nothing is, that is its name.
    std::string text;
    Icon icon = Icon::none;
    std::string hint{};
    bool is_enabled = true;
    Look look = Look::usual;
    float least_width = 0;
};
[[nodiscard]] float width_of(const Button& button);
bool press(const Button& button);
/// After the last item if there is room, and else on the next line.
bool press_beside(const Button& button);

bool menu_item(const std::string& text, const std::string& shortcut = {}, bool is_ticked = false,
               bool is_enabled = true);
bool begin_menu(const std::string& text, bool is_enabled = true);
/// A drop-down list. True if `chosen` has been set.
bool choose(const std::string& name, std::size_t& chosen, std::span<const std::string> choices, float width);
/// A line to type in. True at RETURN.
bool field(const std::string& name, const std::string& hint, std::string& text, float width,
           ImGuiInputTextFlags flags = 0, ImGuiInputTextCallback callback = nullptr, void* context = nullptr);

/// With commas between the thousands.
[[nodiscard]] std::string grouped(std::int64_t number);
/// To four figures, in the unit that suits it.
[[nodiscard]] std::string duration_text(std::chrono::nanoseconds duration, int digits = 4);

}  // namespace sprocket::desktop
