#include "cpu/i8085/exact_bus.hpp"

#include <utility>

#include "cpu/i8085/execution.hpp"

namespace sprocket::i8085 {
namespace {

/// A port's number is on both halves of the address bus.
constexpr Word16 address_of_port(Byte port) {
    return static_cast<Word16>(port << 8 | port);
}

}  // namespace

// Steps

std::optional<Step> ExactBus::run_step() {
    switch (cpu_.step_) {
        case Step::instruction:
        case Step::intr: run_instruction(); break;
        case Step::halted: stay_halted(); break;
        case Step::held_in_reset: return stay_in_reset();
        default: respond_with_restart();
    }
    end_machine_cycle();
    if (paused_) {
        return std::nullopt;
    }
    end_cycle();
    return step_granting(requests_ & registers_.heeded(), halts_ ? Step::halted : Step::instruction);
}

void ExactBus::run_instruction() {
    const Word16 pc = registers_.pair(place::pc);
    unsigned opcode = 0;
    if (cpu_.step_ == Step::intr) {
        I8085::disable_for(Step::intr, registers_);
        first_cycle_ = &phase::acknowledge;
        opcode = acknowledge(&Interrupter::acknowledge, pc);
    } else {
        first_cycle_ = &phase::fetch;
        opcode = read_in(phase::fetch, cpu_.memory_, pc);
    }
    if (paused_) {
        return;
    }
    const Outline& outline = cpu_.outlines_[opcode];
    length_ = outline.length(registers_);
    sampled_ = outline.sampled(registers_);
    begin_decoding_state(0);
    Execution<ExactBus&> execution(registers_, *this, pc + pc_step());
    execution.execute(opcode);
    registers_.set_pair(place::pc, execution.pc());
}

void ExactBus::respond_with_restart() {
    const Word16 pc = registers_.pair(place::pc);
    I8085::disable_for(cpu_.step_, registers_);
    length_ = restart_length;
    first_cycle_ = &phase::restart;
    approach(phase::restart, nullptr, pc);
    begin_decoding_state(0);
    Execution<ExactBus&> execution(registers_, *this, pc);
    execution.restart(entry_of(cpu_.step_));
    registers_.set_pair(place::pc, execution.pc());
}

void ExactBus::stay_halted() {
    halts_ = true;
    sampled_ = registers_.heeded();
    next_state(phase::halt);
    sample_requests();
    sample_hold();
}

/// RESET IN must last three clocks, and so the shortest does.
std::optional<Step> ExactBus::stay_in_reset() {
    begin_machine_cycle(phase::reset);
    drive(pins_.sod, false);
    drive(pins_.hlda, false);
    next_state(phase::reset);
    next_state(phase::reset);
    hold_while(pins_.reset, phase::reset.name);
    if (!may_touch((pins_.shared_requests() & (request::trap | request::rst75)) != 0)) {
        return std::nullopt;
    }
    pins_.clear_latch(request::trap | request::rst75);
    end_cycle();
    return Step::instruction;
}

// T-states and pins

void ExactBus::next_state(const Phase& phase, Word value) {
    if (++states_begun_ == length_) {
        sample_requests();
    }
    next_cycle(phase.name, value);
}

/// Only those that could be granted, since another CPU may be behind in driving the rest.
void ExactBus::sample_requests() {
    requests_ =
        once((sampled_ & pins_.shared_requests()) != 0, [this] { return pins_.requests() & sampled_; });
}

void ExactBus::sample_hold() {
    if (pins_.hold.is_wired() && !yields_bus_) {
        yields_bus_ = once(pins_.hold.is_shared(), [this] { return pins_.hold.value(); }) != 0;
    }
}

void ExactBus::drive(Output& pin, bool level) {
    once(pin.is_shared(), [&] {
        pin.drive(level, now());
        return 0;
    });
}

void ExactBus::begin_machine_cycle(const Phase& phase, Word value) {
    if (states_begun_ != 0) {
        end_machine_cycle();
        next_state(phase, value);
        return;
    }
    next_state(phase, value);
    if (cycle_ >= cpu_.cycle() && pins_.halt.level() && may_touch(pins_.halt.is_shared())) {
        pins_.halt.drive(false, now());
    }
}

/// If HOLD was seen, the bus is away until it is seen to have gone, and for the T-state in which HLDA falls.
void ExactBus::end_machine_cycle() {
    if (!std::exchange(yields_bus_, false)) {
        return;
    }
    next_cycle(phase::hold.name);
    if (!std::exchange(has_yielded_bus_, false)) {
        drive(pins_.hlda, true);
    }
    hold_while(pins_.hold, phase::hold.name);
    if (states_begun_ >= length_) {
        sample_requests();
    }
    next_cycle(phase::hold.name);
    drive(pins_.hlda, false);
}

/// T4, T5 or T6. They need no bus, so they go on under HLDA.
void ExactBus::begin_decoding_state(unsigned index) {
    next_state(first_cycle_->decoding[index]);
    if (yields_bus_ && !std::exchange(has_yielded_bus_, true)) {
        drive(pins_.hlda, true);
    }
}

// Machine cycles

void ExactBus::lengthen_fetch() {
    sample_hold();
    begin_decoding_state(1);
    begin_decoding_state(2);
}

void ExactBus::approach(const MachineCycle& kind, const AddressSpace* space, Word16 address,
                        std::optional<Byte> written) {
    const Word value = written.value_or(0);
    begin_machine_cycle(kind.t1, value);
    address_ = address;
    if (&kind == &phase::restart && cpu_.step_ >= Step::rst75) {
        const unsigned granted = cpu_.step_ == Step::trap ? request::trap : request::rst75;
        once((pins_.shared_requests() & granted) != 0, [&] {
            pins_.clear_latch(granted);
            return 0;
        });
    }
    next_state(kind.t2, value);
    if (!kind.wait.name.empty()) {
        await_ready(kind, space, written);
    }
    sample_hold();
    next_state(kind.t3, value);
}

void ExactBus::await_ready(const MachineCycle& kind, const AddressSpace* space, std::optional<Byte> written) {
    const Word value = written.value_or(0);
    mapping_ = space != nullptr ? space->mapping_at(address_ & space->last_address()) : nullptr;
    if (mapping_ != nullptr) {
        if (mapping_->target->may_hold_bus()) {
            once(mapping_->shared, [&] {
                mapping_->target->select(mapping_->offset_of(address_ & space->last_address()),
                                         written.has_value(), now());
                return 0;
            });
        }
        for (unsigned count = 0; count < mapping_->waits; ++count) {
            next_cycle(kind.wait.name, value);
        }
    }
    hold_while(pins_.wait, kind.wait.name, value);
}

void ExactBus::idle() {
    approach(phase::idle, nullptr, static_cast<Word16>(address_));
}

unsigned ExactBus::read_in(const MachineCycle& kind, const AddressSpace& space, Word16 address) {
    approach(kind, &space, address);
    value_ = access(space, false,
                    [this](Addressable& part, Address offset) { return part.read(offset, now()).value; });
    return value_ &= 0xFF;
}

void ExactBus::write_in(const MachineCycle& kind, const AddressSpace& space, Word16 address, Byte value) {
    approach(kind, &space, address, value);
    access(space, true, [&](Addressable& part, Address offset) {
        part.write(offset, value, now());
        return 0;
    });
}

unsigned ExactBus::acknowledge(std::optional<Word> (Interrupter::*question)(Time), Word16 address) {
    approach(phase::acknowledge, nullptr, address);
    value_ = once(pins_.intr.is_shared(), [&] { return pins_.ask_interrupters(question, now()); });
    return value_ &= 0xFF;
}

unsigned ExactBus::read(Word16 address) {
    return read_in(phase::read, cpu_.memory_, address);
}

unsigned ExactBus::read_operand(Word16 address) {
    return cpu_.step_ == Step::intr ? acknowledge(&Interrupter::supply_operand, address) : read(address);
}

void ExactBus::write(Word16 address, Byte value) {
    write_in(phase::write, cpu_.memory_, address, value);
}

void ExactBus::write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
    write(first_address, first);
    write(second_address, second);
}

unsigned ExactBus::input(Byte port) {
    return read_in(phase::input, cpu_.io_, address_of_port(port));
}

void ExactBus::output(Byte port, Byte value) {
    write_in(phase::output, cpu_.io_, address_of_port(port), value);
}

void ExactBus::halt() {
    halts_ = true;
    begin_machine_cycle(phase::halt);
    drive(pins_.halt, true);
}

unsigned ExactBus::read_rim_pins() {
    return once(pins_.is_rim_shared(), [this] { return pins_.rim_pins(); });
}

void ExactBus::apply_sim(unsigned accumulator) {
    once(pins_.is_sim_shared(accumulator), [&] {
        pins_.apply_sim(accumulator, now());
        return 0;
    });
    requests_ &= ~((accumulator & sim::clears_rst75) != 0 ? request::rst75 : 0);
}

}  // namespace sprocket::i8085
