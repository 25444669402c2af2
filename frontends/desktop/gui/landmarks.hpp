#pragma once

#include <string>
#include <string_view>

#include "frontends/desktop/gui/geometry.hpp"

namespace sprocket::desktop {

/// Says where things are, for a program that works the window. If SPROCKET_LANDMARKS names a file, that has a
/// line "LEFT TOP WIDTH HEIGHT NAME" for each thing in the latest frame.
class Landmarks {
public:
    Landmarks();

    void add(std::string_view name, const Box& box);
    /// Call when the frame is on the screen.
    void publish();

private:
    std::string path_;
    std::string lines_;
    std::string published_;
};

}  // namespace sprocket::desktop
