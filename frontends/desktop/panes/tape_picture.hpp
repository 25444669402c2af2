#pragma once

#include "core/word.hpp"
#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

/// Eight-track tape across `box`, in true proportion and as large as fits. The start of frame `position` is
/// at `head`, and later frames lie to its right. `behind` shows through the holes. Gives the tape's own box.
Box draw_tape(const Box& box, const Bytes& frames, double position, float head, ImU32 behind);

/// The same in a well, with a mark at the head, and a frame's value when it is pointed at.
void draw_tape_path(const Box& box, const Bytes& frames, std::size_t position, float head);

}  // namespace sprocket::desktop
