#include "devices/serial_port.hpp"

namespace sprocket {

SerialPort::SerialPort(SerialFormat format)
    : sender_(*this, "tx", format), receiver_(*this, "rx", format, [this](std::uint8_t data, Time now) {
          buffer_ = data;  // An unread character is overrun.
          received_ = true;
          update_irq(now);
      }) {}

Reading SerialPort::read(Address offset, Time now) {
    const Word value = peek(offset);
    if (offset == receive_status) {
        return {value, polls_.record_poll(now)};
    }
    if (offset == receive_data && received_) {
        received_ = false;
        update_irq(now);
        return {value};
    }
    return {value, never};
}

void SerialPort::write(Address offset, Word value, Time now) {
    if (offset == receive_status) {
        interrupt_enabled_ = (value & interrupt_bit) != 0;
        update_irq(now);
    } else if (offset == send_data) {
        sender_.send(static_cast<std::uint8_t>(value), now);
    }
}

Word SerialPort::peek(Address offset) const {
    switch (offset) {
        case receive_status: return (received_ ? ready_bit : 0) | (interrupt_enabled_ ? interrupt_bit : 0);
        case receive_data: return buffer_;
        case send_status: return sender_.is_busy() ? 0 : ready_bit;
        default: return 0;
    }
}

void SerialPort::reset(Time now) {
    received_ = false;
    interrupt_enabled_ = false;
    update_irq(now);
}

void SerialPort::serialize(Archive& archive) {
    sender_.serialize(archive.group("tx"));
    receiver_.serialize(archive.group("rx"));
    polls_.serialize(archive.group("polls"));
    archive.field("buffer", buffer_);
    archive.field("received", received_);
    archive.field("interrupt_enabled", interrupt_enabled_);
}

}  // namespace sprocket
