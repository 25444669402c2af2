#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontends/desktop/gui/geometry.hpp"

// C source, in colours.

namespace sprocket::desktop {

[[nodiscard]] bool is_c_file(std::string_view name);

/// For each line, whether it starts within a comment.
[[nodiscard]] std::vector<bool> starts_in_comment(std::span<const std::string> lines);

/// Gives the name under the pointer, if any, with the records before it, as in "p->next.x".
std::string_view write_c_source(const Box& row, std::string_view line, bool is_in_comment);

}  // namespace sprocket::desktop
