#include "cpu/pdp15/pdp15.hpp"

#include <fmt/core.h>

#include "cpu/dispatch.hpp"
#include "cpu/pdp15/exact_bus.hpp"
#include "cpu/pdp15/forecast.hpp"

namespace sprocket::pdp15 {

Pdp15::Pdp15(Settings& settings)
    : SteppedCpu(settings.clock("clock", "7.5 MHz")),
      options_{settings.boolean("api", true), settings.boolean("protection", true)},
      bank_mode_switch_(settings.boolean("bank_mode", true)) {
    for (unsigned level = 0; level < 4; ++level) {
        api_.emplace_back(*this, fmt::format("api{}", level), Pin::Width{32});
    }
    registers_.control.is_bank_mode = bank_mode_switch_;
}

void Pdp15::power_on() {
    for (const Mapping& mapping : io_.mappings()) {
        auto* const device = dynamic_cast<IotDevice*>(mapping.target);
        if (device == nullptr) {
            continue;
        }
        for (Address code = mapping.first; code <= mapping.last; ++code) {
            slots_[code] = {device, mapping.offset_of(code), mapping.shared};
        }
        io_is_shared_ = io_is_shared_ || mapping.shared;
        if (std::ranges::count(devices_, device) == 0) {
            devices_.push_back(device);
        }
    }
    for (const Input::Source& source : channel_request_.sources()) {
        if (auto* const device = dynamic_cast<ChannelDevice*>(&source.output->owner())) {
            channels_.push_back({source.output, device});
        }
    }
    requests_are_shared_ = io_is_shared_ || std::ranges::any_of(inputs(), &Input::is_shared);
    core_.update();
}

// Running

SPROCKET_FLATTEN void Pdp15::run_allowance() {
    while (cycle_ < allowance_.limit) {
        core_.update();
        if (may_take_shortcuts() && !take_shortcuts()) {
            return;
        }
        const Step step = step_;
        if ((traps_.watcher != nullptr && !passes_traps()) || !run_exact_step()) {
            return;
        }
        if (step_ >= Step::read_in && step_ == step && !must_run_every_cycle()) {
            skip_idle_steps();
        }
    }
}

void Pdp15::run_whole_instructions(Cycle cycles) {
    const Cycle end = cycle_ + cycles;
    core_.update();
    while (cycle_ < end || !is_between_steps() || step_ == Step::chain) {
        allowance_ = {.limit = unbounded, .horizon = unbounded};
        if (may_take_shortcuts() && can_use_fast_loop()) {
            run_fast(end - cycle_, timing::longest_instruction);
        }
        if (cycle_ < end || !is_between_steps() || step_ == Step::chain) {
            run_exact_step();
        }
    }
}

void Pdp15::mark_trap(Address address, bool is_set) {
    core_.set_trap(address, is_set);
    closed_loop_.forget();
}

/// Tells any watcher of the step that is about to begin. False if the CPU must not go on.
bool Pdp15::passes_traps() {
    const bool is_trapped =
        traps_.every_step || (step_ == Step::instruction && core_.has_trap(registers_.pc));
    return !is_trapped || !is_between_steps() || announce_step();
}

bool Pdp15::may_take_shortcuts() const {
    return step_ == Step::instruction && is_between_steps() && !must_run_every_cycle() &&
           !traps_.every_step && registers_.control.activity == Activity::running &&
           !channel_request_.level();
}

bool Pdp15::can_use_fast_loop() const {
    const ControlRegisters& control = registers_.control;
    return !control.is_user_mode && !control.enters_user_mode && !control.restores &&
           !is_any_interrupt_due(control, requests());
}

void Pdp15::run_fast(Cycle budget, Cycle slack) {
    if (budget > 0) {
        cycle_ += FastLoop::run(*this, budget, slack);
        step_start_ = cycle_;
    }
}

bool Pdp15::run_exact_step() {
    Registers registers = registers_;
    ExactBus bus(*this, registers);
    const std::optional<Step> next = bus.run_step();
    if (!next) {
        return false;
    }
    last_iot_ = step_ == Step::instruction && bus.has_named_a_device() ? cycle_ : last_iot_;
    if (bus.has_worked_a_device()) {
        search_.start_afresh(cycle_);
    }
    registers_ = registers;
    has_used_interrupts_ = has_used_interrupts_ || registers.control.interrupts_on;
    cycles_halted_ += step_ == Step::halted ? 1 : 0;
    begin_step(*next);
    return true;
}

bool Pdp15::take_shortcuts() {
    const bool would_begin_to_use_interrupts = closed_loop_.can_be_interrupted() && !has_used_interrupts_;
    if (!would_begin_to_use_interrupts && cycle_ < quiet_limit() &&
        closed_loop_.holds(*this, registers_.pc)) {
        return follow_closed_loop();
    }
    if (can_use_fast_loop()) {
        run_fast(std::min(quiet_limit() - timing::longest_without_eae, search_.next_look()) - cycle_,
                 timing::longest_without_eae);
    }
    if (search_.has_come_round(registers_, cycle_)) {
        record_closed_loop();
    }
    return true;
}

/// A timer that the next instruction cannot notice yet may fire first. That saves pausing in the instruction.
bool Pdp15::follow_closed_loop() {
    const Cycle contact = closed_loop_.follow(*this, quiet_limit());
    search_.start_afresh(cycle_);
    const bool stops_short = allowance_.is_for_a_timer && contact >= allowance_.limit;
    if (stops_short) {
        keep_to_itself_until(contact);
    }
    return !stops_short;
}

void Pdp15::record_closed_loop() {
    Forecast forecast(*this, Forecast::Bars::heeded);
    if (const std::optional<Forecast::Loop> loop =
            search_.has_long_been_in_vain() ? forecast.find_loop()
                                            : forecast.find_loop_within(cycle_ - search_.marked_at())) {
        closed_loop_.remember(forecast.record_turn(*loop), *this);
        search_.look_again_at(cycle_ + loop->lead);  // That stops the fast loop once it is in the loop.
    }
}

/// While it is stopped, or read-in waits for the reader, nothing happens before the next timer.
void Pdp15::skip_idle_steps() {
    const bool awaits_tape = step_ == Step::read_in &&
                             registers_.control.activity == Activity::awaiting_tape &&
                             test(ExactBus::skip_on_reader) != true;
    if ((step_ == Step::halted || awaits_tape) && !channel_request_.level()) {
        const Cycle each = awaits_tape ? timing::major_state : 1;
        const Cycle skipped = std::max<Cycle>(quiet_limit() - cycle_, 0) / each * each;
        cycle_ += skipped;
        cycles_halted_ += awaits_tape ? 0 : skipped;
        step_start_ = cycle_;
    }
}

void Pdp15::begin_step(Step step) {
    step_ = step;
    start_step_here();
}

// Requests and devices

Word Pdp15::requested_levels() const {
    Word levels = 0;
    for (unsigned level = 0; level < api_.size(); ++level) {
        levels |= api_[level].level() ? level_bit(level) : 0;
    }
    return levels;
}

Pdp15::Step Pdp15::step_after(const Registers& registers) const {
    const ControlRegisters& control = registers.control;
    if (channel_request_.level() && !channels_.empty()) {
        return Step::channel;
    }
    switch (control.activity) {
        case Activity::stopped: return Step::halted;
        case Activity::chaining: return Step::chain;
        case Activity::running: break;
        default: return Step::read_in;
    }
    if (control.must_trap) {
        return Step::trap;
    }
    if (registers.deferral != 0) {
        return Step::instruction;
    }
    if (due_api_level(control, requests()) != 0) {
        return Step::api;
    }
    return is_program_interrupt_due(control, requests()) ? Step::interrupt : Step::instruction;
}

std::optional<bool> Pdp15::test(Word word) const {
    const IotDevice* const device = slot_for(word).device;
    return device != nullptr ? device->test(iot_for(word, 0)) : false;
}

Word Pdp15::status_word() const {
    Word status = 0;
    for (const IotDevice* device : devices_) {
        status |= device->status_bits();
    }
    return status;
}

void Pdp15::clear_flags(Time now) {
    for (IotDevice* device : devices_) {
        device->clear_flags(now);
    }
}

std::optional<bool> Pdp15::only_awaits(const Addressable& port) const {
    const auto forecast = [this] { return Forecast(*this, Forecast::Bars::ignored); };
    const auto is_idle = [](const std::optional<Forecast::Loop>& loop) {
        return loop && loop->can_be_interrupted;
    };
    if (registers_.control.activity != Activity::running) {
        return false;
    }
    if (has_used_interrupts_ && closed_loop_.can_be_interrupted() &&
        closed_loop_.holds(*this, registers_.pc)) {
        return true;
    }
    return (cycle_ - last_iot_ <= 2 * Forecast::longest_polling_loop && forecast().polls_tightly(port)) ||
           (has_used_interrupts_ &&
            (is_idle(forecast().find_loop()) || is_idle(forecast().find_counting_loop())));
}

}  // namespace sprocket::pdp15
