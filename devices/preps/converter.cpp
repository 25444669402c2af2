#include "devices/preps/converter.hpp"

#include <cmath>

#include "devices/preps/number.hpp"

namespace sprocket::preps {

Converter::Converter(Settings& settings) : place_(settings.place_of("")), registers_(2 * axis_size, 0xFF) {}

void Converter::power_on() {
    using namespace std::chrono_literals;
    trails_ = attach_tubes(beam_, {.settling = 2us, .lit_for = 1ms, .full_scale_millivolts = 10'000}, place_);
}

std::uint8_t Converter::code_for(std::size_t axis, Word number) const {
    const std::span<const std::uint8_t> edges = std::span(registers_).subspan(axis * axis_size + 1);
    const double low = value_of(little_endian(edges.first(4)));
    const double high = value_of(little_endian(edges.subspan(4, 4)));
    const double share = low == high ? 0.5 : (value_of(number) - low) / (high - low);
    return static_cast<std::uint8_t>(std::lround(255 * std::clamp(share, 0.0, 1.0)));
}

void Converter::see_result(unsigned task, Word number, Time now) {
    if (is_fault(number)) {
        return;
    }
    if (task == registers_[0]) {
        caught_.x = code_for(0, number);
        has_x_ = true;
    }
    if (task == registers_[axis_size]) {
        caught_.y = code_for(1, number);
        has_y_ = true;
    }
    if (has_x_ && has_y_) {
        has_x_ = has_y_ = false;
        for (BeamTrail* trail : trails_) {
            if (trail->latest_spot() != caught_) {
                trail->add(caught_, now);
            }
        }
    }
}

void Converter::write_by_dma(Address address, std::uint8_t byte) {
    if (address < registers_.size()) {
        registers_[address] = byte;
    }
}

/// It also erases a storage tube.
void Converter::reset(Time /*now*/) {
    has_x_ = has_y_ = false;
    std::ranges::fill(registers_, 0xFF);
    for (BeamTrail* trail : trails_) {
        trail->clear();
    }
}

void Converter::serialize(Archive& archive) {
    archive.field("registers", registers_);
    if (registers_.size() != 2 * axis_size) {
        archive.refuse("registers");
    }
    archive.field("x", caught_.x);
    archive.field("y", caught_.y);
    archive.field("has_x", has_x_);
    archive.field("has_y", has_y_);
}

}  // namespace sprocket::preps
