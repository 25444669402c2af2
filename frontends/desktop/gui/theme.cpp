#include "frontends/desktop/gui/theme.hpp"

#include <initializer_list>

namespace sprocket::desktop {

void apply_theme(float scale) {
    ImGuiStyle style;
    style.WindowPadding = {10, 8};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.ItemInnerSpacing = {6, 4};
    style.CellPadding = {5, 2};
    style.ScrollbarSize = 12;
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = 3;
    style.WindowBorderSize = style.ChildBorderSize = 0;
    style.DisabledAlpha = 0.4F;
    style.AntiAliasedLinesUseTex = false;  // The software renderer cannot filter a texture.
    style.ScaleAllSizes(scale);

    const auto paint = [&](ImU32 value, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) {
            style.Colors[use] = ImGui::ColorConvertU32ToFloat4(value);
        }
    };
    using namespace colour;
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow, ImGuiCol_TableRowBg,
              ImGuiCol_TableHeaderBg});
    paint(text, {ImGuiCol_Text});
    paint(dim, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(faint, {ImGuiCol_ScrollbarGrabHovered});
    paint(room, {ImGuiCol_MenuBarBg, ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    paint(raised, {ImGuiCol_WindowBg, ImGuiCol_PopupBg, ImGuiCol_TableBorderLight});
    paint(control, {ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_HeaderHovered, ImGuiCol_Separator,
                    ImGuiCol_TableBorderStrong});
    paint(hovered, {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_Border,
                    ImGuiCol_ScrollbarGrab});
    paint(amber, {ImGuiCol_CheckMark, ImGuiCol_NavHighlight, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    paint(faded(amber, 0x50), {ImGuiCol_TextSelectedBg});
    paint(rgb(0, 0x90), {ImGuiCol_ModalWindowDimBg});
    ImGui::GetStyle() = style;
}

}  // namespace sprocket::desktop
