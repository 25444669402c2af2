#include "cpu/z80/fast_loop.hpp"

#include "core/opcode_switch.hpp"
#include "cpu/z80/execution.hpp"
#include "cpu/z80/z80.hpp"

namespace sprocket::z80 {
namespace {

/// One count holds the cycles that remain and, below them, the refreshes so far. So an instruction adds a
/// single constant, and the sign of the sum says when to stop.
using Tally = std::int64_t;
constexpr unsigned refresh_bits = 16;
constexpr Tally cycle_unit = Tally{1} << refresh_bits;
static_assert(FastLoop::longest_budget / 4 + longest_instruction < cycle_unit);

constexpr Tally fetch_cost = 1 - 4 * cycle_unit;

}  // namespace

/// Once inlined, what it adds to the tally is a constant.
class FastLoop::Bus {
public:
    Bus(Z80& cpu, const std::byte* const* read_pages, Tally tally)
        : cpu_(cpu), read_pages_(read_pages), tally_(tally) {}

    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Tally tally() const { return tally_; }
    static constexpr unsigned pc_step() { return 1; }

    void stretch(unsigned cycles) { tally_ -= cycles * cycle_unit; }
    void idle(unsigned cycles) { stretch(cycles); }

    unsigned fetch(std::size_t address) {
        tally_ += fetch_cost;
        return byte_at(address);
    }
    unsigned read(Word16 address) {
        stretch(3);
        return byte_at(address);
    }
    unsigned read_operand(Word16 address) { return read(address); }

    void write(Word16 address, Byte value) {
        stretch(3);
        if (std::byte* const page = page_to_write(address); !abandoned_) [[likely]] {
            page[address % AddressSpace::page_size] = std::byte{value};
        }
    }
    /// Both or neither.
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
        stretch(6);
        std::byte* const first_page = page_to_write(first_address);
        if (std::byte* const second_page = page_to_write(second_address); !abandoned_) [[likely]] {
            first_page[first_address % AddressSpace::page_size] = std::byte{first};
            second_page[second_address % AddressSpace::page_size] = std::byte{second};
        }
    }

    // A port is touched in the instruction's last T-state, after the pins have been sampled. So whatever it
    // changes can matter only to the next instruction.
    unsigned input(Word16 port) {
        stretch(4);
        return abandoned_ ? 0 : take(cpu_.input_quickly(port, last_cycle()));
    }
    void output(Word16 port, Byte value) {
        stretch(4);
        if (!abandoned_) {
            take(cpu_.output_quickly(port, value, last_cycle()));
        }
    }

    void defer_interrupt() { abandoned_ = abandoned_ || cpu_.int_.level(); }
    void halt() { abandoned_ = true; }
    bool admits_rare_instruction() {
        abandoned_ = true;
        return false;
    }
    void show_reti() {}

private:
    unsigned byte_at(std::size_t address) {
        const std::byte* const page = read_pages_[address / AddressSpace::page_size];
        if (page == nullptr) [[unlikely]] {
            abandoned_ = true;
            return 0;
        }
        return static_cast<unsigned>(page[address % AddressSpace::page_size]);
    }

    std::byte* page_to_write(std::size_t address) {
        std::byte* const page = cpu_.memory_.write_pages()[address / AddressSpace::page_size];
        abandoned_ = abandoned_ || page == nullptr;
        return page;
    }

    [[nodiscard]] Cycle last_cycle() const { return cpu_.fast_loop_end_ - (tally_ >> refresh_bits) - 2; }

    unsigned take(Z80::QuickAccess access) {
        abandoned_ = access.outcome == Z80::QuickAccess::Outcome::refused;
        disturbed_ = access.outcome == Z80::QuickAccess::Outcome::disturbing;
        return access.value;
    }

    Z80& cpu_;
    const std::byte* const* read_pages_;
    Tally tally_;
    bool abandoned_ = false;
    bool disturbed_ = false;
};

/// What the loop keeps in host registers. Each `run_` function is false if the loop must end.
struct FastLoop::Pass {
    Z80& cpu;
    const std::byte* const* read_pages;
    std::size_t pc;  // At full width, it is an index as it stands.
    Tally tally;

    /// `fetches` bytes have been read from `pc`: the opcode, and any index prefix.
    template <unsigned opcode, unsigned fetches>
    SPROCKET_FLATTEN bool run_opcode(unsigned prefix) {
        if constexpr (opcode == ix_prefix || opcode == iy_prefix) {
            return false;  // A chain of prefixes.
        } else {
            if (opcode == 0 && cpu.opcode_masks_.has_trap(pc)) {
                return false;
            }
            Bus bus(cpu, read_pages, tally + fetches * fetch_cost);
            Execution<Bus> execution(cpu.registers_, bus, static_cast<Word16>(pc + fetches));
            if constexpr (fetches == 2) {
                execution.take_index_prefix(prefix);
            }
            execution.template execute<opcode>();
            if (bus.abandoned()) [[unlikely]] {
                return false;
            }
            execution.finish();
            pc = execution.pc();
            tally = bus.tally();
            return tally >= 0 && !bus.was_disturbed();
        }
    }

    // NOLINTNEXTLINE(readability-function-size): a case for each opcode.
    bool run_indexed(unsigned prefix) {
        Bus bus(cpu, read_pages, tally);
        const unsigned opcode = bus.fetch(static_cast<Word16>(pc + 1));
        if (bus.abandoned() || opcode == extended_prefix) [[unlikely]] {
            return false;
        }
#define SPROCKET_RUN(OPCODE) return run_opcode<(OPCODE), 2>(prefix)
        switch (opcode) {
            SPROCKET_CASES_256(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
    }

    // NOLINTNEXTLINE(readability-function-size): a case for each opcode.
    bool run_instruction() {
        Bus bus(cpu, read_pages, tally);
        const Byte opcode = cpu.opcode_masks_.opcode_of(static_cast<Byte>(bus.fetch(pc)), pc);
        if (bus.abandoned()) [[unlikely]] {
            return false;
        }
#define SPROCKET_RUN(OPCODE)                                      \
    if constexpr ((OPCODE) != ix_prefix && (OPCODE) != iy_prefix) \
    return run_opcode<(OPCODE), 1>(0)
        switch (opcode) {
            SPROCKET_CASES_256(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
        return run_indexed(opcode);
    }
};

SPROCKET_FLATTEN Cycle FastLoop::run(Z80& cpu, Cycle budget) {
    cpu.fast_loop_end_ = cpu.cycle() + budget;
    Pass pass{cpu, cpu.memory_.read_pages(), cpu.registers_.pair(place::pc), (budget - 1) * cycle_unit};
    while (pass.run_instruction()) {
    }
    cpu.registers_.set_pair(place::pc, static_cast<Word16>(pass.pc));
    cpu.registers_.count_refreshes(pass.tally & (cycle_unit - 1));
    return budget - 1 - (pass.tally >> refresh_bits);
}

}  // namespace sprocket::z80
