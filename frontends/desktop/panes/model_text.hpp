#pragma once

#include <string_view>

#include "frontends/desktop/gui/geometry.hpp"

namespace sprocket::desktop {

/// A line of a PREPS model, in colours.
void write_model_line(const Box& row, std::string_view line);

}  // namespace sprocket::desktop
