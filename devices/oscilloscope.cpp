#include "devices/oscilloscope.hpp"

#include "core/error.hpp"
#include "devices/dac_pair.hpp"
#include "devices/tube_picture.hpp"

namespace sprocket {

void Oscilloscope::power_on() {
    const std::vector<Input::Source>& sources = beam_.sources();
    if (sources.size() > 1 ||
        (!sources.empty() &&
         (dynamic_cast<DacPair*>(&sources[0].output->owner()) == nullptr || sources[0].inverted))) {
        throw Error("{}: '{}.beam' takes one plain wire, from the 'beam' of a dac-pair", place_, name());
    }
}

BeamTrail& Oscilloscope::attach(const BeamDrive& drive) {
    drive_ = drive;
    return trail_;
}

Picture Oscilloscope::picture() const {
    return tube_picture(exposure());
}

std::optional<Spot> Oscilloscope::aim() const {
    std::optional<Spot> latest;
    trail_.trace_back([&](Spot spot, Time /*time*/) {
        latest = spot;
        return false;
    });
    return latest;
}

double Oscilloscope::volts_of(std::uint8_t code) const {
    return code * drive_.full_scale_millivolts / 255'000.0;
}

}  // namespace sprocket
