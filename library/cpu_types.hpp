#pragma once

#include <memory>
#include <span>

#include "core/cpu.hpp"
#include "core/settings.hpp"
#include "sprocket/core.hpp"

namespace sprocket::library {

/// What the library must know of a CPU, beyond what every `Cpu` says of itself.
struct CpuType {
    enum class Io : std::uint8_t { none, ports, iot };

    std::string_view name;
    std::unique_ptr<Part> (*construct)(Settings&);
    Io io = Io::none;
    /// From `Part::reset` to the first instruction.
    Cycle reset_length = 0;
    /// Whether it looks for an `Interrupter` behind its pins.
    bool asks_for_vectors = false;
    /// Inputs that mean nothing without a kind of part that the library does not offer.
    std::vector<std::string_view> hidden_pins{};

    /// The input that adds wait states, if any.
    std::string_view wait_pin{};
    /// If it never calls `Addressable::select`: the phases that leave an address on its bus.
    std::vector<std::string_view> address_phases{};
    /// From the cycle in which a device is selected to the first that samples the wait pin.
    Cycle memory_wait_delay = 0;
    Cycle port_wait_delay = 0;

    [[nodiscard]] std::unique_ptr<Part> make(const Core::Options& options) const;
};

[[nodiscard]] std::span<const CpuType> cpu_types();
[[nodiscard]] const CpuType& cpu_type(std::string_view name);

}  // namespace sprocket::library
