#pragma once

#include <vector>

#include "devices/media/picture.hpp"

namespace sprocket {

/// The centre lines of a character of the Teletype's type, or none for a space or a code with no type.
///
/// The unit is 1/180 inch and the origin is the left end of the baseline. A character is at most 12 wide. A
/// capital reaches up to y = -16, and nothing goes more than 2 above that or 4 below the baseline.
[[nodiscard]] const std::vector<Polyline>& type_face(char code);

}  // namespace sprocket
