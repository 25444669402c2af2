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
    Bus(Z80& cpu, const std::byte* const* read_pages, const std::byte* code, Tally tally)
        : cpu_(cpu), read_pages_(read_pages), code_(code), tally_(tally) {}

    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Tally tally() const { return tally_; }
    static constexpr unsigned pc_step() { return 1; }

    void stretch(unsigned cycles) { tally_ -= cycles * cycle_unit; }
    void idle(unsigned cycles) { stretch(cycles); }

    unsigned fetch(Word16 /*address*/) {
        tally_ += fetch_cost;
        return static_cast<unsigned>(*code_++);
    }
    unsigned read_operand(Word16 /*address*/) {
        stretch(3);
        return static_cast<unsigned>(*code_++);
    }

    unsigned read(std::size_t address) {
        stretch(3);
        const std::byte* const page = read_pages_[address / AddressSpace::page_size];
        if (page == nullptr) [[unlikely]] {
            abandoned_ = true;
            return 0;
        }
        return static_cast<unsigned>(page[address % AddressSpace::page_size]);
    }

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
    const std::byte* code_;
    Tally tally_;
    bool abandoned_ = false;
    bool disturbed_ = false;
};

/// What the loop keeps in host registers. Each `run_` function is false if the loop must end.
struct FastLoop::Pass {
    Z80& cpu;
    const std::byte* const* read_pages;
    const std::byte* const* instructions;
    std::size_t pc;  // At full width, it is an index as it stands.
    Tally tally;
    const std::byte* code = nullptr;

    /// Once `fetches` opcodes and prefixes have been read.
    [[nodiscard]] Execution<Bus> begin(unsigned fetches) const {
        return {cpu.registers_,
                {cpu, read_pages, code + fetches, tally + fetches * fetch_cost},
                static_cast<unsigned>(pc) + fetches};
    }

    bool end(Execution<Bus>& execution) {
        if (execution.bus().abandoned()) [[unlikely]] {
            return false;
        }
        execution.finish();
        pc = execution.pc();
        tally = execution.bus().tally();
        return tally >= 0 && !execution.bus().was_disturbed();
    }

    template <unsigned opcode>
    SPROCKET_FLATTEN bool run_plain() {
        if constexpr (opcode == bits_prefix) {
            return run_prefixed<Table::bits>(opcode);
        } else if constexpr (opcode == extended_prefix) {
            return run_prefixed<Table::extended>(opcode);
        } else {
            Execution<Bus> execution = begin(1);
            execution.execute<opcode>();
            return end(execution);
        }
    }

    enum class Table { bits, extended, indexed };

    template <Table table, unsigned opcode>
    SPROCKET_FLATTEN bool run_in(unsigned prefix) {
        Execution<Bus> execution = begin(2);
        if constexpr (table == Table::bits) {
            execution.execute_bits(opcode);
        } else if constexpr (table == Table::extended) {
            execution.execute_extended(opcode);
        } else if constexpr (is_index_prefix(opcode) || opcode == extended_prefix) {
            return false;  // A chain of prefixes.
        } else {
            execution.take_index_prefix(prefix);
            execution.execute<opcode>();
        }
        return end(execution);
    }

    template <Table table>
    bool run_prefixed(unsigned prefix) {  // NOLINT(readability-function-size): a case for each opcode.
#define SPROCKET_RUN(OPCODE) return run_in<table, (OPCODE)>(prefix)
        switch (static_cast<unsigned>(code[1])) {
            SPROCKET_CASES_256(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
    }

    bool run_instruction() {  // NOLINT(readability-function-size): a case for each opcode.
        code = instructions[pc];
#define SPROCKET_RUN(OPCODE)                \
    if constexpr (!is_index_prefix(OPCODE)) \
    return run_plain<(OPCODE)>()
        switch (static_cast<unsigned>(code[0])) {
            SPROCKET_CASES_256(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
        return run_prefixed<Table::indexed>(static_cast<unsigned>(code[0]));  // IX and IY share its code.
    }
};

SPROCKET_FLATTEN Cycle FastLoop::run(Z80& cpu, Cycle budget) {
    cpu.fast_loop_end_ = cpu.cycle() + budget;
    Pass pass{cpu, cpu.memory_.read_pages(), cpu.code_.instructions(), cpu.registers_.pair(place::pc),
              (budget - 1) * cycle_unit};
    while (pass.run_instruction()) {
    }
    cpu.registers_.set_pair(place::pc, static_cast<Word16>(pass.pc));
    cpu.registers_.count_refreshes(pass.tally & (cycle_unit - 1));
    return budget - 1 - (pass.tally >> refresh_bits);
}

}  // namespace sprocket::z80
