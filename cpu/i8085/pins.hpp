#pragma once

#include "core/interrupter.hpp"
#include "core/part.hpp"
#include "cpu/i8085/registers.hpp"

namespace sprocket::i8085 {

/// The 8085's pins, and the flip-flops behind two of them.
class Pins {
public:
    /// `on_rise` hears of each input that is asserted, but for SID and reset, once it is latched.
    Pins(Part& cpu, const std::function<void(Time)>& on_rise, const std::function<void(Time)>& on_reset);

    /// Call when all wires are in place.
    void survey();

    /// As `request` bits, before any masking.
    [[nodiscard]] unsigned requests() const {
        return latched_ | rst55.value() * request::rst55 | rst65.value() * request::rst65 |
               intr.value() * request::intr;
    }
    /// Those that another CPU can change.
    [[nodiscard]] unsigned shared_requests() const { return shared_requests_; }
    void clear_latch(unsigned request) { latched_ &= ~request; }
    void set_latch(unsigned request) { latched_ |= request; }

    /// The high half of what RIM gives.
    [[nodiscard]] unsigned rim_pins() const { return sid.value() << 3 | (requests() & request::restarts); }
    [[nodiscard]] bool is_rim_shared() const {
        return sid.is_shared() || (shared_requests_ & request::restarts) != 0;
    }

    void apply_sim(unsigned accumulator, Time now);
    [[nodiscard]] bool is_sim_shared(unsigned accumulator) const {
        return ((accumulator & sim::clears_rst75) != 0 && rst75.is_shared()) ||
               ((accumulator & sim::sets_sod) != 0 && sod.is_shared());
    }

    /// Whether any of `requests` has a wire.
    [[nodiscard]] bool can_raise(unsigned requests) const;

    /// The first answer of a part that drives INTR, or else the floating bus, which reads as RST 7.
    [[nodiscard]] Word ask_interrupters(std::optional<Word> (Interrupter::*question)(Time), Time now) const;

    void serialize(Archive& archive);

    Input trap;
    Input rst75;
    Input rst65;
    Input rst55;
    Input intr;
    Input sid;
    /// The opposite of READY.
    Input wait;
    Input hold;
    Input reset;
    Output sod;
    Output hlda;
    Output halt;

private:
    /// The requests of those inputs for which `test` holds.
    [[nodiscard]] unsigned requests_where(bool (Input::*test)() const) const;

    unsigned latched_ = 0;
    unsigned shared_requests_ = 0;
    std::vector<Interrupter*> interrupters_;
};

}  // namespace sprocket::i8085
