#pragma once

#include "core/address_space.hpp"
#include "devices/serial_line.hpp"

namespace sprocket {

/// The IM6402 UART, strapped for eight data bits and no parity, with its flags on the bus as the NASCOM has
/// them. It has one character of buffer each way.
class Uart6402 final : public Part, public Addressable {
public:
    enum Offset : Address { data, status };
    static constexpr Word data_ready_bit = 0x80;
    static constexpr Word buffer_empty_bit = 0x40;
    static constexpr Word framing_error_bit = 0x08;
    static constexpr Word overrun_bit = 0x02;
    /// Nothing drives these lines.
    static constexpr Word floating_bits = 0x31;

    explicit Uart6402(Settings& settings)
        : Uart6402(SerialFormat(settings.clock("clock", "3906.25 Hz"), settings)) {}

    [[nodiscard]] Address size() const override { return 2; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    [[nodiscard]] Word peek(Address offset) const override;

    [[nodiscard]] bool is_transferring() const override { return sender_.is_busy() || receiver_.is_busy(); }
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    explicit Uart6402(SerialFormat format);
    void receive(std::uint8_t frame);
    void send_from_buffer(Time now);

    SerialSender sender_;
    SerialReceiver receiver_;
    Input reset_;
    /// Pulses as the flags are read, while anything heeds it.
    Output status_read_{*this, "status_read"};
    std::uint8_t received_ = 0;
    std::uint8_t to_send_ = 0;
    bool is_data_ready_ = false;
    bool is_buffer_full_ = false;
    bool has_framing_error_ = false;
    bool has_overrun_ = false;
};

}  // namespace sprocket
