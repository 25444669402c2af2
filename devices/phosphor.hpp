#pragma once

#include <vector>

#include "devices/beam.hpp"

// From a beam's moves to the light that they leave. It is all in integers, so every host sees the same.

namespace sprocket {

/// The beam stood at `spot`, settled and lit.
struct Dwell {
    Spot spot;
    Time from;
    Time until;

    bool operator==(const Dwell&) const = default;
};

/// Up to `now`, the earliest first.
[[nodiscard]] std::vector<Dwell> dwells_of(const BeamTrail& trail, const BeamDrive& drive, Time now);

/// Light that is spread evenly along a line, or that lies on one spot.
struct Glow {
    /// The light of a beam that never leaves and is never blanked.
    static constexpr std::int64_t whole_beam = std::int64_t{1} << 30;

    Spot from;
    Spot to;
    std::int64_t light = 0;
};

/// What the eye sees at an instant. Each line or spot comes once, in a fixed order.
using Exposure = std::vector<Glow>;

[[nodiscard]] Exposure exposure_of(const BeamTrail& trail, const BeamDrive& drive, Time now);
/// On a storage tube: the whole trail, evenly bright, and the spot where the beam stands.
[[nodiscard]] Exposure stored_exposure_of(const BeamTrail& trail);
/// Whether a person would miss the difference.
[[nodiscard]] bool look_alike(const Exposure& one, const Exposure& other);

}  // namespace sprocket
