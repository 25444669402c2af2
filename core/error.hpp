#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace sprocket {

/// A fault in what the user supplied. The message reads "file:place: cause" and is shown as it is.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace sprocket
