#include "devices/pdp15/tc15.hpp"

#include <fmt/core.h>

namespace sprocket {
namespace {

// Places on the tape, in words.
constexpr std::int64_t end_zone_words = 8192;
constexpr std::int64_t header_words = 5;
constexpr std::int64_t block_words = Medium::block_size + 2 * header_words;
constexpr std::int64_t blocks_end = end_zone_words + Tc15::blocks_on_tape * block_words;
constexpr std::int64_t threaded_at = end_zone_words - 1000;
// Within a block, from either end.
constexpr std::int64_t number_word = 1;
constexpr std::int64_t checksum_word = block_words - header_words;

/// A word as it reads backward: complemented, with its six lines of three bits in the other order.
Word obverse_complement(Word word) {
    Word turned = 0;
    for (int line = 0; line < 6; ++line, word >>= 3) {
        turned = turned << 3 | (~word & 7);
    }
    return turned;
}

}  // namespace

Tc15::Tc15(Settings& settings)
    : drives_(settings.integer("drives", 1, 8, 8), {Drive::Kind::dectape, ""}), reels_(drives_.size()) {}

void Tc15::power_on() {
    for (std::size_t unit = 0; unit < drives_.size(); ++unit) {
        drives_[unit].name = name() + std::to_string(unit);
    }
}

void Tc15::mount(std::size_t unit, std::span<const Word> words, bool is_write_locked, Time now) {
    unmount(unit, now);
    drives_[unit].medium.replace(capacity(), words);
    drives_[unit].is_write_locked = is_write_locked;
    reels_[unit].thread(threaded_at, blocks_end + end_zone_words);
}

void Tc15::unmount(std::size_t unit, Time now) {
    if (unit == this->unit() && is_transferring()) {
        fail(select_error, now);
    }
    drives_[unit].medium.replace(0, {});
    drives_[unit].is_write_locked = false;
    reels_[unit].thread(0, 0);
}

// IOTs

bool Tc15::is_flag_up(const Iot& iot) const {
    if (iot.offset == 1) {
        return (status_ & done) != 0;  // DTDF
    }
    return iot.subdevice() == 060 && (status_ & any_error) != 0;  // DTEF
}

Word Tc15::obey(const Iot& iot, Time now) {
    constexpr Word command_bits = 0777400;
    constexpr Word keeps_errors = 0200;
    constexpr Word keeps_done = 0100;
    if (iot.offset != 0 || iot.subdevice() != 040) {
        return iot.offset == 0 && iot.subdevice() == 060 && iot.has(02) ? status_ : 0;  // DTRB
    }
    const Word before = command_;
    command_ = iot.has(01) ? 0 : command_;             // DTCA
    const Word read = iot.has(02) ? command_ : 0;      // DTRA
    if (const Word ac = iot.ac | read; iot.has(04)) {  // DTXA
        command_ ^= ac & command_bits;
        status_ &= ((ac & keeps_errors) != 0 ? ~done : 0) | ((ac & keeps_done) != 0 ? done : Word{0});
    }
    if (iot.has(05)) {
        take_command(before, now);
    }
    return read;
}

/// A transport that is no longer selected goes on as it was.
void Tc15::take_command(Word before, Time now) {
    constexpr Word unit_motion_and_function = 0767000;
    is_within_block_ = is_within_block_ && ((before ^ command_) & unit_motion_and_function) == 0;
    count_has_ended_ = count_has_ended_ && is_within_block_;
    if (!has_tape() || function() >= Function::write_marks || (writes() && drives_[unit()].is_write_locked)) {
        fail(select_error, now);
        return;
    }
    Reel& reel = reels_[unit()];
    reel.drive(is_transferring() ? direction() : 0, now);
    if (!is_within_block_) {
        word_passes_.cancel();
        channel_.drive(false, now);
        if (is_transferring()) {
            await_word(reel.place(std::max(now, reel.steady_from())), now);
        }
    }
    update_interrupt(now);
}

void Tc15::fail(Status cause, Time now) {
    status_ |= any_error | cause;
    command_ &= ~go;
    is_within_block_ = false;
    word_passes_.cancel();
    channel_.drive(false, now);
    if (has_tape()) {
        reels_[unit()].drive(0, now);
    }
    update_interrupt(now);
}

void Tc15::finish(Time now) {
    status_ |= done;
    update_interrupt(now);
}

void Tc15::update_interrupt(Time now) {
    interrupt_.drive((command_ & interrupt_enable) != 0 && (status_ & (any_error | done)) != 0, now);
}

void Tc15::clear_flags(Time now) {
    command_ = status_ = 0;
    is_within_block_ = count_has_ended_ = false;
    word_passes_.cancel();
    channel_.drive(false, now);
    for (Reel& reel : reels_) {
        reel.drive(0, now);
    }
    update_interrupt(now);
}

// The tape under the head

std::int64_t Tc15::order_of(std::int64_t place) const {
    const std::int64_t forward = (place - end_zone_words) % block_words;
    return direction() > 0 ? forward : block_words - 1 - forward;
}

void Tc15::await_word(std::int64_t place, Time now) {
    const std::int64_t far_zone = direction() > 0 ? blocks_end : end_zone_words - 1;
    place = direction() > 0 ? std::max(place, end_zone_words) : std::min(place, blocks_end - 1);
    if ((far_zone - place) * direction() > 0) {
        const auto next_of = [&](std::int64_t order) {
            return place + direction() * ((order - order_of(place) + block_words) % block_words);
        };
        if (function() == Function::move || (count_has_ended_ && !is_within_block_)) {
            place = far_zone;
        } else if (function() == Function::search) {
            place = next_of(number_word);
        } else if ((function() == Function::read || function() == Function::write) && !is_within_block_) {
            place = next_of(header_words);
        }
        place = direction() > 0 ? std::min(place, far_zone) : std::max(place, far_zone);
    }
    awaited_ = place;
    word_passes_.set(std::max(reels_[unit()].time_past(place), now + Time{1}));
}

void Tc15::meet_word(Time now) {
    if (awaited_ < end_zone_words || awaited_ >= blocks_end || !has_tape()) {
        fail(end_zone, now);
        return;
    }
    // The program has not kept up if the flag is still set when more is to be moved.
    if (channel_.level() || ((status_ & done) != 0 && !is_within_block_)) {
        fail(timing_error, now);
        return;
    }
    moved_ = awaited_;
    if (function() == Function::read || function() == Function::write) {
        meet_block_word(order_of(moved_), now);
    } else {
        channel_.drive(true, now);
    }
    await_word(moved_ + direction(), now);
}

/// Once the count has ended, the rest of the block is passed over, or filled with zeros.
void Tc15::meet_block_word(std::int64_t order, Time now) {
    is_within_block_ = order != checksum_word;
    if (!is_within_block_) {
        if (count_has_ended_ || (command_ & continuous) == 0) {
            finish(now);
        }
    } else if (!count_has_ended_) {
        channel_.drive(true, now);
    } else if (const std::optional<Address> address = data_address(); address && writes()) {
        drives_[unit()].medium.write(*address, direction() > 0 ? 0 : obverse_complement(0));
    }
}

std::optional<Address> Tc15::data_address() const {
    const auto [block, word] = std::div(moved_ - end_zone_words, block_words);
    if (word < header_words || word >= checksum_word) {
        return std::nullopt;
    }
    return static_cast<Address>(block * Medium::block_size + word - header_words);
}

/// As it reads going forward. An image holds only the data, so the rest is worked out.
Word Tc15::word_on_tape() const {
    const Medium& medium = drives_[unit()].medium;
    if (const std::optional<Address> address = data_address()) {
        return medium.at(*address) & all_18_bits;
    }
    const auto [block, word] = std::div(moved_ - end_zone_words, block_words);
    const auto number = static_cast<Word>(block);
    if (word == checksum_word) {
        Word sum = 077;
        for (Address index = 0; index < Medium::block_size; ++index) {
            sum ^= ~medium.at(number * Medium::block_size + index) & all_18_bits;
        }
        return ((sum ^ sum >> 6 ^ sum >> 12) & 077) << 12;
    }
    if (word == number_word || word == block_words - 1 - number_word) {
        return word == number_word ? number : obverse_complement(number);
    }
    return word == header_words - 1 ? 077 : 0;
}

ChannelDevice::Request Tc15::request() const {
    return {writes() ? Request::Kind::from_memory : Request::Kind::to_memory, 030,
            function() == Function::search};
}

Word Tc15::transfer(Word word, bool count_is_zero, Time now) {
    channel_.drive(false, now);
    if (!has_tape()) {
        return 0;
    }
    const auto as_met = [this](Word forward) {
        return direction() > 0 ? forward : obverse_complement(forward);
    };
    if (const std::optional<Address> address = data_address(); address && writes()) {
        drives_[unit()].medium.write(*address, as_met(word));
    }
    if (!is_within_block_ && (count_is_zero || (command_ & continuous) == 0)) {
        finish(now);
    }
    count_has_ended_ = count_is_zero && function() != Function::search;
    if (count_has_ended_ && !is_within_block_) {
        await_word(moved_ + direction(), now);
    }
    return as_met(word_on_tape());
}

// Looking and saving

Drive::Activity Tc15::activity(std::size_t unit) const {
    constexpr std::array<std::string_view, 8> names{"winding", "searching", "reading",
                                                    "reading", "writing",   "writing"};
    const Reel& reel = reels_[unit];
    const std::int64_t words =
        std::clamp(reel.place(system_time()), end_zone_words, blocks_end - 1) - end_zone_words;
    std::string_view doing = reel.is_moving(system_time()) ? "coasting" : "";
    if (unit == this->unit() && is_transferring()) {
        doing = names[static_cast<std::size_t>(function())];
    }
    return {doing, static_cast<Address>(words * Medium::block_size / block_words)};
}

std::string Tc15::trouble() const {
    if ((status_ & select_error) == 0 || function() == Function::move) {
        return {};
    }
    return fmt::format(fmt::runtime(has_tape() ? "The program cannot write on DECtape {}."
                                               : "The program wants DECtape {}, which has no tape."),
                       unit());
}

void Tc15::serialize(Archive& archive) {
    for (std::size_t unit = 0; unit < drives_.size(); ++unit) {
        Archive transport = archive.group("unit" + std::to_string(unit));
        drives_[unit].medium.serialize(transport);
        transport.field("is_write_locked", drives_[unit].is_write_locked);
        reels_[unit].serialize(transport);
    }
    archive.field("command", command_, all_18_bits);
    archive.field("status", status_, all_18_bits);
    archive.field("awaited", awaited_, blocks_end + end_zone_words);
    archive.field("moved", moved_, blocks_end);
    archive.field("is_within_block", is_within_block_);
    archive.field("count_has_ended", count_has_ended_);
}

}  // namespace sprocket
