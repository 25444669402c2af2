#include "cpu/i8085/fast_loop.hpp"

#include "cpu/dispatch.hpp"
#include "cpu/i8085/execution.hpp"
#include "cpu/i8085/fast_bus.hpp"

namespace sprocket::i8085 {

/// `left` is the budget less one, so that its sign says when to stop. Each function is false if the chain
/// ended at an instruction that was abandoned. At full width, `pc` is an index as it stands.
struct FastLoop::Chain {
    struct Table;
    using Handler = bool (*)(I8085& cpu, std::size_t pc, Cycle left, const std::byte* code, FastLoop& loop,
                             const Table& all);
    struct Table {
        std::array<Handler, 256> handlers;
    };
    static const Table table;

    static void stop(I8085& cpu, std::size_t pc, Cycle left, const FastLoop& loop) {
        cpu.registers_.set_pair(place::pc, static_cast<Word16>(pc));
        cpu.cycle_ = cpu.step_start_ = loop.budget_end_ - 1 - left;
    }

    static bool go_on(I8085& cpu, std::size_t pc, Cycle left, FastLoop& loop, const Table& all) {
        const std::byte* const code = cpu.quick_memory_.instruction_at(pc);
        return all.handlers[Bus::cell_at(code)](cpu, pc, left, code, loop, all);
    }

    template <unsigned opcode>
    SPROCKET_FLATTEN static bool run(I8085& cpu, std::size_t pc, Cycle left, const std::byte* code,
                                     FastLoop& loop, const Table& all) {
        Execution<Bus> execution(cpu.registers_, {loop, cpu, code + 1, left}, static_cast<unsigned>(pc) + 1);
        execution.execute<opcode>();
        const Bus& bus = execution.bus();
        if (bus.abandoned()) [[unlikely]] {
            stop(cpu, pc, left, loop);
            return false;
        }
        if (bus.left() < 0 || bus.was_disturbed()) [[unlikely]] {
            stop(cpu, execution.pc(), bus.left(), loop);
            return true;
        }
        return go_on(cpu, execution.pc(), bus.left(), loop, all);
    }
};

constinit const FastLoop::Chain::Table FastLoop::Chain::table{
    table_of<256>([]<unsigned opcode>() -> Handler { return run<opcode>; })};

bool FastLoop::run_pass(Cycle budget) {
    budget = std::min<Cycle>(budget, longest_chain * short_fetch_length);
    budget_end_ = cpu_.cycle_ + budget;
    limit_ = cpu_.allowance_.limit;
    cpu_.is_disturbed_ = false;
    const bool is_whole =
        Chain::go_on(cpu_, cpu_.registers_.pair(place::pc), budget - 1, *this, Chain::table);
    if (requests_ != 0 && is_whole) {
        cpu_.step_ = step_granting(requests_ & cpu_.registers_.heeded(), Step::instruction);
    }
    return is_whole;
}

}  // namespace sprocket::i8085
