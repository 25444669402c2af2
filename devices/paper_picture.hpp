#pragma once

#include <string_view>

#include "devices/media/picture.hpp"

namespace sprocket {

/// The end of a Teletype's roll, at 180 pixels to the inch: the last 100 lines of a `Paper`'s text, on a
/// sheet as long as they need. The line at which the carriage stands is one of them, even if it is blank.
[[nodiscard]] Picture paper_picture(std::string_view text, unsigned columns);

}  // namespace sprocket
