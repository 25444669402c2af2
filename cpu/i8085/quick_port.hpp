#pragma once

#include <array>

#include "core/address_space.hpp"
#include "cpu/i8085/pins.hpp"

namespace sprocket::i8085 {

/// What the fast loop knows of a port.
struct QuickPort {
    enum class Kind : std::uint8_t {
        empty,
        prompt,
        /// It can say in advance for how long it will hold READY low.
        waiting,
        /// Only the tracing loop may touch it.
        slow,
    };

    Addressable* part = nullptr;
    Address offset = 0;
    Kind kind = Kind::empty;
    /// For a read, and for a write.
    std::array<bool, 2> is_shared{};
    /// The part comes after the CPU in the machine file, so the CPU misses a change made as a T-state begins.
    bool loses_ties = false;
};

using QuickPorts = std::array<QuickPort, 256>;

/// Call when all wires are in place.
[[nodiscard]] QuickPorts quick_ports_of(const AddressSpace& io, const Pins& pins);

}  // namespace sprocket::i8085
