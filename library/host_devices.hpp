#pragma once

#include "core/iot_device.hpp"
#include "library/socket.hpp"

// The embedding program's callbacks, as parts on a bus. Their state is that program's to save.

namespace sprocket::library {

class HostDevice final : public Addressable {
public:
    /// Where it is mapped.
    struct Place {
        Address first;
        Word idle_value;
        /// As in `CpuType`.
        Cycle wait_delay;
    };

    HostDevice(Host& host, Socket& socket, Place place, Core::Device callbacks)
        : host_(host), socket_(socket), place_(place), callbacks_(std::move(callbacks)) {}

    void fit(unsigned word_bits, Address range_size) override;
    [[nodiscard]] Address size() const override { return size_; }
    [[nodiscard]] bool may_hold_bus() const override { return callbacks_.waits != nullptr; }
    void select(Address offset, bool is_write, Time now) override;
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

private:
    Host& host_;
    Socket& socket_;
    Place place_;
    Core::Device callbacks_;
    Address size_ = 0;
    Word word_mask_ = 0;
};

class HostIotDevice final : public IotDevice {
public:
    HostIotDevice(Host& host, const Cpu& cpu, Address first, Core::IotDevice callbacks)
        : host_(host), cpu_(cpu), first_(first), callbacks_(std::move(callbacks)) {}

    void fit(unsigned word_bits, Address range_size) override;
    [[nodiscard]] Address size() const override { return size_; }
    [[nodiscard]] Word peek(Address /*offset*/) const override { return 0; }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override;

private:
    [[nodiscard]] bool is_flag_up(const Iot& iot) const override;
    /// So no IOT is taken for a mere test, which the CPU might make early or leave out.
    [[nodiscard]] bool acts_on_first_pulse(const Iot& /*iot*/) const override { return true; }

    [[nodiscard]] Time cpu_time() const { return cpu_.clock().time_of(cpu_.cycle()); }

    Host& host_;
    const Cpu& cpu_;
    Address first_;
    Core::IotDevice callbacks_;
    Address size_ = 0;
    Word word_mask_ = 0;
};

/// Selects devices on behalf of a CPU that does not, by watching its bus for addresses.
class AddressDecoder final : public BusObserver {
public:
    AddressDecoder(const CpuType& type, Cpu& cpu) : type_(type), cpu_(cpu), memory_(*cpu.spaces().front()) {}

    void observe(const BusCycle& cycle) override;

private:
    const CpuType& type_;
    const Cpu& cpu_;
    const AddressSpace& memory_;
};

}  // namespace sprocket::library
