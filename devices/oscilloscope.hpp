#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/display.hpp"
#include "devices/phosphor.hpp"

namespace sprocket {

/// An X-Y display with a blanking input. It keeps only the beam's latest moves, and works out their light
/// when it is looked at.
class Oscilloscope final : public Part, public Display, public BeamTarget {
public:
    explicit Oscilloscope(Settings& settings);

    void power_on() override;
    void serialize(Archive& archive) override { trail_.serialize(archive); }
    [[nodiscard]] BeamTrail& attach(const BeamDrive& drive) override;

    /// Where the beam has lately stood while lit, the earliest first.
    [[nodiscard]] std::vector<Dwell> dwells() const { return dwells_of(trail_, drive_, system_time()); }
    [[nodiscard]] Exposure exposure() const;
    [[nodiscard]] Picture picture() const override;
    /// Where the beam was last sent, even if it is now blanked. Nothing until it has moved.
    [[nodiscard]] std::optional<Spot> aim() const { return trail_.latest_spot(); }
    [[nodiscard]] double volts_of(std::uint8_t code) const;

private:
    std::string place_;
    bool is_storage_;
    Input beam_{*this, "beam"};
    BeamDrive drive_;
    BeamTrail trail_;
};

}  // namespace sprocket
