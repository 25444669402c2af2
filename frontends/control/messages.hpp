#pragma once

#include <string_view>

namespace sprocket::control {

/// The one way to standard error. It adds a line end, sends no control code, and cannot fail.
void tell_user(std::string_view message);

}  // namespace sprocket::control
