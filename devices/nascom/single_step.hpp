#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class NascomSingleStep final : public Part {
public:
    explicit NascomSingleStep(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
