#pragma once

#include <map>

#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

/// Named choices that outlast the run.
using Choices = std::map<std::string, std::string>;

enum class Axis { across, down };

struct Share {
    /// Under which its weight is remembered.
    std::string name;
    float usual_weight;
    /// At scale 1.
    float least_length;
};

/// Divides `box`, with a splitter to drag between each two parts.
[[nodiscard]] std::vector<Box> split_box(const Box& box, Axis axis, std::span<const Share> shares,
                                         Choices& choices);

}  // namespace sprocket::desktop
