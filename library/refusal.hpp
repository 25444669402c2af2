#pragma once

#include <fmt/core.h>

#include "sprocket/core.hpp"

namespace sprocket::library {

/// The project's own `Error` is no part of the library's interface, so its users get this one.
template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
    throw Core::Error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace sprocket::library
