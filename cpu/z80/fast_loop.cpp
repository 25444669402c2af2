#include "cpu/z80/fast_loop.hpp"

#include "cpu/dispatch.hpp"
#include "cpu/z80/execution.hpp"
#include "cpu/z80/z80.hpp"

namespace sprocket::z80 {
namespace {

/// One count holds the cycles that remain and, below them, the refreshes so far. So an instruction adds a
/// single constant, and the sign of the sum says when to stop.
using Tally = std::int64_t;
constexpr unsigned refresh_bits = 16;
constexpr Tally cycle_unit = Tally{1} << refresh_bits;
static_assert(longest_chain + longest_instruction < cycle_unit);

constexpr Cycle fetch_cycles = 4;
constexpr Tally fetch_cost = 1 - fetch_cycles * cycle_unit;

}  // namespace

/// Once inlined, what it adds to the tally is a constant.
class FastLoop::Bus : public QuickAccesses<Byte> {
public:
    Bus(Z80& cpu, const std::byte* code, Tally tally)
        : QuickAccesses(cpu.quick_memory_, code), cpu_(cpu), tally_(tally) {}

    [[nodiscard]] bool was_disturbed() const { return disturbed_; }
    [[nodiscard]] Tally tally() const { return tally_; }
    static constexpr unsigned pc_step() { return 1; }

    void stretch(unsigned cycles) { tally_ -= cycles * cycle_unit; }
    void idle(unsigned cycles) { stretch(cycles); }

    unsigned fetch(Word16 /*address*/) {
        tally_ += fetch_cost;
        return next_of_instruction();
    }
    unsigned read_operand(Word16 /*address*/) {
        stretch(3);
        return next_of_instruction();
    }
    unsigned read(std::size_t address) {
        stretch(3);
        return load(address);
    }
    void write(Word16 address, Byte value) {
        stretch(3);
        store(address, value);
    }
    void write_two(Word16 first_address, Byte first, Word16 second_address, Byte second) {
        stretch(6);
        store_two(first_address, first, second_address, second);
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

    void defer_interrupt() {
        disturbed_ = cpu_.runs_ahead_;
        abandoned_ = abandoned_ || (!disturbed_ && cpu_.int_.level());
    }
    void halt() { abandoned_ = true; }
    bool admits_rare_instruction() {
        abandoned_ = true;
        return false;
    }
    void show_reti() {}

private:
    [[nodiscard]] Cycle last_cycle() const { return cpu_.fast_loop_end_ - (tally_ >> refresh_bits) - 2; }

    unsigned take(Z80::QuickAccess access) {
        abandoned_ = access.outcome == Z80::QuickAccess::Outcome::refused;
        disturbed_ = access.outcome == Z80::QuickAccess::Outcome::disturbing;
        return access.value;
    }

    Z80& cpu_;
    Tally tally_;
    bool disturbed_ = false;
};

/// Each function gives the tally at the chain's end. At full width, `pc` is an index as it stands.
struct FastLoop::Chain {
    enum class Kind { plain, bits, extended, indexed };

    struct Tables;
    using Handler = Tally (*)(Z80& cpu, std::size_t pc, Tally tally, const std::byte* code,
                              const Tables& all);
    using Table = std::array<Handler, 256>;
    struct Tables {
        Table plain;
        Table bits;
        Table extended;
        Table indexed;  // IX and IY share it.
    };
    static const Tables tables;

    static Tally stop(Z80& cpu, std::size_t pc, Tally tally) {
        cpu.registers_.set_pair(place::pc, static_cast<Word16>(pc));
        return tally;
    }

    static Tally go_on(Z80& cpu, std::size_t pc, Tally tally, const Tables& all) {
        if (tally < 0) [[unlikely]] {
            return stop(cpu, pc, tally);
        }
        const std::byte* const code = cpu.quick_memory_.instruction_at(pc);
        return all.plain[Bus::cell_at(code)](cpu, pc, tally, code, all);
    }

    template <Table Tables::*table>
    static Tally follow_prefix(Z80& cpu, std::size_t pc, Tally tally, const std::byte* code,
                               const Tables& all) {
        return (all.*table)[Bus::cell_at(code, 1)](cpu, pc, tally, code, all);
    }

    static Tally abandon(Z80& cpu, std::size_t pc, Tally tally, const std::byte* /*code*/,
                         const Tables& /*all*/) {
        return stop(cpu, pc, tally);
    }

    template <Kind kind, unsigned opcode>
    SPROCKET_FLATTEN static Tally run(Z80& cpu, std::size_t pc, Tally tally, const std::byte* code,
                                      const Tables& all) {
        constexpr unsigned fetches = kind == Kind::plain ? 1 : 2;
        Execution<Bus> execution(cpu.registers_, {cpu, code + fetches, tally + fetches * fetch_cost},
                                 static_cast<unsigned>(pc) + fetches);
        if constexpr (kind == Kind::bits) {
            execution.execute_bits(opcode);
        } else if constexpr (kind == Kind::extended) {
            execution.execute_extended(opcode);
        } else {
            if constexpr (kind == Kind::indexed) {
                execution.take_index_prefix(Bus::cell_at(code));
            }
            execution.execute<opcode>();
        }
        const Bus& bus = execution.bus();
        if (bus.abandoned()) [[unlikely]] {
            return stop(cpu, pc, tally);
        }
        execution.finish();
        if (bus.was_disturbed()) [[unlikely]] {
            return stop(cpu, execution.pc(), bus.tally());
        }
        return go_on(cpu, execution.pc(), bus.tally(), all);
    }

    template <Kind kind, unsigned opcode>
    static constexpr Handler handler_for() {
        if constexpr (kind == Kind::indexed && (is_index_prefix(opcode) || opcode == extended_prefix)) {
            return abandon;  // A chain of prefixes.
        } else if constexpr (kind == Kind::plain && opcode == bits_prefix) {
            return follow_prefix<&Tables::bits>;
        } else if constexpr (kind == Kind::plain && opcode == extended_prefix) {
            return follow_prefix<&Tables::extended>;
        } else if constexpr (kind == Kind::plain && is_index_prefix(opcode)) {
            return follow_prefix<&Tables::indexed>;
        } else {
            return run<kind, opcode>;
        }
    }

    template <Kind kind>
    static consteval Table table_for() {
        return table_of<256>([]<unsigned opcode>() { return handler_for<kind, opcode>(); });
    }
};

constinit const FastLoop::Chain::Tables FastLoop::Chain::tables{
    table_for<Kind::plain>(), table_for<Kind::bits>(), table_for<Kind::extended>(),
    table_for<Kind::indexed>()};

Cycle FastLoop::run(Z80& cpu, Cycle budget) {
    budget = std::min(budget, longest_chain * fetch_cycles);
    cpu.fast_loop_end_ = cpu.cycle() + budget;
    const Tally tally =
        Chain::go_on(cpu, cpu.registers_.pair(place::pc), (budget - 1) * cycle_unit, Chain::tables);
    cpu.registers_.count_refreshes(tally & (cycle_unit - 1));
    return budget - 1 - (tally >> refresh_bits);
}

}  // namespace sprocket::z80
