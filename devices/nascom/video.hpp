#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class NascomVideo final : public Part {
public:
    explicit NascomVideo(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
