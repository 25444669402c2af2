#pragma once

#include "devices/console.hpp"
#include "devices/display.hpp"
#include "devices/paper.hpp"
#include "devices/serial_line.hpp"
#include "devices/tape.hpp"

namespace sprocket {

/// The Teletype ASR-33 in full duplex: keyboard, printer and punch. With tab stops and no punch, it is a
/// KSR-35.
class Teletype final : public Part, public Console, public Display, public TapePunch {
public:
    static constexpr unsigned columns = 72;

    explicit Teletype(Settings& settings) : Teletype(settings, SerialFormat(settings)) {}

    [[nodiscard]] std::optional<std::uint8_t> key_for(char32_t character) const override;
    /// A key stays latched until its frame has gone.
    [[nodiscard]] bool can_take_key() const override { return !keyboard_.is_busy(); }
    void press(std::uint8_t key, Time now) override;
    [[nodiscard]] std::int64_t lines_started() const override { return paper_.lines_fed(); }
    [[nodiscard]] std::string_view text() const override { return paper_.text(); }
    void set_listener(Listener listener) override { listener_ = std::move(listener); }

    [[nodiscard]] const Paper& paper() const { return paper_; }
    [[nodiscard]] unsigned carriage() const { return carriage_; }
    [[nodiscard]] Picture picture() const override;
    [[nodiscard]] bool is_fitted() const override { return punch_control_ != PunchControl::none; }
    [[nodiscard]] const Bytes& punched() const override { return punched_; }
    void tear_off() override { punched_.clear(); }

    [[nodiscard]] bool is_transferring() const override { return keyboard_.is_busy() || printer_.is_busy(); }
    void serialize(Archive& archive) override;

private:
    enum class PunchControl { by_code, on, off, none };

    Teletype(Settings& settings, SerialFormat format);
    void punch(std::uint8_t frame);
    void print(char code);
    void tell(std::string_view text) const;

    PunchControl punch_control_;
    /// Zero if it has no tab stops.
    unsigned tab_width_;
    SerialSender keyboard_;
    SerialReceiver printer_;
    Listener listener_;

    Paper paper_;
    unsigned carriage_ = 0;
    bool punch_is_on_ = false;  // By code.
    Bytes punched_;
};

}  // namespace sprocket
