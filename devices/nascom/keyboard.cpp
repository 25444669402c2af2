#include "devices/nascom/keyboard.hpp"

#include <algorithm>

#include "core/names.hpp"

namespace sprocket {
namespace {

/// A scan reads SHIFT before the other rows, so SHIFT must be down before the scan that finds the key.
constexpr Time shift_lead = std::chrono::milliseconds{20};

// Each half of a stroke lasts for so many reads of its row, and for longer than a monitor's debouncing. It
// ends without them if the program looks away, or looks only at other rows.
constexpr unsigned sightings_needed = 3;
constexpr Time least_time_in_sight = std::chrono::milliseconds{25};
constexpr Time most_time_in_sight = std::chrono::milliseconds{120};
constexpr Time most_time_ignored = std::chrono::milliseconds{400};

}  // namespace

NascomKeyboard::NascomKeyboard(Settings& settings)
    : longest_gap_(std::chrono::milliseconds{settings.integer("scan_gap_ms", 1, 10'000, 2)}) {}

Reading NascomKeyboard::read(Address offset, Time now) {
    if (row_ != 0) {  // Row 0 alone is a glance for SHIFT and NEW LINE, which break into a program.
        scanning_since_ = now - last_scan_ > longest_gap_ ? now : scanning_since_;
        last_scan_ = now;
    }
    if (row_ == watched_row_ && sightings_ < sightings_needed) {
        note_sighting(now);
    } else if (stroke_ != Stroke::none && !finger_.is_set()) {
        finger_.set(now + most_time_ignored);
    }
    return {peek(offset)};
}

void NascomKeyboard::write(Address /*offset*/, Word value, Time now) {
    if ((value & row_reset_bit) != 0) {
        row_ = 0;
    } else if ((value & ~Word{latch_} & row_clock_bit) != 0) {
        row_ = (row_ + 1) % nascom::key_rows;
    }
    latch_ = static_cast<std::uint8_t>(value);
    step_.drive((value & step_bit) != 0, now);
    tape_led_.drive((value & tape_led_bit) != 0, now);
}

bool NascomKeyboard::is_polled_tightly(Time now, const Clock& /*clock*/) const {
    return last_scan_ > scanning_since_ && now - last_scan_ <= longest_gap_ &&
           now - scanning_since_ >= PollMeter::period;
}

std::optional<std::uint8_t> NascomKeyboard::key_for(char32_t character) const {
    constexpr char32_t delete_key = 0x7F;
    switch (character) {
        case U'\t': return ' ';
        case delete_key: return '\b';
        case U'£': return '#';
        case U'↑': return '^';
        default: break;
    }
    if (character > delete_key) {
        return std::nullopt;
    }
    const auto code = static_cast<std::uint8_t>(upper_case(static_cast<char>(character)));
    return nascom::chord_for(code) ? std::optional(code) : std::nullopt;
}

void NascomKeyboard::press(std::uint8_t key, Time now) {
    if (const std::optional<nascom::Chord> chord = nascom::chord_for(key)) {
        code_ = key;
        begin(chord->with_shift || chord->with_at ? Stroke::shifting : Stroke::down, now);
    }
}

void NascomKeyboard::begin(Stroke stroke, Time now) {
    stroke_ = stroke;
    sightings_ = 0;
    finger_.set(stroke == Stroke::shifting ? now + shift_lead : never);
    update_rows();
}

void NascomKeyboard::go_on(Time now) {
    switch (stroke_) {
        case Stroke::shifting: begin(Stroke::down, now); break;
        case Stroke::down: begin(Stroke::released, now); break;
        default: begin(Stroke::none, now); break;
    }
}

void NascomKeyboard::note_sighting(Time now) {
    if (++sightings_ == 1) {
        first_sighting_ = now;
        finger_.set(now + most_time_in_sight);
    } else if (sightings_ == sightings_needed) {
        finger_.set(std::max(first_sighting_ + least_time_in_sight, now + std::chrono::milliseconds{1}));
    }
}

void NascomKeyboard::update_rows() {
    const nascom::Chord chord = nascom::chord_for(code_).value_or(nascom::Chord{});
    const auto put_down = [this](nascom::Key key, bool is_down) {
        rows_[key.row] = static_cast<std::uint8_t>(rows_[key.row] | as_bit(is_down) << key.bit);
    };
    const bool is_held = stroke_ == Stroke::shifting || stroke_ == Stroke::down;
    rows_ = {};
    put_down(nascom::shift_key, is_held && chord.with_shift);
    put_down(nascom::at_key, is_held && chord.with_at);
    put_down(chord.key, stroke_ == Stroke::down);
    watched_row_ = stroke_ == Stroke::down || stroke_ == Stroke::released ? chord.key.row : nascom::key_rows;
}

void NascomKeyboard::serialize(Archive& archive) {
    archive.field("latch", latch_);
    archive.field("row", row_, nascom::key_rows - 1);
    archive.field("last_scan", last_scan_);
    archive.field("scanning_since", scanning_since_);
    archive.field("stroke", stroke_, Stroke::released);
    archive.field("code", code_);
    if (!nascom::chord_for(code_)) {
        archive.refuse("code");
    }
    archive.field("sightings", sightings_, sightings_needed);
    archive.field("first_sighting", first_sighting_);
    update_rows();
}

}  // namespace sprocket
