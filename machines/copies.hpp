#pragma once

#include "machines/settings_file.hpp"

namespace sprocket {

/// In a machine file with a `copies` key, a part or a wire that has this in it is made once for each number.
inline constexpr char copy_mark = '#';

/// Whether `name` could be that of a copy of the part `pattern`.
[[nodiscard]] bool is_copy_of(std::string_view name, std::string_view pattern);

/// Replaces each marked part and wire with its copies.
void make_copies(Settings& top, std::vector<NamedSettings>& parts);

/// Throws if there are more than the limit.
void check_number_of_parts(const std::vector<NamedSettings>& parts);

}  // namespace sprocket
