#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

class Am9511 final : public Part {
public:
    explicit Am9511(Settings& settings) { settings.refuse("type", "is not built yet"); }
    void serialize(Archive& /*archive*/) override {}
};

}  // namespace sprocket
