#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class Uart6402 final : public Part {
public:
    explicit Uart6402(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
