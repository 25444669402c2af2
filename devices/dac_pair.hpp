#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"
#include "devices/beam.hpp"

namespace sprocket {

/// Two ZN425E converters of 8 bits, which steer a beam, and a monostable that blanks it unless a change of
/// either input retriggers it. The converters have no latch, and the tube keeps the time of the last change,
/// so the board has no state of its own.
class DacPair final : public Part, public BeamSource {
public:
    explicit DacPair(Settings& settings);

    void power_on() override;
    void serialize(Archive& /*archive*/) override {}

private:
    void steer(Time now);

    BeamDrive drive_;
    std::string place_;
    std::vector<BeamTrail*> trails_;
    Input x_;
    Input y_;
    Output beam_{*this, "beam"};
};

}  // namespace sprocket
