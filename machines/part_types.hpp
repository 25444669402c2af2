#pragma once

#include <memory>

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// Makes the part that the key `type` names.
[[nodiscard]] std::unique_ptr<Part> make_part(Settings& settings);

}  // namespace sprocket
