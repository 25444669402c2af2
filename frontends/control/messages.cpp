#include "frontends/control/messages.hpp"

#include <cstdio>

#include "devices/media/text.hpp"

namespace sprocket::control {

void tell_user(std::string_view message) {
    const std::string line = printable(message) + '\n';
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace sprocket::control
