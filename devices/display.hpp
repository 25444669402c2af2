#pragma once

#include "core/interface.hpp"
#include "devices/media/picture.hpp"

namespace sprocket {

/// A part at which a person looks.
class Display : public Interface {
public:
    [[nodiscard]] virtual Picture picture() const = 0;
};

}  // namespace sprocket
