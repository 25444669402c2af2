#pragma once

#include <algorithm>
#include <cstdint>

namespace sprocket::am9511 {

/// The published limits of a command's time, in clocks.
struct ClockRange {
    int least = 0;
    int most = least;

    [[nodiscard]] constexpr int nearest_to(int clocks) const { return std::clamp(clocks, least, most); }
};

/// What an arithmetic command is given. As in the data sheet, A is the top of the stack and B the next.
struct Operands {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    /// The width of each.
    unsigned bits = 32;
    ClockRange range;
};

struct Outcome {
    std::uint32_t value = 0;
    /// The error field and the carry, as they stand in the status register.
    std::uint8_t flags = 0;
    int clocks = 0;
};

using Operation = Outcome (*)(const Operands&);

}  // namespace sprocket::am9511
