#pragma once

#include <imgui.h>

namespace sprocket::desktop {

namespace colour {

[[nodiscard]] constexpr ImU32 rgb(ImU32 code, ImU32 alpha = 0xFF) {
    return IM_COL32(code >> 16, code >> 8 & 0xFF, code & 0xFF, alpha);
}
[[nodiscard]] constexpr ImU32 faded(ImU32 solid, ImU32 alpha) {
    return (solid & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT;
}

// A dim room, in which paper and tape are the bright things.
inline constexpr ImU32 room = rgb(0x141311);
inline constexpr ImU32 panel = rgb(0x201E1B);
inline constexpr ImU32 raised = rgb(0x2B2925);
inline constexpr ImU32 control = rgb(0x3A3732);
inline constexpr ImU32 hovered = rgb(0x4C4841);
inline constexpr ImU32 text = rgb(0xEAE4D8);
inline constexpr ImU32 dim = rgb(0xA39C8E);
inline constexpr ImU32 faint = rgb(0x847D70);
inline constexpr ImU32 comment = rgb(0x958E7E);

inline constexpr ImU32 amber = rgb(0xF0B050);
inline constexpr ImU32 bright_amber = rgb(0xFFC870);
inline constexpr ImU32 red = rgb(0xF0705F);
inline constexpr ImU32 green = rgb(0x93C982);
inline constexpr ImU32 blue = rgb(0x86B8DC);
inline constexpr ImU32 violet = rgb(0xC9A6DE);

inline constexpr ImU32 paper = rgb(0xF3EBD5);
inline constexpr ImU32 ink = rgb(0x17161F);
inline constexpr ImU32 tape = rgb(0xE3C878);

}  // namespace colour

void apply_theme(float scale);

}  // namespace sprocket::desktop
