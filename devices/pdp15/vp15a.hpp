#pragma once

#include "devices/pdp15/peripheral.hpp"
#include "devices/storage_tube.hpp"

namespace sprocket {

/// The VP15A: two 10-bit converters that put points on a storage tube. Its device codes are X, Y and control.
class Vp15a final : public Peripheral {
public:
    explicit Vp15a(Settings& settings)
        : point_time_(std::chrono::microseconds{settings.integer("point_us", 1, 100'000, 20)}) {}

    [[nodiscard]] Address size() const override { return 3; }
    [[nodiscard]] Word peek(Address offset) const override {
        return offset < buffers_.size() ? buffers_[offset] : 0;
    }
    Word obey(const Iot& iot, Time now) override;
    void clear_flags(Time now) override;
    [[nodiscard]] Word status_bits() const override { return 0; }

    [[nodiscard]] bool is_transferring() const override { return done_.is_set(); }
    void power_on() override { tube_ = StorageTube::at_end_of(beam_); }
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] bool is_flag_up(const Iot& iot) const override {
        return iot.offset == 0 && iot.subdevice() == 020 && interrupt_.level();
    }

    Time point_time_;
    Output beam_{*this, "beam"};
    Timer done_{*this, "done", [this](Time now) { interrupt_.drive(true, now); }};
    StorageTube* tube_ = nullptr;
    std::array<std::uint16_t, 2> buffers_{};
};

}  // namespace sprocket
