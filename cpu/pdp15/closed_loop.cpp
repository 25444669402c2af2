#include "cpu/pdp15/closed_loop.hpp"

#include "cpu/pdp15/pdp15.hpp"

namespace sprocket::pdp15 {

void ClosedLoop::remember(Turn turn, const Pdp15& cpu) {
    turn_ = std::move(turn);
    revision_ = cpu.memory_.revision() + cpu.io_.revision();
    stop_ = 0;
    forget();
    stop_under_way_.clear();
    for (std::size_t stop = 0; stop < turn_.stops.size(); ++stop) {
        const Cycle end = stop + 1 < turn_.stops.size() ? turn_.stops[stop + 1].into_turn : turn_.length;
        stop_under_way_.resize(static_cast<std::size_t>(end), static_cast<std::uint16_t>(stop));
        passes_through_.set(turn_.stops[stop].registers.pc & page_mask);
    }
}

bool ClosedLoop::find_stop(const Pdp15& cpu) {
    if (revision_ != cpu.memory_.revision() + cpu.io_.revision()) {
        forget();
        return false;
    }
    for (std::size_t tried = 0; tried < turn_.stops.size(); ++tried) {
        if (turn_.stops[stop_].registers == cpu.registers_ && has_variables_of(stop_, cpu)) {
            return has_same_devices(cpu) && has_same_constants(cpu);
        }
        stop_ = stop_ + 1 < turn_.stops.size() ? stop_ + 1 : 0;
    }
    return false;
}

bool ClosedLoop::has_variables_of(std::size_t stop, const Pdp15& cpu) const {
    const Word* value = turn_.values.data() + stop * turn_.variables.size();
    return std::ranges::all_of(turn_.variables, [&](Address address) {
        return CoreMap::load(cpu.core_.cells(), address) == *value++;
    });
}

/// A cell that has changed is the likeliest to differ next time, so it moves to the front.
bool ClosedLoop::has_same_constants(const Pdp15& cpu) {
    const auto changed = std::ranges::find_if(turn_.constants, [&](const Turn::Cell& cell) {
        return CoreMap::load(cpu.core_.cells(), cell.address) != cell.value;
    });
    if (changed == turn_.constants.end()) {
        return true;
    }
    std::iter_swap(changed, turn_.constants.begin());
    return false;
}

bool ClosedLoop::has_same_devices(const Pdp15& cpu) const {
    return turn_.requests == cpu.requests() && turn_.switches == cpu.data_switches_ &&
           (!turn_.status_word || turn_.status_word == cpu.status_word()) &&
           std::ranges::all_of(turn_.tests,
                               [&](Turn::Test test) { return cpu.test(test.iot) == test.skips; });
}

Cycle ClosedLoop::follow(Pdp15& cpu, Cycle limit) {
    const Cycle into_turn = (turn_.stops[stop_].into_turn + limit - cpu.cycle_) % turn_.length;
    stop_ = stop_under_way_[static_cast<std::size_t>(into_turn)];
    const Turn::Stop& stop = turn_.stops[stop_];
    const Cycle arrival = limit - (into_turn - stop.into_turn);

    const Word* value = turn_.values.data() + stop_ * turn_.variables.size();
    for (const Address address : turn_.variables) {
        CoreMap::store(cpu.core_.cells(), address, *value++);
    }
    cpu.registers_ = stop.registers;
    if (stop.since_iot && arrival - *stop.since_iot > cpu.cycle_) {
        cpu.last_iot_ = arrival - *stop.since_iot;
    }
    cpu.cycle_ = cpu.step_start_ = arrival;
    return arrival + stop.to_itself;
}

}  // namespace sprocket::pdp15
