#pragma once

#include <string>
#include <string_view>

#include "devices/media/image.hpp"

namespace sprocket {

/// Whether it starts with a record, sound or not, or has a sound one after a short heading.
[[nodiscard]] bool looks_like_intel_hex(std::string_view text);

/// Reads record types 00 to 05, and gives an image for each section. `name` is for messages.
[[nodiscard]] std::vector<Image> read_intel_hex(std::string_view text, const std::string& name,
                                                unsigned word_bits);
[[nodiscard]] std::string write_intel_hex(const Image& image);

}  // namespace sprocket
