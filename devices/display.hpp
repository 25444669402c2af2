#pragma once

#include <string>
#include <vector>

#include "core/interface.hpp"
#include "devices/media/picture.hpp"

namespace sprocket {

/// A part at which a person looks.
class Display : public Interface {
public:
    [[nodiscard]] virtual Picture picture() const = 0;
};

/// A display that shows characters from memory.
class TextScreen : public Interface {
public:
    /// From the top, in ASCII, and without blanks at their ends.
    [[nodiscard]] virtual std::vector<std::string> lines() const = 0;
};

}  // namespace sprocket
