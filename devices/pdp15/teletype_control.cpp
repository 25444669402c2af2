#include "devices/pdp15/teletype_control.hpp"

namespace sprocket {

TeletypeControl::TeletypeControl(SerialFormat format)
    : sender_(*this, "sending", format, [this](Time now) { set_flags(has_key_, true, now); }),
      receiver_(*this, "rx", format, [this](std::uint8_t code, Time now) {
          buffer_ = code;
          set_flags(true, has_printed_, now);
      }) {
    sender_.set_on_edge([this](Time now) { update_loop(now); });
    receiver_.set_on_edge([this](Time now) {
        echoes_ = receiver_.is_busy() ? echoes_ : !is_full_duplex_;
        update_loop(now);
    });
}

void TeletypeControl::update_loop(Time now) {
    loop_.drive(sender_.is_marking() && (!echoes_ || receiver_.is_marking()), now);
}

Word TeletypeControl::obey(const Iot& iot, Time now) {
    if (iot.offset == keyboard) {
        if (!iot.has(02)) {
            return 0;
        }
        is_full_duplex_ = iot.has(020);  // KRS, not KRB.
        set_flags(false, has_printed_, now);
        return buffer_;
    }
    if (iot.has(02)) {
        set_flags(has_key_, false, now);
    }
    if (iot.has(04)) {
        sender_.send(static_cast<std::uint8_t>(iot.ac), now);
    }
    return 0;
}

void TeletypeControl::set_flags(bool has_key, bool has_printed, Time now) {
    has_key_ = has_key;
    has_printed_ = has_printed;
    interrupt_.drive(has_key || has_printed, now);
}

void TeletypeControl::reset(Time now) {
    clear_flags(now);
    is_full_duplex_ = false;
}

void TeletypeControl::serialize(Archive& archive) {
    sender_.serialize(archive.group("tx"));
    receiver_.serialize(archive.group("rx"));
    archive.field("buffer", buffer_);
    archive.field("has_key", has_key_);
    archive.field("has_printed", has_printed_);
    archive.field("is_full_duplex", is_full_duplex_);
    archive.field("echoes", echoes_);
}

}  // namespace sprocket
