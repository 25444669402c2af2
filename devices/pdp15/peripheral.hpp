#pragma once

#include "core/iot_device.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// A device on the PDP-15's I/O bus. One wire asks for the program interrupt and for the API alike.
class Peripheral : public Part, public IotDevice {
public:
    void reset(Time now) override { clear_flags(now); }

protected:
    static constexpr Word all_18_bits = 0777777;

    /// A bit of the word that IORS reads, counted from the left as DEC does.
    [[nodiscard]] static constexpr Word status_bit(unsigned number, bool is_set) {
        return as_bit(is_set) << (17 - number);
    }

    Output interrupt_{*this, "interrupt"};
};

/// One that also steals memory cycles.
class ChannelPeripheral : public Peripheral, public ChannelDevice {
protected:
    Output channel_{*this, "channel"};
};

/// The key `mains_hz`.
[[nodiscard]] inline std::int64_t mains_frequency(Settings& settings) {
    const std::int64_t hertz = settings.integer("mains_hz", 50, 60, 60);
    if (hertz % 10 != 0) {
        settings.refuse("mains_hz", "must be 50 or 60");
    }
    return hertz;
}

}  // namespace sprocket
