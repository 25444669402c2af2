#include "cpu/i8085/pins.hpp"

namespace sprocket::i8085 {
namespace {

Pin::Listener when_asserted(std::function<void(Time)> action) {
    return [action = std::move(action)](bool level, Time now) {
        if (level) {
            action(now);
        }
    };
}

}  // namespace

Pins::Pins(Part& cpu, const std::function<void(Time)>& on_rise, const std::function<void(Time)>& on_reset)
    : trap(cpu, "trap",
           [this, on_rise](bool level, Time now) {
               if (level) {
                   set_latch(request::trap);
                   on_rise(now);
               } else {
                   clear_latch(request::trap);  // It needs an edge, and must still be high when sampled.
               }
           }),
      rst75(cpu, "rst75",
            [this, on_rise](bool level, Time now) {
                if (level) {
                    set_latch(request::rst75);
                    on_rise(now);
                }
            }),
      rst65(cpu, "rst65", when_asserted(on_rise)),
      rst55(cpu, "rst55", when_asserted(on_rise)),
      intr(cpu, "intr", when_asserted(on_rise)),
      sid(cpu, "sid"),
      wait(cpu, "wait", when_asserted(on_rise)),
      hold(cpu, "hold", when_asserted(on_rise)),
      reset(cpu, "reset", when_asserted(on_reset)),
      sod(cpu, "sod"),
      hlda(cpu, "hlda"),
      halt(cpu, "halt") {}

void Pins::survey() {
    shared_requests_ = requests_where(&Input::is_shared);
    for (const Input::Source& source : intr.sources()) {
        if (auto* const part = dynamic_cast<Interrupter*>(&source.output->owner())) {
            interrupters_.push_back(part);
        }
    }
}

unsigned Pins::requests_where(bool (Input::*test)() const) const {
    return as_bit((trap.*test)()) * request::trap | as_bit((rst75.*test)()) * request::rst75 |
           as_bit((rst65.*test)()) * request::rst65 | as_bit((rst55.*test)()) * request::rst55 |
           as_bit((intr.*test)()) * request::intr;
}

bool Pins::can_raise(unsigned requests) const {
    return (requests_where(&Input::is_wired) & requests) != 0;
}

void Pins::apply_sim(unsigned accumulator, Time now) {
    if ((accumulator & sim::clears_rst75) != 0) {
        clear_latch(request::rst75);
    }
    if ((accumulator & sim::sets_sod) != 0) {
        sod.drive((accumulator & sim::sod) != 0, now);
    }
}

Word Pins::ask_interrupters(std::optional<Word> (Interrupter::*question)(Time), Time now) const {
    for (Interrupter* part : interrupters_) {
        if (const std::optional<Word> answer = (part->*question)(now)) {
            return *answer;
        }
    }
    return 0xFF;
}

void Pins::serialize(Archive& archive) {
    const auto latch = [&](std::string_view name, unsigned request) {
        bool is_set = (latched_ & request) != 0;
        archive.field(name, is_set);
        is_set ? set_latch(request) : clear_latch(request);
    };
    latch("trap_is_latched", request::trap);
    latch("rst75_is_latched", request::rst75);
}

}  // namespace sprocket::i8085
