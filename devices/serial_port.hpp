#pragma once

#include "core/address_space.hpp"
#include "devices/console.hpp"
#include "devices/serial_line.hpp"

namespace sprocket {

/// A full-duplex asynchronous interface with one character of buffer on the way in and none on the way out.
class SerialPort final : public Part, public Addressable, public KeyboardPort {
public:
    enum Offset : Address { receive_status, receive_data, send_status, send_data };
    /// In both status registers.
    static constexpr Word ready_bit = 1;
    /// In `receive_status`: lets a waiting character assert `irq`.
    static constexpr Word interrupt_bit = 2;

    explicit SerialPort(Settings& settings) : SerialPort(SerialFormat(settings)) {}

    [[nodiscard]] Address size() const override { return 4; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    [[nodiscard]] bool holds_unread_key() const override { return received_; }
    [[nodiscard]] bool interrupts_on_key() const override { return interrupt_enabled_; }
    [[nodiscard]] bool is_polled_tightly(Time now, const Clock& clock) const override {
        return polls_.longest_gap(now) <= clock.time_of(longest_polling_loop);
    }

    [[nodiscard]] bool is_transferring() const override { return sender_.is_busy() || receiver_.is_busy(); }
    [[nodiscard]] bool may_interrupt_unprompted() const override { return interrupt_enabled_; }
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    static constexpr Cycle longest_polling_loop = 128;

    explicit SerialPort(SerialFormat format);
    void update_irq(Time now) { irq_.drive(received_ && interrupt_enabled_, now); }

    SerialSender sender_;
    SerialReceiver receiver_;
    Output irq_{*this, "irq"};
    PollMeter polls_;
    std::uint8_t buffer_ = 0;
    bool received_ = false;
    bool interrupt_enabled_ = false;
};

}  // namespace sprocket
