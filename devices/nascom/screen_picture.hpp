#pragma once

#include "devices/media/picture.hpp"
#include "devices/nascom/screen.hpp"

namespace sprocket::nascom {

inline constexpr Colour dark_screen{0x0E, 0x11, 0x13};
inline constexpr Colour lit_screen{0xE6, 0xF0, 0xF5};

/// A black-and-white television's picture, with two pixels each way for a dot.
[[nodiscard]] Picture screen_picture(const Screen& screen);

}  // namespace sprocket::nascom
