#include "cpu/cp1600/fast_loop.hpp"

#include "cpu/cp1600/execution.hpp"
#include "cpu/dispatch.hpp"

namespace sprocket::cp1600 {
namespace {

constexpr Word halt_opcode = 0;
constexpr Cycle fetch_cycles = 4;

}  // namespace

/// Once inlined, its cycle count is a constant.
class FastLoop::Bus : public QuickAccesses<Word16> {
public:
    /// The opcode at `code` has been fetched.
    Bus(FastLoop& loop, const std::byte* code, Cycle left)
        : QuickAccesses(loop.memory_, code + sizeof(Word16)), loop_(loop), left_(left) {}

    [[nodiscard]] Cycle elapsed() const { return elapsed_; }

    void idle(unsigned cycles) { elapsed_ += cycles; }
    void await_ready() { ++elapsed_; }
    void put_address(std::size_t address) {
        address_ = address;
        is_in_instruction_ = false;
        ++elapsed_;
    }
    void put_pc(Word16 /*address*/) {
        is_in_instruction_ = true;
        ++elapsed_;
    }
    void follow_address() {
        address_ = read();
        is_in_instruction_ = false;
    }

    Word16 read() {
        ++elapsed_;
        return is_in_instruction_ ? next_of_instruction() : load(address_);
    }
    void write(Word16 value) {
        elapsed_ += 2;
        store(address_, value);
    }

    void sample_requests() {}
    void unmask_interrupts() { abandoned_ = abandoned_ || loop_.has_masked_request_; }
    void halt() { abandoned_ = true; }
    void pulse(Pulse /*pin*/) { abandoned_ = true; }
    /// A private flag is left to the tracing loop, which can skip a wait for it.
    bool external_condition(unsigned number) {
        const Input& pin = loop_.external_conditions_[number];
        const Cycle cycle = loop_.last_start_ - left_ + elapsed_ - 1;
        const bool is_too_early = pin.is_shared() && cycle >= loop_.horizon_;
        loop_.contact_ = is_too_early ? cycle : 0;
        abandoned_ = is_too_early || !pin.is_shared();
        return !abandoned_ && pin.level();
    }

private:
    FastLoop& loop_;
    Cycle left_;
    std::size_t address_ = 0;
    bool is_in_instruction_ = false;
    Cycle elapsed_ = fetch_cycles;
};

/// `left` is the budget less one, so that its sign says when to stop. Each function gives what is left at the
/// chain's end. At full width, `pc` is an index as it stands.
struct FastLoop::Chain {
    struct Table;
    using Handler = Cycle (*)(Registers& registers, std::size_t pc, Cycle left, const std::byte* code,
                              FastLoop& loop, const Table& table);
    struct Table {
        std::array<Handler, opcode_count> handlers;
    };
    static const Table table;

    static unsigned opcode_at(const std::byte* code) { return Bus::cell_at(code) % opcode_count; }

    static Cycle stop(Registers& registers, std::size_t pc, Cycle left) {
        registers.r[program_counter] = static_cast<Word16>(pc);
        return left;
    }

    static Cycle go_on(Registers& registers, std::size_t pc, Cycle left, FastLoop& loop, const Table& all) {
        if (left < 0) [[unlikely]] {
            return stop(registers, pc, left);
        }
        const std::byte* const code = loop.memory_.instruction_at(pc);
        return all.handlers[opcode_at(code)](registers, pc, left, code, loop, all);
    }

    template <unsigned opcode>
    SPROCKET_FLATTEN static Cycle run(Registers& registers, std::size_t pc, Cycle left, const std::byte* code,
                                      FastLoop& loop, const Table& all) {
        Bus bus(loop, code, left);
        Execution execution(registers, bus, static_cast<Word16>(pc + 1), false);
        execution.template execute<group_of(opcode)>(opcode);
        if (bus.abandoned()) [[unlikely]] {
            return stop(registers, pc, left);
        }
        return go_on(registers, execution.pc(), left - bus.elapsed(), loop, all);
    }

    /// Runs SDBD and the read after it together, so that no other handler tests the D flag.
    SPROCKET_FLATTEN static Cycle run_prefixed(Registers& registers, std::size_t pc, Cycle left,
                                               const std::byte* /*code*/, FastLoop& loop, const Table& all) {
        const std::byte* const code = loop.memory_.instruction_at(pc + 1);
        if (left < fetch_cycles || group_of(opcode_at(code)) != Group::load) {
            return stop(registers, pc, left);
        }
        Bus bus(loop, code, left - fetch_cycles);
        Execution execution(registers, bus, static_cast<Word16>(pc + 2), true);
        execution.execute<Group::load>(opcode_at(code));
        if (bus.abandoned()) {
            return stop(registers, pc, left);
        }
        return go_on(registers, execution.pc(), left - fetch_cycles - bus.elapsed(), loop, all);
    }
};

constinit const FastLoop::Chain::Table FastLoop::Chain::table{table_of<opcode_count>(
    []<unsigned opcode>() -> Handler { return opcode == sdbd_opcode ? run_prefixed : run<opcode>; })};

FastLoop::FastLoop(const AddressSpace& memory, const std::deque<Input>& external_conditions)
    : external_conditions_(external_conditions), memory_(memory, halt_opcode) {}

Cycle FastLoop::run(Registers& registers, Cycle budget, bool has_masked_request, Cycle now, Cycle horizon) {
    memory_.update();
    has_masked_request_ = has_masked_request;
    const Cycle left = std::min(budget, longest_chain * fetch_cycles) - 1;
    last_start_ = now + left;
    horizon_ = horizon;
    return left - Chain::go_on(registers, registers.r[program_counter], left, *this, Chain::table);
}

}  // namespace sprocket::cp1600
