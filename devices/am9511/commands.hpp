#pragma once

#include <string_view>

#include "devices/am9511/operation.hpp"
#include "devices/am9511/stack.hpp"

namespace sprocket::am9511 {

/// In a command byte, this bit asks for SVREQ at the end.
inline constexpr std::uint8_t service_bit = 0x80;

struct Command {
    enum class Kind { nothing, compute, copy, pop, exchange };
    /// What it does to the stack. Widths are in bytes.
    struct Shape {
        unsigned operands = 0;
        unsigned width = 0;
        unsigned result_width = width;
        /// At the bottom of the stack afterwards, where the chip did its working.
        unsigned bytes_lost = 0;
    };

    std::uint8_t code = 0;
    std::string_view name;
    ClockRange range;
    Kind kind = Kind::nothing;
    Shape shape{};
    Operation operation = nullptr;
};

/// A code that the maker left undefined gives a command that has no name and acts as NOP.
[[nodiscard]] const Command& command_for(std::uint8_t code);

/// The chip as a command will leave it, and how long that will take.
struct Effect {
    Stack stack;
    std::uint8_t status = 0;
    int clocks = 0;
};

[[nodiscard]] Effect execute(std::uint8_t code, const Stack& stack);

}  // namespace sprocket::am9511
