#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class CmosRam final : public Part {
public:
    explicit CmosRam(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
