#include "devices/am9511/am9511.hpp"

#include <algorithm>

#include "devices/am9511/status.hpp"

namespace sprocket {
namespace {

// From the next clock edge, which puts PAUSE in the middle of its published ranges.
constexpr Cycle apu_data_read_clocks = 4;
constexpr Cycle apu_status_read_clocks = 2;
// The rest that the chip needs after a write, before another.
constexpr Cycle apu_data_write_clocks = 4;
constexpr Cycle apu_command_write_clocks = 3;

/// A listener that acts when its line is asserted.
Pin::Listener on_assertion(std::function<void(Time)> action) {
    return [action = std::move(action)](bool level, Time now) {
        if (level) {
            action(now);
        }
    };
}

}  // namespace

Am9511::Am9511(Settings& settings)
    : clock_(settings.clock("clock", "2 MHz")),
      reset_(*this, "reset", on_assertion([this](Time now) { reset(now); })),
      eack_(*this, "eack", on_assertion([this](Time now) { clear_end(now); })),
      svack_(*this, "svack", on_assertion([this](Time now) { svreq_.drive(false, now); })) {}

Cycle Am9511::clocks_left(Time now) const {
    return is_busy() ? clock_.first_cycle_from(command_ends_) - clock_.first_cycle_from(now) : 0;
}

inline Time Am9511::clocks_after(Time time, Cycle count) const {
    return clock_.time_of(clock_.first_cycle_from(time) + count);
}

inline Time Am9511::ready_time(Address offset, bool is_write, Time now) const {
    const Time idle = is_busy() ? std::max(command_ends_, now) : now;
    if (is_write) {
        return std::max(idle, writable_from_);
    }
    return offset == control ? clocks_after(now, apu_status_read_clocks)
                             : clocks_after(idle, apu_data_read_clocks);
}

void Am9511::select(Address offset, bool is_write, Time now) {
    if (pause_.wires().empty() || reset_.level()) {
        return;
    }
    if (!is_write) {
        clear_end(now);
    }
    const Time ready = ready_time(offset, is_write, now);
    if (ready > now) {
        pause_ends_ = pause_.level() ? std::max(pause_ends_, ready) : ready;
        set_timer();
        pause_.drive(true, now);
    }
}

Time Am9511::select_quickly(Address offset, bool is_write, Time now, Time deadline) {
    if (pause_.wires().empty() || reset_.level()) {
        return now;
    }
    const Time ready = ready_time(offset, is_write, now);
    if (ready >= deadline || pause_.is_tapped()) {
        return never;
    }
    if (!is_write) {
        clear_end(now);
    }
    return ready;
}

/// A CPU that did not wait for PAUSE finds the command finished, as it would have after waiting.
void Am9511::catch_up_with_access(Time now) {
    if (is_busy()) {
        finish_command(now);
        set_timer();
    }
    clear_end(now);
}

Reading Am9511::read(Address offset, Time now) {
    if (offset == control) {
        // The length of a PAUSE depends on the phase of the clock, so such polls are not all alike.
        const bool is_steady = !end_.level() && pause_.wires().empty();
        clear_end(now);
        return {peek(control), is_steady ? command_ends_ : Time{}};
    }
    catch_up_with_access(now);
    const Word value = peek(data);
    stack_.drop(reset_.level() ? 0 : 1);
    return {value};
}

void Am9511::write(Address offset, Word value, Time now) {
    catch_up_with_access(now);
    if (reset_.level()) {
        return;
    }
    if (offset == data) {
        stack_.push(value, 1);
        writable_from_ = clocks_after(now, apu_data_write_clocks);
        return;
    }
    command_ = static_cast<std::uint8_t>(value);
    effect_ = am9511::execute(command_, stack_);
    command_ends_ = clocks_after(now, effect_.clocks);
    writable_from_ = clocks_after(now, apu_command_write_clocks);
    set_timer();
}

Word Am9511::peek(Address offset) const {
    if (offset == control) {
        return is_busy() ? am9511::busy_bit : status_;
    }
    return (is_busy() ? effect_.stack : stack_).number(1);
}

void Am9511::finish_command(Time now) {
    stack_ = effect_.stack;
    status_ = effect_.status;
    command_ends_ = never;
    end_pulse_ends_ = eack_.level() ? clocks_after(now, 1) : never;
    end_.drive(true, now);
    svreq_.drive((command_ & am9511::service_bit) != 0 && !svack_.level(), now);
}

void Am9511::clear_end(Time now) {
    if (end_pulse_ends_ != never) {
        end_pulse_ends_ = never;
        set_timer();
    }
    end_.drive(false, now);
}

void Am9511::wake(Time now) {
    if (end_pulse_ends_ <= now) {
        clear_end(now);
    }
    if (command_ends_ <= now) {
        finish_command(now);
    }
    if (pause_ends_ <= now) {
        pause_ends_ = never;
        pause_.drive(false, now);
    }
    set_timer();
}

void Am9511::set_timer() {
    if (const Time due = std::min({command_ends_, pause_ends_, end_pulse_ends_}); due != timer_.due()) {
        timer_.set(due);
    }
}

void Am9511::reset(Time now) {
    stack_.pointer = 0;
    status_ = 0;
    writable_from_ = {};
    command_ends_ = pause_ends_ = end_pulse_ends_ = never;
    set_timer();
    for (Output* output : {&pause_, &end_, &svreq_}) {
        output->drive(false, now);
    }
}

void Am9511::serialize(Archive& archive) {
    Bytes bytes(stack_.bytes.begin(), stack_.bytes.end());
    archive.field("stack", bytes);
    if (bytes.size() != am9511::Stack::size) {
        archive.refuse("stack");
    }
    std::ranges::copy(bytes, stack_.bytes.begin());
    archive.field("pointer", stack_.pointer, am9511::Stack::size - 1);
    archive.field("status", status_, am9511::busy_bit - 1);
    archive.field("command", command_);

    const auto instant = [&](std::string_view name, Time& time, bool may_be_never) {
        archive.field(name, time);
        if (time > never / 2 && !(may_be_never && time == never)) {
            archive.refuse(name);
        }
    };
    instant("writable_from", writable_from_, false);
    instant("command_ends", command_ends_, true);
    instant("pause_ends", pause_ends_, true);
    instant("end_pulse_ends", end_pulse_ends_, true);
    if (archive.is_loading() && is_busy()) {
        effect_ = am9511::execute(command_, stack_);
    }
}

}  // namespace sprocket
