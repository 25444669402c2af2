#include "devices/oscilloscope.hpp"

#include "core/error.hpp"
#include "devices/tube_picture.hpp"

namespace sprocket {

Oscilloscope::Oscilloscope(Settings& settings)
    : place_(settings.place_of("")), is_storage_(settings.boolean("storage", false)) {}

void Oscilloscope::power_on() {
    const std::vector<Input::Source>& sources = beam_.sources();
    if (sources.size() > 1 ||
        (!sources.empty() &&
         (dynamic_cast<BeamSource*>(&sources[0].output->owner()) == nullptr || sources[0].inverted))) {
        throw Error("{}: '{}.beam' takes one plain wire, from the 'beam' of a dac-pair or a preps-dac",
                    place_, name());
    }
}

BeamTrail& Oscilloscope::attach(const BeamDrive& drive) {
    drive_ = drive;
    return trail_;
}

Picture Oscilloscope::picture() const {
    return tube_picture(exposure());
}

Exposure Oscilloscope::exposure() const {
    return is_storage_ ? stored_exposure_of(trail_) : exposure_of(trail_, drive_, system_time());
}

double Oscilloscope::volts_of(std::uint8_t code) const {
    return code * drive_.full_scale_millivolts / 255'000.0;
}

}  // namespace sprocket
