#include "frontends/desktop/gui/widgets.hpp"

#include <imgui_stdlib.h>

namespace sprocket::desktop {
namespace {

std::string_view shown_part(std::string_view text) {
    return text.substr(0, text.find("##"));
}

std::string shortened(std::string_view text, float width) {
    if (width_of(text) <= width) {
        return std::string(text);
    }
    const char* end = nullptr;
    ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), std::max(width - width_of("…"), 0.0F), 0,
                                    text.data(), text.data() + text.size(), &end);
    return std::string(text.data(), end) + "…";
}

struct ButtonColours {
    ImU32 face;
    ImU32 hovered;
    ImU32 text;
};

ButtonColours colours_of(const Button& button) {
    switch (button.look) {
        case Button::Look::flat: return {0, colour::control, colour::text};
        case Button::Look::chosen: return {colour::control, colour::hovered, colour::amber};
        case Button::Look::prime:
            if (button.is_enabled) {
                return {colour::amber, colour::bright_amber, colour::room};
            }
            break;
        case Button::Look::usual: break;
    }
    return {colour::control, colour::hovered, colour::text};
}

float content_width(const Button& button) {
    const std::string_view text = shown_part(button.text);
    return width_of(text) + (button.icon == Icon::none ? 0 : px(text.empty() ? 16 : 21));
}

}  // namespace

InBox::InBox(const std::string& id, const Box& box, ImVec2 padding, ImGuiWindowFlags flags) {
    ImGui::SetCursorScreenPos(box.corner());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    // A size of zero or less would mean the rest of the parent.
    ImGui::BeginChild(id.c_str(), {std::max(box.width(), 1.0F), std::max(box.height(), 1.0F)}, false,
                      flags | ImGuiWindowFlags_AlwaysUseWindowPadding | ImGuiWindowFlags_NavFlattened);
    ImGui::PopStyleVar();
}

Box room_left() {
    return Box::at(ImGui::GetCursorScreenPos(), ImGui::GetContentRegionAvail());
}

Box last_item() {
    return Box::at(ImGui::GetItemRectMin(), ImGui::GetItemRectSize());
}

Box take_control_line(Box& room) {
    return room.take_top(ImGui::GetFrameHeight() + px(10)).inset(px(6), px(5));
}

void landmark(std::string_view name, const Box& box) {
    if (ImGui::IsRectVisible(box.corner(), box.far_corner())) {
        gui().landmarks.add(name.starts_with("##") ? name.substr(2) : name, box);
    }
}

void fill(const Box& box, ImU32 tint) {
    if (box.width() > 0 && box.height() > 0) {
        ImGui::GetWindowDrawList()->AddRectFilled(whole(box.corner()), whole(box.far_corner()), tint);
    }
}

float width_of(std::string_view text) {
    return text.empty() ? 0 : ImGui::CalcTextSize(text.data(), text.data() + text.size()).x;
}

float write_at(ImVec2 corner, std::string_view text, ImU32 tint) {
    if (!text.empty()) {
        ImGui::GetWindowDrawList()->AddText(whole(corner), ImGui::GetColorU32(tint), text.data(),
                                            text.data() + text.size());
    }
    return corner.x + width_of(text);
}

void write_in(const Box& box, std::string_view text, ImU32 tint, float alignment) {
    const std::string shown = shortened(text.substr(0, text.find('\n')), box.width());
    write_at({box.left + alignment * (box.width() - width_of(shown)),
              box.top + (box.height() - ImGui::GetFontSize()) / 2},
             shown, tint);
}

void explain(const std::string& text, const Box& box) {
    const InFont font(gui().fonts.plain);
    const float width = std::clamp(box.width() - px(24), px(40), px(380));
    const ImVec2 size = ImGui::CalcTextSize(text.c_str(), nullptr, false, width);
    const ImVec2 corner{box.middle().x - size.x / 2, std::max(box.top, box.middle().y - size.y / 2)};
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, whole(corner), colour::dim, text.c_str(), nullptr, width);
    landmark(text, box);
}

void label(std::string_view text, ImU32 tint) {
    ImGui::PushStyleColor(ImGuiCol_Text, tint);
    ImGui::TextUnformatted(std::string(text).c_str());
    ImGui::PopStyleColor();
}

void paragraph(const std::string& text, ImU32 tint) {
    ImGui::PushTextWrapPos();
    label(text, tint);
    ImGui::PopTextWrapPos();
}

void tip(const std::string& text) {
    if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) ||
        ImGui::IsAnyMouseDown()) {
        return;
    }
    const InFont font(gui().fonts.plain);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(420));
    label(text);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

float width_of(const Button& button) {
    return std::max(button.least_width,
                    content_width(button) + px(shown_part(button.text).empty() ? 10 : 18));
}

bool press(const Button& button) {
    const ButtonColours colours = colours_of(button);
    ImGui::BeginDisabled(!button.is_enabled);
    ImGui::PushStyleColor(ImGuiCol_Button, colours.face);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, colours.hovered);
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, colours.hovered);
    const bool is_pressed = ImGui::Button(("##" + button.text).c_str(), {width_of(button), 0});
    ImGui::PopStyleColor(3);

    Box face = last_item();
    face.left += std::floor((face.width() - content_width(button)) / 2);
    if (button.icon != Icon::none) {
        draw_icon(button.icon, face.take_left(px(16)).middle(), colours.text);
        face.left += px(5);
    }
    write_in(face, shown_part(button.text), colours.text);
    ImGui::EndDisabled();
    if (button.is_enabled) {
        landmark(button.text);
    }
    tip(button.hint);
    return is_pressed;
}

bool press_beside(const Button& button) {
    if (last_item().right + ImGui::GetStyle().ItemSpacing.x + width_of(button) <= room_left().right) {
        ImGui::SameLine();
    }
    return press(button);
}

bool menu_item(const std::string& text, const std::string& shortcut, bool is_ticked, bool is_enabled) {
    const bool is_chosen = ImGui::MenuItem(text.c_str(), shortcut.c_str(), is_ticked, is_enabled);
    if (is_enabled) {
        landmark("item: " + text);
    }
    return is_chosen;
}

bool begin_menu(const std::string& text, bool is_enabled) {
    const bool is_open = ImGui::BeginMenu(text.c_str(), is_enabled);
    if (!is_open) {
        landmark("menu: " + text);
    }
    return is_open;
}

bool choose(const std::string& name, std::size_t& chosen, std::span<const std::string> choices, float width) {
    Box face = Box::at(ImGui::GetCursorScreenPos(), {width, ImGui::GetFrameHeight()});
    landmark(name, face);
    ImGui::SetNextItemWidth(width);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, colour::control);
    ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, colour::hovered);
    const bool is_open = ImGui::BeginCombo(("##" + name).c_str(), "",
                                           ImGuiComboFlags_HeightLarge | ImGuiComboFlags_NoArrowButton);
    ImGui::PopStyleColor(2);
    bool is_set = false;
    for (std::size_t index = 0; is_open && index < choices.size(); ++index) {
        if (ImGui::Selectable(fmt::format("{}##{}", choices[index], index).c_str(), index == chosen)) {
            chosen = index;
            is_set = true;
        }
        landmark("item: " + choices[index]);
    }
    if (is_open) {
        ImGui::EndCombo();
    }
    draw_icon(Icon::drop_down, face.take_right(px(22)).middle(), colour::dim);
    face.left += ImGui::GetStyle().FramePadding.x;
    write_in(face, chosen < choices.size() ? choices[chosen] : name, colour::text);
    return is_set;
}

bool field(const std::string& name, const std::string& hint, std::string& text, float width,
           ImGuiInputTextFlags flags, ImGuiInputTextCallback callback, void* context) {
    ImGui::SetNextItemWidth(width);
    ImGui::PushStyleColor(ImGuiCol_TextDisabled, colour::faint);
    const bool is_entered =
        ImGui::InputTextWithHint(("##" + name).c_str(), hint.c_str(), &text,
                                 flags | ImGuiInputTextFlags_EnterReturnsTrue, callback, context);
    ImGui::PopStyleColor();
    if (ImGui::IsItemActive()) {  // Keys come here, and not to the machine.
        Box box = last_item();
        fill(box.take_bottom(px(1)), colour::amber);
    }
    landmark("field: " + name);
    return is_entered;
}

std::string grouped(std::int64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > (number < 0 ? 4U : 3U); end -= 3) {
        digits.insert(end - 3, ",");
    }
    return digits;
}

std::string duration_text(std::chrono::nanoseconds duration, int digits) {
    auto value = static_cast<double>(duration.count());
    for (const std::string_view unit : {"ns", "µs", "ms"}) {
        if (std::abs(value) < 1000 && value != 0) {
            return fmt::format("{:.{}g} {}", value, digits, unit);
        }
        value /= 1000;
    }
    return std::abs(value) < 1000 ? fmt::format("{:.{}g} s", value, digits)
                                  : grouped(std::llround(value)) + " s";
}

}  // namespace sprocket::desktop
