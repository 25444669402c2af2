#pragma once

#include <optional>

#include "core/address_space.hpp"

// The I/O bus of DEC's 18-bit computers, as a CPU and its devices see each other.

namespace sprocket {

/// An input-output transfer instruction, as it reaches a device.
struct Iot {
    /// Which of the device's codes was named.
    Address offset = 0;
    /// The instruction's last two octal digits, without the bit that clears AC.
    Word code = 0;
    Word ac = 0;

    /// 000, 020, 040 or 060.
    [[nodiscard]] Word subdevice() const { return code & 060; }
    /// Whether it sends any of the pulses 1, 2 and 4 that are in `mask`.
    [[nodiscard]] bool has(Word mask) const { return (code & mask) != 0; }
};

/// A device that takes IOTs. Its addresses are its device codes, and it ignores plain reads and writes.
class IotDevice : public Addressable {
public:
    /// What the skip line says. Nothing if `iot` is more than a test.
    [[nodiscard]] std::optional<bool> test(const Iot& iot) const {
        return !iot.has(06) && !acts_on_first_pulse(iot) ? std::optional(skips(iot)) : std::nullopt;
    }
    [[nodiscard]] bool skips(const Iot& iot) const { return iot.has(01) && is_flag_up(iot); }
    /// Does all but the skip. Gives what is to be ORed into AC.
    virtual Word obey(const Iot& iot, Time now) = 0;
    /// CAF.
    virtual void clear_flags(Time now) = 0;
    /// Its part of the word that IORS reads.
    [[nodiscard]] virtual Word status_bits() const = 0;

    Reading read(Address offset, Time /*now*/) final { return {peek(offset), never}; }
    void write(Address /*offset*/, Word /*value*/, Time /*now*/) final {}

protected:
    /// The flag that the first pulse of `iot` tests. False if it tests none.
    [[nodiscard]] virtual bool is_flag_up(const Iot& iot) const = 0;
    [[nodiscard]] virtual bool acts_on_first_pulse(const Iot& /*iot*/) const { return false; }
};

/// A device that steals memory cycles. A CPU finds it at the other end of the wire to its channel request.
class ChannelDevice : public Interface {
public:
    struct Request {
        enum class Kind : std::uint8_t { count_only, to_memory, from_memory };

        Kind kind = Kind::count_only;
        /// This cell is counted up. So is the next, which holds the word's address, unless `keeps_address`.
        std::uint8_t count_cell = 0;
        bool keeps_address = false;
    };

    /// Asked only while it asserts its wire.
    [[nodiscard]] virtual Request request() const = 0;
    /// Ends the request. It takes a `word` from memory, or gives the one for it.
    virtual Word transfer(Word word, bool count_is_zero, Time now) = 0;
};

}  // namespace sprocket
