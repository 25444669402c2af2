#pragma once

#include <string>
#include <string_view>

namespace sprocket::cli {

/// While one exists, the terminal hands over every key at once and echoes none. It is given back as it was
/// found however the process ends, short of SIGKILL, and while it is suspended.
class RawTerminal {
public:
    RawTerminal();
    RawTerminal(const RawTerminal&) = delete;
    RawTerminal& operator=(const RawTerminal&) = delete;
    ~RawTerminal();
};

/// `keys` without what the arrow and function keys send, which a teletype would take for letters.
[[nodiscard]] std::string without_escape_sequences(std::string_view keys);

}  // namespace sprocket::cli
