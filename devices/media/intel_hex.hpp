#pragma once

#include <string>
#include <string_view>

#include "devices/media/image.hpp"

namespace sprocket {

/// Reads record types 00 to 05. `name` is for messages.
[[nodiscard]] Image read_intel_hex(std::string_view text, const std::string& name, unsigned word_bits);
[[nodiscard]] std::string write_intel_hex(const Image& image);

}  // namespace sprocket
