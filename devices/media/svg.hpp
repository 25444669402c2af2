#pragma once

#include <string>

#include "devices/media/picture.hpp"

namespace sprocket {

/// A self-contained SVG 1.1 document, true to a hundredth of a pixel. A layer of pixels is embedded as a PNG.
[[nodiscard]] std::string to_svg(const Picture& picture);

}  // namespace sprocket
