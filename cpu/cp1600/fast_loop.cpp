#include "cpu/cp1600/fast_loop.hpp"

#include <cstring>

#include "core/opcode_switch.hpp"
#include "cpu/cp1600/execution.hpp"

namespace sprocket::cp1600 {
namespace {

struct Surroundings {
    const std::byte* const* read_pages;
    std::byte* const* write_pages;
    const OpcodeMasks* masks;
    bool masked_request;
};

/// A bus of plain memory alone. Once inlined, its cycle count is a constant.
class PlainBus {
public:
    explicit PlainBus(const Surroundings& surroundings) : surroundings_(surroundings) {}

    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] Cycle elapsed() const { return elapsed_; }

    void idle(unsigned cycles) { elapsed_ += cycles; }
    void await_ready() { ++elapsed_; }
    void put_address(std::size_t address) {
        address_ = address;
        ++elapsed_;
    }
    void follow_address() { address_ = read(); }

    Word16 read() {
        ++elapsed_;
        Word16 value = 0;
        if (const std::byte* page = surroundings_.read_pages[page_number()]; page != nullptr) [[likely]] {
            std::memcpy(&value, page + offset_in_page(), sizeof value);
        } else {
            abandoned_ = true;
        }
        return value;
    }

    void write(Word16 value) {
        elapsed_ += 2;
        if (std::byte* page = surroundings_.write_pages[page_number()]; page != nullptr && !abandoned_)
            [[likely]] {
            std::memcpy(page + offset_in_page(), &value, sizeof value);
        } else {
            abandoned_ = true;
        }
    }

    void sample_requests() {}
    void unmask_interrupts() { abandoned_ = abandoned_ || surroundings_.masked_request; }
    void halt() { abandoned_ = true; }
    void pulse(Pulse /*pin*/) { abandoned_ = true; }
    bool external_condition(unsigned /*number*/) {
        abandoned_ = true;
        return false;
    }

private:
    [[nodiscard]] std::size_t page_number() const { return address_ / AddressSpace::page_size; }
    [[nodiscard]] std::size_t offset_in_page() const {
        return address_ % AddressSpace::page_size * sizeof(Word16);
    }

    const Surroundings& surroundings_;
    std::size_t address_ = 0;
    Cycle elapsed_ = 0;
    bool abandoned_ = false;
};

constexpr unsigned fetch_cycles = 4;

struct Outcome {
    Word16 pc;
    Cycle cycles;  // Zero if the instruction was abandoned.
};

/// Runs SDBD and the read at `pc` together, so that the loop itself never tests the D flag.
[[gnu::noinline]] SPROCKET_FLATTEN Outcome run_prefixed(Registers& registers, Surroundings surroundings,
                                                        Word16 pc) {
    PlainBus bus(surroundings);
    Execution execution(registers, bus, pc, true);
    const unsigned opcode = surroundings.masks->opcode_of(execution.fetch(), pc);
    if (bus.abandoned() || group_of(opcode) != Group::load) {
        return {};
    }
    execution.execute<Group::load>(opcode);
    return bus.abandoned() ? Outcome{} : Outcome{execution.pc(), fetch_cycles + bus.elapsed()};
}

/// Runs the instruction whose opcode has been read at `pc`. False if it was abandoned, or was the last.
template <unsigned opcode>
SPROCKET_FLATTEN bool run_opcode(Registers& registers, const Surroundings& surroundings, std::size_t& pc,
                                 Cycle& remaining) {
    const auto next = static_cast<Word16>(pc + 1);
    Outcome outcome{};
    if constexpr (opcode == sdbd_opcode) {
        if (remaining >= fetch_cycles) {
            outcome = run_prefixed(registers, surroundings, next);
        }
        if (outcome.cycles == 0) {
            return false;
        }
    } else {
        PlainBus bus(surroundings);
        Execution execution(registers, bus, next, false);
        execution.template execute<group_of(opcode)>(opcode);
        if (bus.abandoned()) [[unlikely]] {
            return false;
        }
        outcome = {execution.pc(), fetch_cycles + bus.elapsed()};
    }
    pc = outcome.pc;
    remaining -= outcome.cycles;
    return remaining >= 0;
}

/// Runs until `remaining` is below zero, which needs no comparison, or an instruction is abandoned.
// NOLINTNEXTLINE(readability-function-size): a case for each opcode.
void run_opcodes(Registers& registers, const Surroundings& surroundings, std::size_t& pc, Cycle& remaining) {
    for (;;) {
        PlainBus bus(surroundings);
        bus.put_address(pc);
        const unsigned opcode = surroundings.masks->opcode_of(bus.read(), pc);
        if (bus.abandoned()) [[unlikely]] {
            return;
        }
#define SPROCKET_RUN(OPCODE)                                           \
    if (!run_opcode<(OPCODE)>(registers, surroundings, pc, remaining)) \
    return
        switch (opcode) {
            SPROCKET_CASES_1024(SPROCKET_RUN)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
    }
}

}  // namespace

SPROCKET_FLATTEN Cycle run_fast_loop(Registers& registers, const AddressSpace& memory,
                                     const OpcodeMasks& masks, Cycle budget, bool masked_request) {
    std::size_t pc = registers.r[program_counter];  // At full width, it is an index as it stands.
    Cycle remaining = budget - 1;
    run_opcodes(registers, {memory.read_pages(), memory.write_pages(), &masks, masked_request}, pc,
                remaining);
    registers.r[program_counter] = static_cast<Word16>(pc);
    return budget - 1 - remaining;
}

}  // namespace sprocket::cp1600
