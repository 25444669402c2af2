#pragma once

// How the fast loop touches ports and pins. It does so in an instruction's last T-state, after the requests
// have been sampled, so whatever changes can matter only to the next instruction.

#include "cpu/i8085/fast_loop.hpp"

namespace sprocket::i8085 {

inline FastLoop::Touch::Effect FastLoop::effect_of_touch() const {
    const bool is_quiet =
        !cpu_.is_disturbed_ && cpu_.allowance_.limit == limit_ && cpu_.quick_memory_.is_current();
    return is_quiet ? Touch::Effect::quiet : Touch::Effect::disturbing;
}

inline FastLoop::Touch FastLoop::defer(Cycle cycle) {
    contact_ = is_shared(cpu_.registers_.heeded()) ? cycle - 1 : cycle;
    return {Touch::Effect::refused};
}

template <bool is_write>
FastLoop::Touch FastLoop::touch_port(Byte number, Byte value, Cycle cycle) {
    const QuickPort& port = cpu_.ports_[number];
    if (port.kind == QuickPort::Kind::slow ||
        (cpu_.traps_.watcher != nullptr && cpu_.io_.is_watched(number, is_write))) [[unlikely]] {
        return {Touch::Effect::refused};
    }
    if (port.is_shared[is_write ? 1 : 0] && cycle >= cpu_.allowance_.horizon) {
        return defer(cycle);
    }
    if (port.kind == QuickPort::Kind::empty) {
        return {Touch::Effect::quiet, static_cast<Byte>(cpu_.io_.idle_value())};
    }
    const Clock& clock = cpu_.clock();
    Cycle waits = 0;
    if (port.kind == QuickPort::Kind::waiting) {
        const Time selected = clock.time_of(cycle - 1);
        const Time ready = pins_.wait.is_tapped() ? never
                                                  : port.part->select_quickly(port.offset, is_write, selected,
                                                                              clock.time_of(bound_ - 2));
        if (ready == never) {
            return {Touch::Effect::refused};
        }
        waits = ready > selected ? clock.first_cycle_from(ready + Time{port.loses_ties ? 1 : 0}) - (cycle - 1)
                                 : 0;
        if (requests_ != 0 || cpu_.is_disturbed_) {
            requests_ = pins_.requests();  // Being selected may have changed them.
        }
    }
    if constexpr (is_write) {
        port.part->write(port.offset, value, clock.time_of(cycle + waits));
    } else {
        value = static_cast<Byte>(port.part->read(port.offset, clock.time_of(cycle + waits)).value);
    }
    return {effect_of_touch(), value, static_cast<std::uint32_t>(waits)};
}

inline FastLoop::Touch FastLoop::read_rim_pins(Cycle cycle) {
    if (pins_.is_rim_shared() && cycle >= cpu_.allowance_.horizon) {
        return defer(cycle);
    }
    return {Touch::Effect::quiet, static_cast<Byte>(pins_.rim_pins())};
}

inline FastLoop::Touch FastLoop::apply_sim(unsigned accumulator, Cycle cycle) {
    const bool may_unmask = cpu_.registers_.interrupts_enabled;
    if (may_unmask && is_shared(request::all) && cycle >= cpu_.allowance_.horizon) {
        contact_ = cycle - 1;
        return {Touch::Effect::refused};
    }
    if (pins_.is_sim_shared(accumulator) && cycle >= cpu_.allowance_.horizon) {
        return defer(cycle);
    }
    if (may_unmask) {
        requests_ = pins_.requests() & ~((accumulator & sim::clears_rst75) != 0 ? request::rst75 : 0);
    }
    pins_.apply_sim(accumulator, cpu_.clock().time_of(cycle));
    return {may_unmask ? Touch::Effect::disturbing : effect_of_touch()};
}

}  // namespace sprocket::i8085
