#pragma once

#include "devices/console.hpp"
#include "devices/pdp15/peripheral.hpp"
#include "devices/serial_line.hpp"

namespace sprocket {

/// The console's keyboard and printer, as two device codes. It is half duplex: the keyboard is in the
/// printer's current loop, so a key prints itself, and spoils a character that is being printed.
class TeletypeControl final : public Peripheral, public KeyboardPort {
public:
    enum Offset : Address { keyboard, printer };

    explicit TeletypeControl(Settings& settings) : TeletypeControl(SerialFormat(settings)) {}

    [[nodiscard]] Address size() const override { return 2; }
    [[nodiscard]] Word peek(Address offset) const override { return offset == keyboard ? buffer_ : 0; }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override { set_flags(false, false, now); }
    [[nodiscard]] Word status_bits() const override {
        return status_bit(3, has_key_) | status_bit(4, has_printed_);
    }

    [[nodiscard]] bool holds_unread_key() const override { return has_key_; }
    [[nodiscard]] bool interrupts_on_key() const override { return true; }
    [[nodiscard]] bool is_line_in_use() const override { return sender_.is_busy(); }
    /// The PDP-15 itself can tell.
    [[nodiscard]] bool is_polled_tightly(Time /*now*/, const Clock& /*clock*/) const override {
        return false;
    }

    [[nodiscard]] bool is_transferring() const override { return sender_.is_busy() || receiver_.is_busy(); }
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    explicit TeletypeControl(SerialFormat format);
    [[nodiscard]] bool is_flag_up(const Iot& iot) const override {
        return iot.offset == keyboard ? has_key_ : has_printed_;
    }
    void set_flags(bool has_key, bool has_printed, Time now);
    void update_loop(Time now);

    SerialSender sender_;
    SerialReceiver receiver_;
    Output loop_{*this, "tx", true};
    std::uint8_t buffer_ = 0;
    bool has_key_ = false;
    bool has_printed_ = false;
    bool is_full_duplex_ = false;
    /// Whether the key that is on its way prints itself.
    bool echoes_ = false;
};

}  // namespace sprocket
