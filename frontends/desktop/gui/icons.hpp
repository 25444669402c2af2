#pragma once

#include <imgui.h>

namespace sprocket::desktop {

enum class Icon {
    none,
    run,
    pause,
    run_back,
    step_into,
    step_over,
    step_out,
    step_back,
    hurry,
    reset,
    power,
    sound,
    muted,
    rewind,
    eject,
    open,
    file,
    enlarge,
    shrink,
    close,
    arrow,
    plus,
    minus,
    drop_down
};

/// An icon is 16 by 16 at scale 1.
void draw_icon(Icon icon, ImVec2 middle, ImU32 tint);
void draw_disc(ImVec2 middle, float diameter, ImU32 tint);

}  // namespace sprocket::desktop
