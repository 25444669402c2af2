#include "cpu/cp1600/exact_bus.hpp"

#include "cpu/dispatch.hpp"

namespace sprocket::cp1600 {

SPROCKET_FLATTEN std::optional<ExactBus::Step> ExactBus::run_step(Registers& registers) {
    std::optional<Step> next;
    switch (cpu_.step_) {
        case Step::instruction: run_instruction(registers); break;
        case Step::intr: enter_interrupt(registers, cpu_.intr_vector_); break;
        case Step::intrm: enter_interrupt(registers, cpu_.intrm_vector_); break;
        case Step::bus_granted:
        case Step::halted:
            idle(1);
            sample_requests();
            break;
        case Step::held_in_reset:
            idle(1);
            next = cpu_.msync_.level() ? Step::held_in_reset : Step::starting;
            break;
        case Step::starting: take_vector(registers, cpu_.reset_vector_); break;
    }
    if (paused_) {
        return std::nullopt;
    }
    end_cycle();
    return next.value_or(step_after_requests(registers));
}

void ExactBus::run_instruction(Registers& registers) {
    Execution execution(registers, *this, registers.r[program_counter],
                        std::exchange(registers.double_byte, false));
    const unsigned opcode = execution.fetch() % opcode_count;
    if (!paused_) {
        execution.execute(opcode);
        registers.r[program_counter] = execution.pc();
    }
}

/// Pushes R7 alone: the flags are not saved and I is not cleared. BDRDY is not sampled after INTAK.
void ExactBus::enter_interrupt(Registers& registers, Word16 vector) {
    const Word16 top = registers.r[stack_pointer]++;
    begin_cycle(Phase::intak, top);
    latch(cpu_.memory_, top);
    pulse(Pulse::intak);
    idle(1);
    write(registers.r[program_counter]);
    idle(1);
    take_vector(registers, vector);
}

/// No request is sampled here, so the instruction at the vector always runs.
void ExactBus::take_vector(Registers& registers, Word16 vector) {
    begin_cycle(Phase::iab, vector);
    registers.r[program_counter] = vector;
    idle(3);
}

ExactBus::Step ExactBus::step_after_requests(const Registers& registers) const {
    if ((requests_ & bus_request) != 0 && cpu_.step_ != Step::halted) {
        return Step::bus_granted;
    }
    if ((requests_ & stop_request) != 0) {
        return Step::halted;
    }
    if ((requests_ & bus_request) != 0) {
        return Step::bus_granted;
    }
    if ((requests_ & intr_request) != 0) {
        return Step::intr;
    }
    return (requests_ & intrm_request) != 0 && registers.interrupts_enabled ? Step::intrm : Step::instruction;
}

// Cycles

void ExactBus::begin_cycle(Phase phase, Word16 value) {
    next_cycle(phase_names[static_cast<std::size_t>(phase)], value);
    if (cycle_ == cpu_.step_start_ && !paused_) {
        drive_status_pins();
    }
}

void ExactBus::drive_status_pins() {
    const bool granted = cpu_.step_ == Step::bus_granted;
    const bool halted = cpu_.step_ == Step::halted;
    if ((granted != cpu_.busak_.level() || halted != cpu_.halt_.level()) &&
        may_touch(cpu_.busak_.is_shared() || cpu_.halt_.is_shared())) {
        cpu_.busak_.drive(granted, now());
        cpu_.halt_.drive(halted, now());
    }
}

void ExactBus::idle(unsigned cycles) {
    for (unsigned count = 0; count < cycles; ++count) {
        begin_cycle(Phase::nact);
    }
}

// Memory

void ExactBus::put_address(Word16 address) {
    begin_cycle(Phase::bar, address);
    latch(cpu_.memory_, address);
}

void ExactBus::await_ready() {
    idle(1 + (mapping_ != nullptr ? mapping_->waits : 0));
    hold_while(cpu_.wait_, phase_names[static_cast<std::size_t>(Phase::nact)]);
}

template <typename Action>
Word16 ExactBus::access_memory(bool is_write, Action action) {
    if (is_watched(cpu_.memory_, is_write)) [[unlikely]] {
        cpu_.polling_loop_.disturb();
    }
    return static_cast<Word16>(access(cpu_.memory_, is_write, action));
}

Word16 ExactBus::read_in(Phase phase) {
    begin_cycle(phase);
    const Word16 value = access_memory(false, [this](Addressable& target, Address offset) {
        const Reading reading = target.read(offset, now());
        note_reading(reading.steady_until, mapping_->shared);
        return reading.value;
    });
    value_ = value;
    return value;
}

void ExactBus::note_reading(Time steady_until, bool shared) {
    if (steady_until <= now()) {
        cpu_.polling_loop_.disturb();
    } else if (shared || steady_until != never || mapping_->target->cells_to_read() == nullptr) {
        const Cycle until = cpu_.clock().first_cycle_from(steady_until);
        cpu_.polling_loop_.note_steady_read(shared ? std::min(until, cpu_.allowance_.horizon) : until);
    }
}

Word16 ExactBus::read() {
    return read_in(Phase::dtb);
}

void ExactBus::follow_address() {
    latch(cpu_.memory_, read_in(Phase::adar));
}

void ExactBus::write(Word16 value) {
    begin_cycle(Phase::dw, value);
    begin_cycle(Phase::dws, value);
    access_memory(true, [&](Addressable& target, Address offset) {
        if (mapping_->shared || target.cells_to_read() == nullptr || target.peek(offset) != value) {
            cpu_.polling_loop_.disturb();
        }
        target.write(offset, value, now());
        return 0;
    });
}

// Pins

bool ExactBus::external_condition(unsigned number) {
    const Input& pin = cpu_.external_conditions_[number];
    return once(pin.is_shared(), [&] {
               cpu_.polling_loop_.note_steady_read(pin.is_shared() ? cpu_.allowance_.horizon
                                                                   : cpu_.allowance_.limit);
               return pin.level() ? 1 : 0;
           }) != 0;
}

void ExactBus::pulse(Pulse which) {
    Output& pin = *std::array{&cpu_.tci_, &cpu_.pcit_, &cpu_.intak_}[static_cast<std::size_t>(which)];
    once(pin.is_shared(), [&] {
        cpu_.polling_loop_.disturb();
        pin.drive(true, now());
        // Three of the cycle's four time slots: the data sheet's 300 ns at 5 MHz.
        cpu_.pulse_end_.set(now() + (cpu_.clock().time_of(cycle_ + 1) - now()) * 3 / 4);
        return 0;
    });
}

void ExactBus::halt() {
    once(false, [this] {
        cpu_.stop_requested_ = true;
        return 0;
    });
    if (!cpu_.late_halt_) {
        requests_ = stop_request;
    }
}

void ExactBus::sample_requests() {
    requests_ = once(cpu_.requests_are_shared_, [this] {
        return (cpu_.busrq_.level() ? bus_request : 0U) | (cpu_.stop_requested_ ? stop_request : 0U) |
               (cpu_.intr_.level() ? intr_request : 0U) | (cpu_.intrm_.level() ? intrm_request : 0U);
    });
}

}  // namespace sprocket::cp1600
