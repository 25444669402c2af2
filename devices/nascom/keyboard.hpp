#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class NascomKeyboard final : public Part {
public:
    explicit NascomKeyboard(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
