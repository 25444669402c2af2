// The PDP-15's keys and lamps.

#include "core/error.hpp"
#include "cpu/pdp15/forecast.hpp"

namespace sprocket::pdp15 {

std::span<const std::string_view> Pdp15::keys() const {
    static constexpr std::array<std::string_view, 8> names{
        read_in_key, "start", "stop", "continue", "examine", "examine-next", "deposit", "deposit-next"};
    return names;
}

void Pdp15::press(std::string_view key, Time now) {
    ControlRegisters& control = registers_.control;
    if (key == "stop") {
        // The instruction under way is finished, but a tape is left where it is.
        const bool is_reading_in = control.activity >= Activity::reading_in;
        control.activity = Activity::stopped;
        if (is_reading_in && step_ == Step::read_in) {
            begin_step(Step::halted);
        }
    } else if (control.activity != Activity::stopped) {
        throw Error("'{}' does nothing while the PDP-15 runs: press 'stop' first", key);
    } else if (key == read_in_key) {
        clear_flags(now);
        control = {.next_address = address_switches_, .is_bank_mode = bank_mode_switch_};
        start(Activity::reading_in);
    } else if (key == "start" || key == "continue") {
        registers_.pc = key == "start" ? address_switches_ : registers_.pc;
        start(Activity::running);
    } else {
        examine_or_deposit(key);
    }
}

void Pdp15::start(Activity activity) {
    registers_.control.activity = activity;
    examined_.reset();
    if (step_ != Step::channel) {
        begin_step(activity == Activity::running ? Step::instruction : Step::read_in);
    }
}

void Pdp15::examine_or_deposit(std::string_view key) {
    const Address address =
        key.ends_with("next") && examined_ ? (*examined_ + 1) & address_mask : address_switches_;
    examined_ = address;
    if (key.starts_with("deposit")) {
        memory_.deposit(address, data_switches_);
    }
}

void Pdp15::reset(Time /*now*/) {
    registers_ = {{.pc = registers_.pc}, {.is_bank_mode = bank_mode_switch_}};
    has_used_interrupts_ = false;
    examined_.reset();
    begin_step(Step::halted);
}

Lamps Pdp15::lamps(bool is_moving) const {
    Lamps lamps = Forecast(*this, Forecast::Bars::ignored).lamps(is_moving && !is_halted() ? 2000 : 0);
    if (!is_moving || is_halted()) {
        const Address address = examined_.value_or(registers_.pc);
        for (unsigned bit = 0; bit < word_bits; ++bit) {
            lamps.pc[bit] = static_cast<float>(address >> bit & 1);
            lamps.memory_buffer[bit] = static_cast<float>(memory_.peek(address) >> bit & 1);
        }
    }
    return lamps;
}

}  // namespace sprocket::pdp15
