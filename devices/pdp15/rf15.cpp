#include "devices/pdp15/rf15.hpp"

namespace sprocket {

/// The motor turns once in two cycles of the mains, and a word takes 16 us at 60 Hz.
Rf15::Rf15(Settings& settings, std::int64_t mains_hertz)
    : turns_(mains_hertz, 2),
      word_time_(Time{16'000 * 60 / mains_hertz}),
      fixed_platters_(static_cast<Address>(settings.integer("platters", 1, most_platters, 0))) {
    mount(0, {}, false, {});
}

void Rf15::mount(std::size_t /*unit*/, std::span<const Word> words, bool is_write_locked, Time /*now*/) {
    constexpr Address usual_platters = 4;
    const auto needed = static_cast<Address>((words.size() + platter_words - 1) / platter_words);
    const bool is_whole = !words.empty() && words.size() % platter_words == 0;
    const Address platters = is_whole ? needed : std::max(needed, usual_platters);
    drive_.medium.replace((fixed_platters_ != 0 ? fixed_platters_ : platters) * platter_words, words);
    drive_.is_write_locked = is_write_locked;
}

// IOTs

Word Rf15::status() const {
    return status_ |
           ((status_ & (write_check_error | write_lock_error | absent_disk)) != 0 ? any_error : Word{0});
}

bool Rf15::is_flag_up(const Iot& iot) const {
    return iot.offset == 0 && iot.subdevice() == 0 && has_finished();  // DSSF
}

bool Rf15::refuses() {
    status_ |= is_transferring() ? touched_while_busy : Word{0};
    return is_transferring();
}

Word Rf15::obey(const Iot& iot, Time now) {
    Word read = 0;
    if (iot.offset == 0) {
        read = obey_registers(iot, now);
    } else if (iot.offset == 2 && iot.has(02)) {
        read = obey_status(iot, now);
    }
    update_interrupt(now);
    return read;
}

Word Rf15::obey_registers(const Iot& iot, Time now) {
    if (iot.has(01) && iot.subdevice() == 020) {  // DSCC
        clear_flags(now);
    }
    if ((iot.subdevice() != 040 && !iot.has(06)) || refuses()) {
        return 0;
    }
    Word read = 0;
    switch (iot.subdevice()) {
        case 000:  // DRBR, DLBR
            read = iot.has(02) ? buffer_ : 0;
            buffer_ = iot.has(04) ? iot.ac | read : buffer_;
            break;
        case 020:  // DRAL, DLAL
            read = iot.has(02) ? address_ & all_18_bits : 0;
            address_ = iot.has(04) ? (address_ & ~all_18_bits) | iot.ac | read : address_;
            break;
        case 040: obey_function(iot, now); break;
        default:  // DRAH, DLAH
            read = iot.has(02) ? address_ >> 18 | as_bit((status_ & absent_disk) != 0) << 3 : 0;
            if (iot.has(04)) {
                address_ = (address_ & all_18_bits) | ((iot.ac | read) & 7) << 18;
                status_ |= address_ >= drive_.medium.size() ? absent_disk : Word{0};
            }
    }
    return read;
}

/// DSCF, DSFX and DSCN.
void Rf15::obey_function(const Iot& iot, Time now) {
    constexpr Word control_bits = function_bits | interrupt_enable;
    status_ &= iot.has(01) ? ~control_bits : ~Word{0};
    status_ ^= iot.has(02) ? iot.ac & control_bits : 0;
    status_ &= iot.has(04) ? ~done : ~Word{0};
    if (iot.has(04) && (status_ & function_bits) != 0) {
        await_word(now);
    }
}

Word Rf15::obey_status(const Iot& iot, Time now) {
    if (iot.subdevice() == 000) {  // DLOK
        const auto position = std::min<std::int64_t>((now - turn_start(now)) / word_time_, track_words - 1);
        return static_cast<Word>(position) | as_bit(is_transferring()) << 17;
    }
    if (iot.subdevice() == 060) {  // DSRS
        refuses();
        return status();
    }
    if (iot.subdevice() == 040 && !refuses()) {  // DSCD
        status_ &= function_bits | interrupt_enable;
    }
    return 0;
}

void Rf15::clear_flags(Time now) {
    address_ = buffer_ = status_ = 0;
    word_arrives_.cancel();
    channel_.drive(false, now);
    update_interrupt(now);
}

// Transfers

Time Rf15::turn_start(Time now) const {
    return turns_.time_of(turns_.first_cycle_from(now + Time{1}) - 1);
}

/// A word that has gone by costs a whole turn. The gap after the last word is for the heads to be switched.
void Rf15::await_word(Time now) {
    if (address_ >= drive_.medium.size()) {
        status_ |= absent_disk | done;
        return;
    }
    const Time into_turn = word_time_ * (address_ % track_words + 1);
    const Time start = turn_start(now);
    const bool is_ahead = start + into_turn > now;
    word_arrives_.set((is_ahead ? start : turns_.time_of(turns_.first_cycle_from(now + Time{1}))) +
                      into_turn);
}

ChannelDevice::Request Rf15::request() const {
    return {(status_ & function_bits) == reading ? Request::Kind::to_memory : Request::Kind::from_memory,
            036};
}

Word Rf15::transfer(Word word, bool count_is_zero, Time now) {
    channel_.drive(false, now);
    const Word function = status_ & function_bits;
    buffer_ = function == reading ? drive_.medium.at(address_) & all_18_bits : word;
    if (function == checking && word != drive_.medium.at(address_)) {
        status_ |= write_check_error | done;
    } else if (function == writing && drive_.is_write_locked) {
        status_ |= write_lock_error | done;
    } else {
        if (function == writing) {
            drive_.medium.write(address_, word);
        }
        address_ = (address_ + 1) % (most_platters * platter_words);
        if (count_is_zero) {
            status_ |= done;
        } else {
            await_word(now);
        }
    }
    update_interrupt(now);
    return buffer_;
}

Drive::Activity Rf15::activity(std::size_t /*unit*/) const {
    constexpr std::array<std::string_view, 4> names{"", "reading", "writing", "checking"};
    return {is_transferring() ? names[(status_ & function_bits) / 2] : "", address_};
}

void Rf15::serialize(Archive& archive) {
    drive_.medium.serialize(archive);
    archive.field("is_write_locked", drive_.is_write_locked);
    archive.field("address", address_, most_platters * platter_words - 1);
    archive.field("buffer", buffer_, all_18_bits);
    archive.field("status", status_, all_18_bits);
}

}  // namespace sprocket
