#include "cpu/i8085/fast_loop.hpp"

#include <utility>

#include "cpu/i8085/execution.hpp"

namespace sprocket::i8085 {
namespace {

constexpr Cycle fetch_length = 4;
constexpr Cycle longest_budget = Cycle{1} << 30;  // So that any wait within it fits 32 bits.
/// T2 of the second machine cycle: the earliest that an instruction in plain memory can touch a part.
constexpr Cycle first_select = fetch_length + 1;

bool is_unheard(const Output& pin) {
    return pin.wires().empty() && !pin.is_tapped();
}

}  // namespace

// Pins and ports. They are touched in an instruction's last T-state, after the requests have been sampled, so
// whatever they change can matter only to the next.

inline FastLoop::Touch::Effect FastLoop::effect_of_touch() const {
    const bool is_quiet = !cpu_.is_disturbed_ && cpu_.allowance_.limit == limit_ && cpu_.code_.is_current();
    return is_quiet ? Touch::Effect::quiet : Touch::Effect::disturbing;
}

inline FastLoop::Touch FastLoop::defer(Cycle cycle) {
    contact_ = is_shared(cpu_.registers_.heeded()) ? cycle - 1 : cycle;
    return {Touch::Effect::refused};
}

template <bool is_write>
[[gnu::noinline]] FastLoop::Touch FastLoop::touch_port(Byte number, Byte value, Cycle cycle) {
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

[[gnu::noinline]] FastLoop::Touch FastLoop::read_rim_pins(Cycle cycle) {
    if (pins_.is_rim_shared() && cycle >= cpu_.allowance_.horizon) {
        return defer(cycle);
    }
    return {Touch::Effect::quiet, static_cast<Byte>(pins_.rim_pins())};
}

[[gnu::noinline]] FastLoop::Touch FastLoop::apply_sim(unsigned accumulator, Cycle cycle) {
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

// A pass

/// Once inlined, what it takes from the cycles left is a constant.
class FastLoop::Bus {
public:
    /// The opcode has been fetched.
    Bus(FastLoop& loop, I8085& cpu, const std::byte* const* read_pages, const std::byte* operands, Cycle left)
        : loop_(loop), cpu_(cpu), read_pages_(read_pages), operands_(operands), left_(left - fetch_length) {}

    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Cycle left() const { return left_; }
    static constexpr unsigned pc_step() { return 1; }

    void lengthen_fetch() { left_ -= 2; }
    void idle() { left_ -= 3; }

    unsigned read_operand(Word16 /*address*/) {
        idle();
        return static_cast<unsigned>(*operands_++);
    }

    unsigned read(std::size_t address) {
        idle();
        const std::byte* const page = read_pages_[address / AddressSpace::page_size];
        if (page == nullptr) [[unlikely]] {
            abandoned_ = true;
            return 0;
        }
        return static_cast<unsigned>(page[address % AddressSpace::page_size]);
    }

    void write(Word16 address, Byte value) {
        if (std::byte* const page = page_to_write(address); !abandoned_) [[likely]] {
            page[address % AddressSpace::page_size] = std::byte{value};
        }
    }
    /// Both or neither.
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
        std::byte* const first_page = page_to_write(first_address);
        if (std::byte* const second_page = page_to_write(second_address); !abandoned_) [[likely]] {
            first_page[first_address % AddressSpace::page_size] = std::byte{first};
            second_page[second_address % AddressSpace::page_size] = std::byte{second};
        }
    }

    unsigned input(Byte port) {
        idle();
        return take(loop_.touch_port<false>(port, 0, last_cycle()));
    }
    void output(Byte port, Byte value) {
        idle();
        take(loop_.touch_port<true>(port, value, last_cycle()));
    }

    void halt() { abandoned_ = true; }
    void note_enabling() { disturbed_ = true; }
    unsigned read_rim_pins() { return take(loop_.read_rim_pins(last_cycle())); }
    void apply_sim(unsigned accumulator) { take(loop_.apply_sim(accumulator, last_cycle())); }

private:
    std::byte* page_to_write(std::size_t address) {
        idle();
        std::byte* const page = cpu_.memory_.write_pages()[address / AddressSpace::page_size];
        abandoned_ = abandoned_ || page == nullptr;
        return page;
    }

    [[nodiscard]] Cycle last_cycle() const { return loop_.budget_end_ - left_ - 2; }

    unsigned take(Touch touch) {
        abandoned_ = touch.effect == Touch::Effect::refused;
        disturbed_ = touch.effect == Touch::Effect::disturbing;
        left_ -= touch.waits;
        return touch.value;
    }

    FastLoop& loop_;
    I8085& cpu_;
    const std::byte* const* read_pages_;
    const std::byte* operands_;
    Cycle left_;
    bool abandoned_ = false;
    bool disturbed_ = false;
};

/// What a pass keeps in host registers. Each `run` function is false if it must end.
struct FastLoop::Pass {
    FastLoop& loop;
    I8085& cpu;
    const std::byte* const* read_pages;
    const std::byte* const* instructions;
    std::size_t pc;  // At full width, it is an index as it stands.
    Cycle left;      // Of the budget, less one, so that its sign says when to stop.
    bool was_abandoned = false;

    template <unsigned opcode>
    SPROCKET_FLATTEN bool run(const std::byte* code) {
        Execution<Bus> execution(cpu.registers_, {loop, cpu, read_pages, code + 1, left},
                                 static_cast<unsigned>(pc) + 1);
        execution.execute<opcode>();
        if (execution.bus().abandoned()) [[unlikely]] {
            was_abandoned = true;
            return false;
        }
        pc = execution.pc();
        left = execution.bus().left();
        return left >= 0 && !execution.bus().was_disturbed();
    }

    bool run_instruction() {  // NOLINT(readability-function-size): a case for each opcode.
        const std::byte* const code = instructions[pc];
#define SPROCKET_RUN(OPCODE) return run<(OPCODE)>(code)
        switch (static_cast<unsigned>(code[0])) {
            SPROCKET_CASES_256(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
    }
};

[[gnu::noinline]] SPROCKET_FLATTEN bool FastLoop::run_pass(Cycle budget) {
    I8085& cpu = cpu_;
    budget_end_ = cpu.cycle_ + budget;
    limit_ = cpu.allowance_.limit;
    cpu.is_disturbed_ = false;
    Pass pass{
        *this,     cpu, cpu.memory_.read_pages(), cpu.code_.instructions(), cpu.registers_.pair(place::pc),
        budget - 1};
    while (pass.run_instruction()) {
    }
    cpu.registers_.set_pair(place::pc, static_cast<Word16>(pass.pc));
    cpu.cycle_ = cpu.step_start_ = budget_end_ - 1 - pass.left;
    if (requests_ != 0 && !pass.was_abandoned) {
        cpu.step_ = step_granting(requests_ & cpu.registers_.heeded(), Step::instruction);
    }
    return !pass.was_abandoned;
}

// Steps

inline bool FastLoop::can_have_bus() const {
    return (pins_.wait.value() | pins_.hold.value()) == 0;
}

inline Cycle FastLoop::bus_limit() const {
    const Allowance& allowance = cpu_.allowance_;
    return cpu_.bus_is_shared_ ? std::min(allowance.limit, allowance.horizon) : allowance.limit;
}

inline FastLoop::Outcome FastLoop::after_refusal() {
    const Cycle contact = std::exchange(contact_, 0);
    if (contact >= cpu_.allowance_.horizon) {
        cpu_.keep_to_itself_until(contact);
        return Outcome::finished;
    }
    return Outcome::refused;
}

inline FastLoop::Outcome FastLoop::run_instructions() {
    if (!can_have_bus() || pins_.halt.level()) {
        return Outcome::refused;
    }
    if (!cpu_.code_.is_current()) [[unlikely]] {
        cpu_.code_.update();
    }
    const unsigned heeded = cpu_.registers_.heeded();
    bound_ =
        std::min(bus_limit(), is_shared(heeded) ? cpu_.allowance_.horizon : cpu_.cycle_ + longest_budget);
    const Cycle budget = std::min(bound_ - cpu_.cycle_ - longest_instruction + 1, longest_budget);
    const auto opcode = static_cast<unsigned>(*cpu_.code_.instructions()[cpu_.registers_.pair(place::pc)]);
    if (budget <= 0 || opcode == halt_opcode || (pins_.requests() & heeded) != 0) {
        return run_one_instruction();
    }
    requests_ = 0;
    if (run_pass(budget)) {
        return Outcome::advanced;
    }
    const bool is_at_halt =
        static_cast<unsigned>(*cpu_.code_.instructions()[cpu_.registers_.pair(place::pc)]) == halt_opcode;
    return is_at_halt ? Outcome::advanced : after_refusal();
}

/// No request can change before it is sampled, so it may be sampled at the start.
inline FastLoop::Outcome FastLoop::run_one_instruction() {
    const Registers& registers = cpu_.registers_;
    const Word16 pc = registers.pair(place::pc);
    const auto opcode = static_cast<unsigned>(*cpu_.code_.instructions()[pc]);
    const Outline& outline = cpu_.outlines_[opcode];
    const Cycle end = cpu_.cycle_ + outline.length(registers);
    if (end > bus_limit() || !cpu_.code_.has_instruction(pc)) {
        return Outcome::refused;
    }
    const unsigned sampled = outline.sampled(registers);
    if (is_shared(sampled) && end - 2 >= cpu_.allowance_.horizon) {
        contact_ = std::min(end - 2, cpu_.cycle_ + first_select);
        return after_refusal();
    }
    requests_ = pins_.requests() & sampled;
    if (opcode == halt_opcode) {
        return halt();
    }
    return run_pass(1) ? Outcome::advanced : after_refusal();
}

inline FastLoop::Outcome FastLoop::halt() {
    if (!is_unheard(pins_.halt)) {
        return Outcome::refused;
    }
    pins_.halt.restore(1);
    cpu_.registers_.set_pair(place::pc, cpu_.registers_.pair(place::pc) + 1);
    cpu_.cycle_ += cpu_.outlines_[halt_opcode].length(cpu_.registers_);
    cpu_.begin_step(step_granting(requests_, Step::halted));
    return Outcome::advanced;
}

inline FastLoop::Outcome FastLoop::stay_halted() {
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
inline FastLoop::Outcome FastLoop::restart() {
    const unsigned granted = cpu_.step_ == Step::rst75 ? request::rst75 : 0;
    if (!can_have_bus() || cpu_.cycle_ + restart_length > bus_limit() || is_shared(granted | request::trap) ||
        (pins_.requests() & request::trap) != 0 || !is_unheard(pins_.halt)) {
        return Outcome::refused;
    }
    Registers& registers = cpu_.registers_;
    Execution<Bus> execution(registers, {*this, cpu_, nullptr, nullptr, 0}, registers.pair(place::pc));
    execution.restart(entry_of(cpu_.step_));
    if (execution.bus().abandoned()) {
        return Outcome::refused;
    }
    registers.set_pair(place::pc, execution.pc());
    registers.interrupts_enabled = false;
    pins_.clear_latch(granted);
    pins_.halt.restore(0);
    cpu_.cycle_ -= execution.bus().left();
    cpu_.begin_step(Step::instruction);
    return Outcome::advanced;
}

inline FastLoop::Outcome FastLoop::run_step() {
    switch (cpu_.step_) {
        case Step::instruction: return run_instructions();
        case Step::halted: return stay_halted();
        case Step::rst55:
        case Step::rst65:
        case Step::rst75: return restart();
        default: return Outcome::refused;
    }
}

FastLoop::Outcome FastLoop::run(I8085& cpu) {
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
        if (!cpu.code_.is_current()) {
            cpu.code_.update();
        }
        loop.bound_ = cpu.cycle_ + longest_budget;
        loop.run_pass(std::min(budget, longest_budget));
    }
}

}  // namespace sprocket::i8085
