#pragma once

#include "library/host_devices.hpp"

namespace sprocket::library {

/// A system of one CPU in a socket, and what has been mapped round it.
class Board {
public:
    enum class MemoryKind : std::uint8_t { ram, rom };

    Board(const CpuType& type, const Core::Options& options);

    [[nodiscard]] const CpuType& type() const { return type_; }
    [[nodiscard]] Cpu& cpu() const { return cpu_; }
    [[nodiscard]] AddressSpace& memory() const { return memory_; }
    [[nodiscard]] Host& host() { return host_; }
    [[nodiscard]] Socket& socket() const { return socket_; }

    void map_memory(MemoryKind kind, Address first, Address last, unsigned waits);
    void map_device(Address first, Address last, Core::Device callbacks);
    void map_ports(Address first, Address last, Core::Device callbacks);
    void map_iot(Address first, Address last, Core::IotDevice callbacks);

    /// Fixes the map. Only the first call does anything.
    void power_on();
    void reset();

    [[nodiscard]] Bytes save();
    void restore(std::span<const std::uint8_t> saved);

    /// Its time still fits a `Time`, with room for any wait.
    static constexpr Cycle last_cycle = 400'000'000'000'000'000;

private:
    Board(const CpuType& type, Core::Options options, std::unique_ptr<Part> cpu);

    void check_range(const AddressSpace& space, Address first, Address last, bool has_waits) const;
    void map_callbacks(AddressSpace& space, Address first, Address last, Cycle wait_delay,
                       Core::Device callbacks);
    /// All that a state must agree with.
    [[nodiscard]] std::string layout() const;

    const CpuType& type_;
    Core::Options options_;
    System system_;
    Cpu& cpu_;
    AddressSpace& memory_;
    Host host_;
    Socket& socket_;
    AddressDecoder decoder_;
    std::vector<std::unique_ptr<Addressable>> devices_;
    bool is_on_ = false;
};

}  // namespace sprocket::library
