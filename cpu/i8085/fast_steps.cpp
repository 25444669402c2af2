// How the fast loop goes from step to step, and when it must stop.

#include <utility>

#include "cpu/i8085/execution.hpp"
#include "cpu/i8085/fast_bus.hpp"

namespace sprocket::i8085 {
namespace {

constexpr Cycle longest_budget = Cycle{1} << 30;  // So that any wait within it fits 32 bits.
/// T2 of the second machine cycle: the earliest that an instruction in plain memory can touch a part.
constexpr Cycle first_select = short_fetch_length + 1;

}  // namespace

bool FastLoop::can_have_bus() const {
    return (pins_.wait.value() | pins_.hold.value()) == 0;
}

unsigned FastLoop::next_opcode() const {
    return Bus::cell_at(cpu_.quick_memory_.instruction_at(cpu_.registers_.pair(place::pc)));
}

Cycle FastLoop::bus_limit() const {
    const Allowance& allowance = cpu_.allowance_;
    return cpu_.bus_is_shared_ ? std::min(allowance.limit, allowance.horizon) : allowance.limit;
}

FastLoop::Outcome FastLoop::after_refusal() {
    const Cycle contact = std::exchange(contact_, 0);
    if (contact >= cpu_.allowance_.horizon) {
        cpu_.keep_to_itself_until(contact);
        return Outcome::finished;
    }
    return Outcome::refused;
}

FastLoop::Outcome FastLoop::run_instructions() {
    if (!can_have_bus() || pins_.halt.level()) {
        return Outcome::refused;
    }
    cpu_.quick_memory_.update();
    const unsigned heeded = cpu_.registers_.heeded();
    bound_ =
        std::min(bus_limit(), is_shared(heeded) ? cpu_.allowance_.horizon : cpu_.cycle_ + longest_budget);
    const Cycle budget = std::min(bound_ - cpu_.cycle_ - longest_instruction + 1, longest_budget);
    if (budget <= 0 || next_opcode() == halt_opcode || (pins_.requests() & heeded) != 0) {
        return run_one_instruction();
    }
    requests_ = 0;
    return run_pass(budget) || next_opcode() == halt_opcode ? Outcome::advanced : after_refusal();
}

/// No request can change before it is sampled, so it may be sampled at the start.
FastLoop::Outcome FastLoop::run_one_instruction() {
    const Registers& registers = cpu_.registers_;
    const unsigned opcode = next_opcode();
    const Outline& outline = cpu_.outlines_[opcode];
    const Cycle end = cpu_.cycle_ + outline.length(registers);
    if (end > bus_limit() || !cpu_.quick_memory_.has_instruction(registers.pair(place::pc))) {
        return Outcome::refused;
    }
    const unsigned sampled = outline.sampled(registers);
    if (is_shared(sampled) && end - 2 >= cpu_.allowance_.horizon) {
        contact_ = std::min(end - 2, cpu_.cycle_ + first_select);
        return after_refusal();
    }
    requests_ = pins_.requests() & sampled;
    if (opcode == halt_opcode) {
        return halt(end - 1);
    }
    return run_pass(1) ? Outcome::advanced : after_refusal();
}

FastLoop::Outcome FastLoop::halt(Cycle halt_state) {
    if (pins_.halt.is_shared() && halt_state >= cpu_.allowance_.horizon) {
        defer(halt_state);
        return after_refusal();
    }
    pins_.halt.drive(true, cpu_.clock().time_of(halt_state));
    cpu_.registers_.set_pair(place::pc, cpu_.registers_.pair(place::pc) + 1);
    cpu_.cycle_ = halt_state + 1;
    cpu_.begin_step(step_granting(requests_, Step::halted));
    return Outcome::advanced;
}

FastLoop::Outcome FastLoop::stay_halted() {
    if (!cpu_.rest()) {
        return Outcome::finished;
    }
    const unsigned heeded = cpu_.registers_.heeded();
    if ((is_shared(heeded) || pins_.hold.is_shared()) && cpu_.cycle_ >= cpu_.allowance_.horizon) {
        return Outcome::finished;
    }
    if (pins_.hold.level()) {
        return Outcome::refused;
    }
    cpu_.stay_halted_until(cpu_.cycle_ + 1);
    cpu_.step_ = step_granting(pins_.requests() & heeded, Step::halted);
    return Outcome::advanced;
}

/// RST n.5, when nothing more can come of TRAP.
FastLoop::Outcome FastLoop::restart() {
    if (pins_.halt.level()) {
        if (pins_.halt.is_shared() && cpu_.cycle_ >= cpu_.allowance_.horizon) {
            return Outcome::finished;
        }
        // The tracing loop would begin in the same way, so it can still take over.
        pins_.halt.drive(false, cpu_.clock().time_of(cpu_.cycle_));
    }
    const unsigned granted = cpu_.step_ == Step::rst75 ? request::rst75 : 0;
    if (!can_have_bus() || cpu_.cycle_ + restart_length > bus_limit() || is_shared(granted | request::trap) ||
        (pins_.requests() & request::trap) != 0) {
        return Outcome::refused;
    }
    cpu_.quick_memory_.update();
    Registers& registers = cpu_.registers_;
    Execution<Bus> execution(registers, {*this, cpu_, nullptr, 0}, registers.pair(place::pc));
    execution.restart(entry_of(cpu_.step_));
    if (execution.bus().abandoned()) {
        return Outcome::refused;
    }
    registers.set_pair(place::pc, execution.pc());
    registers.interrupts_enabled = false;
    pins_.clear_latch(granted);
    cpu_.cycle_ -= execution.bus().left();
    cpu_.begin_step(Step::instruction);
    return Outcome::advanced;
}

FastLoop::Outcome FastLoop::run_step() {
    switch (cpu_.step_) {
        case Step::instruction: return run_instructions();
        case Step::halted: return stay_halted();
        case Step::rst55:
        case Step::rst65:
        case Step::rst75: return restart();
        default: return Outcome::refused;
    }
}

SPROCKET_FLATTEN FastLoop::Outcome FastLoop::run(I8085& cpu) {
    FastLoop loop(cpu);
    while (cpu.cycle_ < cpu.allowance_.limit) {
        if (const Outcome outcome = loop.run_step(); outcome != Outcome::advanced) {
            return outcome;
        }
    }
    return Outcome::finished;
}

void FastLoop::run_for(I8085& cpu, Cycle budget) {
    FastLoop loop(cpu);
    const bool is_quiet = loop.can_have_bus() && (cpu.pins_.requests() & cpu.registers_.heeded()) == 0;
    if (cpu.step_ == Step::instruction && is_quiet && !cpu.pins_.halt.level()) {
        cpu.quick_memory_.update();
        loop.bound_ = cpu.cycle_ + longest_budget;
        loop.run_pass(budget);
    }
}

}  // namespace sprocket::i8085
