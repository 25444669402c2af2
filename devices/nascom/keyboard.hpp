#pragma once

#include <array>

#include "core/address_space.hpp"
#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/console.hpp"
#include "devices/nascom/keys.hpp"
#include "devices/nascom/transcript.hpp"

namespace sprocket {

/// The NASCOM's port 0: the latch that it writes, and the keyboard's matrix, whose rows a counter selects.
///
/// A press is a whole stroke of a finger that watches the scan: the key stays down until the program has had
/// a good look at it, and no other follows until the program has seen it come up.
class NascomKeyboard final : public Part, public Addressable, public Console, public KeyboardPort {
public:
    static constexpr Word row_clock_bit = 0x01;
    static constexpr Word row_reset_bit = 0x02;
    static constexpr Word step_bit = 0x08;
    static constexpr Word tape_led_bit = 0x10;

    explicit NascomKeyboard(Settings& settings);

    [[nodiscard]] Address size() const override { return 1; }
    Reading read(Address offset, Time now) override;
    void write(Address offset, Word value, Time now) override;
    /// A key that is down reads as 0.
    [[nodiscard]] Word peek(Address /*offset*/) const override { return ~Word{rows_[row_]} & 0xFF; }
    [[nodiscard]] bool is_down(nascom::Key key) const { return (rows_[key.row] >> key.bit & 1) != 0; }

    /// Codes are those of `nascom::chord_for`. Small letters become capitals.
    [[nodiscard]] std::optional<std::uint8_t> key_for(char32_t character) const override;
    [[nodiscard]] bool can_take_key() const override { return stroke_ == Stroke::none; }
    void press(std::uint8_t key, Time now) override;

    /// Makes a screen the printing half of this console. Without one, nothing is ever printed.
    void read_from(nascom::Transcript& transcript) { transcript_ = &transcript; }
    [[nodiscard]] bool reads_from(const nascom::Transcript& transcript) const {
        return transcript_ == &transcript;
    }
    [[nodiscard]] std::int64_t lines_started() const override { return transcript_->lines_started(); }
    [[nodiscard]] std::string_view text() const override { return transcript_->text(); }
    void set_listener(Listener listener) override { transcript_->set_listener(std::move(listener)); }
    [[nodiscard]] bool rewrites_lines() const override { return true; }
    [[nodiscard]] std::string pending_text() const override { return transcript_->pending_text(); }

    [[nodiscard]] bool holds_unread_key() const override { return false; }
    [[nodiscard]] bool interrupts_on_key() const override { return false; }
    [[nodiscard]] bool is_polled_tightly(Time now, const Clock& clock) const override;

    void serialize(Archive& archive) override;

private:
    enum class Stroke : std::uint8_t { none, shifting, down, released };

    void begin(Stroke stroke, Time now);
    void go_on(Time now);
    void note_sighting(Time now);
    void update_rows();

    Time longest_gap_;
    nascom::Transcript no_screen_;
    nascom::Transcript* transcript_ = &no_screen_;
    Output step_{*this, "step"};
    Output tape_led_{*this, "tape_led"};
    Timer finger_{*this, "finger", [this](Time now) { go_on(now); }};

    std::uint8_t latch_ = 0;
    unsigned row_ = 0;
    Time last_scan_{};
    Time scanning_since_{};

    Stroke stroke_ = Stroke::none;
    std::uint8_t code_ = ' ';
    /// Reads of the key's row in this part of the stroke.
    unsigned sightings_ = 0;
    Time first_sighting_{};

    // These follow from the stroke and its code.
    std::array<std::uint8_t, nascom::key_rows> rows_{};
    unsigned watched_row_ = nascom::key_rows;
};

}  // namespace sprocket
