#include "devices/uart_6402.hpp"

#include <utility>

namespace sprocket {

Uart6402::Uart6402(SerialFormat format)
    : sender_(*this, "tx", format, [this](Time now) { send_from_buffer(now); }),
      receiver_(*this, "rx", format, [this](std::uint8_t frame, Time /*now*/) { receive(frame); }),
      reset_(*this, "reset", [this](bool level, Time now) {
          if (level) {
              reset(now);
          }
      }) {}

Reading Uart6402::read(Address offset, Time now) {
    const Word value = peek(offset);
    if (offset == data && std::exchange(is_data_ready_, false)) {
        return {value};
    }
    if (offset == status && status_read_.is_heeded()) {
        status_read_.pulse(now);
        return {value};
    }
    return {value, never};
}

void Uart6402::write(Address offset, Word value, Time now) {
    if (offset != data) {
        return;
    }
    to_send_ = static_cast<std::uint8_t>(value);
    is_buffer_full_ = true;
    if (!sender_.is_busy()) {
        send_from_buffer(now);
    }
}

Word Uart6402::peek(Address offset) const {
    if (offset == data) {
        return received_;
    }
    return floating_bits | (is_data_ready_ ? data_ready_bit : 0) | (is_buffer_full_ ? 0 : buffer_empty_bit) |
           (has_framing_error_ ? framing_error_bit : 0) | (has_overrun_ ? overrun_bit : 0);
}

/// The error flags describe the latest character alone.
void Uart6402::receive(std::uint8_t frame) {
    received_ = frame;
    has_overrun_ = std::exchange(is_data_ready_, true);
    has_framing_error_ = !receiver_.is_marking();
}

void Uart6402::send_from_buffer(Time now) {
    if (std::exchange(is_buffer_full_, false)) {
        sender_.send(to_send_, now);
    }
}

/// The master reset leaves the received character in its register.
void Uart6402::reset(Time now) {
    is_data_ready_ = is_buffer_full_ = has_framing_error_ = has_overrun_ = false;
    receiver_.stop();
    sender_.stop(now);
}

void Uart6402::serialize(Archive& archive) {
    sender_.serialize(archive.group("tx"));
    receiver_.serialize(archive.group("rx"));
    archive.field("received", received_);
    archive.field("to_send", to_send_);
    archive.field("data_ready", is_data_ready_);
    archive.field("buffer_full", is_buffer_full_);
    archive.field("framing_error", has_framing_error_);
    archive.field("overrun", has_overrun_);
}

}  // namespace sprocket
