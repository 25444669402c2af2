#pragma once

#include "core/part.hpp"
#include "core/settings.hpp"

namespace sprocket {

/// Once `enable` is asserted, it counts M1 cycles, and asserts `nmi` at the fourth. A monitor spends three on
/// POP AF and RETN, so the interrupt follows one instruction of the user's. Dropping `enable` rearms it.
class NascomSingleStep final : public Part {
public:
    explicit NascomSingleStep(Settings& settings);

    void power_on() override { count_from(0); }
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    static constexpr unsigned cycles_to_interrupt = 4;

    void count_from(unsigned cycles_left);
    void count_cycle(Time now);

    Input enable_;
    Input m1_;
    Input reset_;
    Output nmi_{*this, "nmi"};
    unsigned cycles_left_ = 0;
};

}  // namespace sprocket
