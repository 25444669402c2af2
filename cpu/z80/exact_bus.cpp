#include "cpu/z80/exact_bus.hpp"

#include "cpu/dispatch.hpp"
#include "cpu/z80/execution.hpp"

namespace sprocket::z80 {
namespace {

constexpr Byte floating_bus = 0xFF;

using ExactExecution = Execution<ExactBus&>;

void execute(ExactExecution& execution, unsigned opcode) {
    static constexpr auto table = table_of<256>([]<unsigned each>() {
        return +[](ExactExecution& chosen) {
            if constexpr (!is_index_prefix(each)) {
                chosen.execute<each>();
            }
        };
    });
    table[opcode % table.size()](execution);
}

}  // namespace

// Steps

std::optional<ExactBus::Step> ExactBus::run_step() {
    switch (cpu_.step_) {
        case Step::instruction: run_instruction(); break;
        case Step::nmi: respond_to_nmi(); break;
        case Step::interrupt: respond_to_int(); break;
        case Step::halted:
            fetch(registers_.pair(place::pc));
            halts_ = true;
            break;
        case Step::held_in_reset: return stay_in_reset();
    }
    end_machine_cycle();
    const unsigned requests = sample_requests();
    if (paused_) {
        return std::nullopt;
    }
    end_cycle();
    return step_after(requests & heeded_);
}

ExactBus::Step ExactBus::step_after(unsigned requests) const {
    if ((requests & nmi_request) != 0) {
        return Step::nmi;
    }
    if ((requests & int_request) != 0 && registers_.iff1) {
        return Step::interrupt;
    }
    return halts_ ? Step::halted : Step::instruction;
}

/// A second index prefix ends the step, so that no chain of them makes one endless.
void ExactBus::run_instruction() {
    Execution<ExactBus&> execution(registers_, *this, registers_.pair(place::pc));
    unsigned opcode = registers_.prefix != 0 ? std::exchange(registers_.prefix, 0) : execution.fetch_opcode();
    if (is_index_prefix(opcode)) {
        execution.take_index_prefix(opcode);
        opcode = execution.fetch_opcode();
    }
    if (is_index_prefix(opcode)) {
        registers_.prefix = static_cast<Byte>(opcode);
        heeded_ = 0;
    } else if (!paused_) {
        execute(execution, opcode);
        execution.finish();
    }
    registers_.set_pair(place::pc, execution.pc());
}

void ExactBus::respond_to_nmi() {
    Sequencer<ExactBus&> sequencer(registers_, *this, registers_.pair(place::pc));
    fetch(registers_.pair(place::pc));
    once(cpu_.requests_are_shared_, [this] { return std::exchange(cpu_.nmi_is_latched_, false) ? 1 : 0; });
    stretch(1);
    sequencer.call(Z80::nmi_entry);
    sequencer.finish();
    registers_.set_pair(place::pc, sequencer.pc());
    registers_.iff1 = false;
    heeded_ = 0;
}

void ExactBus::respond_to_int() {
    registers_.iff1 = registers_.iff2 = false;
    if ((registers_.trail & Registers::after_ld_a_ir) != 0) {
        registers_.bytes[place::f] &= static_cast<Byte>(~flag::parity);  // It copied IFF2 too late.
    }
    if (registers_.mode == 0) {
        is_supplied_ = true;
        run_instruction();
        return;
    }
    Sequencer<ExactBus&> sequencer(registers_, *this, registers_.pair(place::pc));
    const unsigned vector = acknowledge(registers_.pair(place::pc));
    stretch(1);
    sequencer.push(sequencer.pc());
    sequencer.jump(registers_.mode == 1 ? Z80::mode_1_entry
                                        : sequencer.read_pair(registers_.bytes[place::i] << 8 | vector));
    sequencer.finish();
    registers_.set_pair(place::pc, sequencer.pc());
}

/// RESET must last three clocks, and so the shortest does.
std::optional<ExactBus::Step> ExactBus::stay_in_reset() {
    begin_machine_cycle(phase::reset);
    next_cycle(phase::reset.name);
    next_cycle(phase::reset.name);
    hold_while(cpu_.reset_, phase::reset.name);
    if (paused_) {
        return std::nullopt;
    }
    end_cycle();
    return Step::instruction;
}

// Machine cycles

void ExactBus::begin_machine_cycle(const Phase& phase, Word value) {
    if (cycle_ >= cpu_.step_start_) {
        end_machine_cycle();
        next_cycle(phase.name, value);
        return;
    }
    next_cycle(phase.name, value);
    const bool is_halted = cpu_.step_ == Step::halted;
    const bool frees_bus = cpu_.step_ == Step::held_in_reset && cpu_.busak_.level();
    if ((is_halted != cpu_.halt_.level() || frees_bus) &&
        may_touch(cpu_.halt_.is_shared() || cpu_.busak_.is_shared())) {
        cpu_.halt_.drive(is_halted, now());
        cpu_.busak_.drive(false, now());
    }
}

/// Called in its last T-state. If the bus is asked for, it is away from the next until the request is seen to
/// have gone, and one more.
void ExactBus::end_machine_cycle() {
    if (!cpu_.busrq_.is_wired() || (sample_requests() & bus_request) == 0) {
        return;
    }
    const auto drive_busak = [this](bool level) {
        next_cycle(phase::bus_granted.name);
        once(cpu_.busak_.is_shared(), [&] {
            cpu_.busak_.drive(level, now());
            return 0;
        });
    };
    drive_busak(true);
    hold_while(cpu_.busrq_, phase::bus_granted.name);
    drive_busak(false);
}

/// On the edge that starts this T-state, and so before any transfer in it.
unsigned ExactBus::sample_requests() {
    if (std::exchange(sampled_at_, cycle_) != cycle_) {
        requests_ = once(cpu_.requests_are_shared_, [this] {
            return (cpu_.busrq_.level() ? bus_request : 0U) | (cpu_.nmi_is_latched_ ? nmi_request : 0U) |
                   (cpu_.int_.level() ? int_request : 0U);
        });
    }
    return requests_;
}

void ExactBus::stretch(unsigned cycles) {
    for (unsigned count = 0; count < cycles; ++count) {
        next_cycle(phase::internal.name);
    }
}

void ExactBus::idle(unsigned cycles) {
    begin_machine_cycle(phase::internal);
    stretch(cycles - 1);
}

void ExactBus::begin_m1() {
    if (!cpu_.m1_.wires().empty()) {
        once(cpu_.m1_.is_shared(), [this] {
            if (cpu_.m1_.is_heeded()) {
                cpu_.m1_.pulse(now());
            }
            return 0;
        });
    }
}

void ExactBus::approach(const MachineCycle& kind, const AddressSpace& space, Word16 address,
                        std::optional<Byte> written) {
    const Word value = written.value_or(0);
    begin_machine_cycle(kind.t1, value);
    latch(space, address);
    if (&kind == &phase::fetch) {
        begin_m1();
    }
    next_cycle(kind.t2.name, value);
    if (mapping_ != nullptr && mapping_->target->may_hold_bus()) {
        once(mapping_->shared, [&] {
            mapping_->target->select(mapping_->offset_of(address & space.last_address()), written.has_value(),
                                     now());
            return 0;
        });
    }
    const unsigned waits = (&space == &cpu_.io_ ? 1 : 0) + (mapping_ != nullptr ? mapping_->waits : 0);
    for (unsigned count = 0; count < waits; ++count) {
        next_cycle(kind.wait.name, value);
    }
    hold_while(cpu_.wait_, kind.wait.name, value);
}

Word ExactBus::read_latched(const AddressSpace& space) {
    return access(space, false, [this](Addressable& part, Address offset) {
        return part.read(offset, now()).value & 0xFF;
    });
}

/// From T3, which has begun, to T4.
void ExactBus::refresh() {
    address_ = registers_.pair(place::r);
    registers_.count_refreshes(1);
    next_cycle(phase::refresh.name);
}

unsigned ExactBus::fetch(Word16 address) {
    if (is_supplied_) {
        return acknowledge(address);
    }
    approach(phase::fetch, cpu_.memory_, address, {});
    next_cycle(phase::fetch.t3.name);
    const Word opcode = value_ = read_latched(cpu_.memory_);
    refresh();
    return opcode;
}

/// Its two waits give a daisy chain the time to settle.
unsigned ExactBus::acknowledge(Word16 address) {
    const MachineCycle& kind = phase::acknowledge;
    begin_machine_cycle(kind.t1);
    address_ = address;
    begin_m1();
    next_cycle(kind.t2.name);
    next_cycle(kind.wait.name);
    next_cycle(kind.wait.name);
    hold_while(cpu_.wait_, kind.wait.name);
    next_cycle(kind.t3.name);
    const Word answer = value_ = once(cpu_.requests_are_shared_, [this] {
        return cpu_.ask_interrupters(&Interrupter::acknowledge, now()).value_or(floating_bus) & 0xFF;
    });
    refresh();
    return answer;
}

unsigned ExactBus::read_in(const MachineCycle& kind, const AddressSpace& space, Word16 address) {
    approach(kind, space, address, {});
    next_cycle(kind.t3.name);
    sample_requests();
    return value_ = read_latched(space);
}

void ExactBus::write_in(const MachineCycle& kind, const AddressSpace& space, Word16 address, Byte value) {
    approach(kind, space, address, value);
    next_cycle(kind.t3.name, value);
    sample_requests();
    access(space, true, [&](Addressable& part, Address offset) {
        part.write(offset, value, now());
        return 0;
    });
}

unsigned ExactBus::read(Word16 address) {
    return read_in(phase::read, cpu_.memory_, address);
}

/// In mode 0 it is an ordinary read, of which the device may take over the data.
unsigned ExactBus::read_operand(Word16 address) {
    const unsigned stored = read(address);
    if (is_supplied_) {
        value_ = once(cpu_.requests_are_shared_, [&] {
            return cpu_.ask_interrupters(&Interrupter::supply_operand, now()).value_or(stored) & 0xFF;
        });
    }
    return value_;
}

void ExactBus::write(Word16 address, Byte value) {
    write_in(phase::write, cpu_.memory_, address, value);
}

void ExactBus::write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
    write(first_address, first);
    write(second_address, second);
}

unsigned ExactBus::input(Word16 port) {
    return read_in(phase::input, cpu_.io_, port);
}

void ExactBus::output(Word16 port, Byte value) {
    write_in(phase::output, cpu_.io_, port, value);
}

/// The CPU has no pin for it: peripherals see ED and 4D being fetched.
void ExactBus::show_reti() {
    once(cpu_.requests_are_shared_, [this] {
        return std::ranges::any_of(cpu_.interrupters_,
                                   [this](Interrupter* part) { return part->end_service(now()); })
                   ? 1
                   : 0;
    });
}

}  // namespace sprocket::z80
