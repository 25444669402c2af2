#include "cpu/i8085/fast_loop.hpp"

#include "cpu/i8085/execution.hpp"
#include "cpu/i8085/fast_bus.hpp"

namespace sprocket::i8085 {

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

SPROCKET_FLATTEN bool FastLoop::run_pass(Cycle budget) {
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

}  // namespace sprocket::i8085
