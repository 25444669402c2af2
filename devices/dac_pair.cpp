#include "devices/dac_pair.hpp"

namespace sprocket {

DacPair::DacPair(Settings& settings)
    : drive_{.settling = Time{settings.integer("settling_ns", 0, 100'000, 2000)},
             .lit_for = std::chrono::microseconds{settings.integer("blank_after_us", 1, 1'000'000, 200)},
             .full_scale_millivolts = 3500},
      place_(settings.place_of("")),
      x_(*this, "x", Pin::Width{8}, [this](Word /*code*/, Time now) { steer(now); }),
      y_(*this, "y", Pin::Width{8}, [this](Word /*code*/, Time now) { steer(now); }) {}

void DacPair::power_on() {
    trails_ = attach_tubes(beam_, drive_, place_);
}

inline void DacPair::steer(Time now) {
    const Spot spot{static_cast<std::uint8_t>(x_.value()), static_cast<std::uint8_t>(y_.value())};
    for (BeamTrail* trail : trails_) {
        trail->add(spot, now);
    }
}

}  // namespace sprocket
