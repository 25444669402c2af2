#pragma once

#include <string>
#include <string_view>

#include "devices/media/image.hpp"

namespace sprocket {

// A word list is hexadecimal words of four digits between blanks. '#' starts a comment, in which load=ADDRESS
// and entry=ADDRESS, both hexadecimal, say where the words go and where the program starts.

[[nodiscard]] bool looks_like_word_list(std::string_view text);
[[nodiscard]] Image read_word_list(std::string_view text, const std::string& name);

}  // namespace sprocket
