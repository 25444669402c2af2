#pragma once

#include "machines/machine.hpp"

namespace sprocket::control {

/// Empty for a user with no home.
[[nodiscard]] std::filesystem::path user_data_folder();

/// Where the desktop keeps something of a machine from one run to the next. Empty for a user with no home.
[[nodiscard]] std::filesystem::path in_data_folder(const Machine& machine, std::string_view ending);

}  // namespace sprocket::control
