#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace sprocket::test::random_programs {

/// A piece of C, as the guest has it and as its twin on the host has it.
struct Text {
    std::string guest;
    std::string host;

    Text() = default;
    Text(std::string for_guest, std::string for_host)
        : guest(std::move(for_guest)), host(std::move(for_host)) {}
    Text(const std::string& for_both) : Text(for_both, for_both) {}
    Text(const char* for_both) : Text(for_both, for_both) {}
    Text(int number) : Text(std::to_string(number)) {}

    Text& operator+=(const Text& more) {
        guest += more.guest;
        host += more.host;
        return *this;
    }
};

/// Formats each side with its own side of the pieces.
template <typename... Pieces>
Text both(std::string_view pattern, const Pieces&... pieces) {
    return {fmt::format(fmt::runtime(pattern), Text(pieces).guest...),
            fmt::format(fmt::runtime(pattern), Text(pieces).host...)};
}

inline Text with_commas(const std::vector<Text>& items) {
    Text list;
    for (const Text& item : items) {
        list += list.guest.empty() ? item : both(", {}", item);
    }
    return list;
}

}  // namespace sprocket::test::random_programs
