#include "cpu/pdp15/fast_loop.hpp"

#include "core/opcode_switch.hpp"
#include "cpu/pdp15/execution.hpp"

namespace sprocket::pdp15 {
namespace {

struct Surroundings {
    std::byte* cells;
    const std::uint8_t* bars;
    Options options;
};

template <bool bank_mode>
class PlainBus {
public:
    static constexpr bool is_plain = true;

    explicit PlainBus(const Surroundings& surroundings) : around_(surroundings) {}

    [[nodiscard]] static bool is_bank_mode(const ControlRegisters& /*control*/) { return bank_mode; }
    [[nodiscard]] Options options() const { return around_.options; }
    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] Cycle elapsed() const { return elapsed_; }

    void abandon() { abandoned_ = true; }
    void spend(Phase /*phase*/, Cycle cycles) { elapsed_ += cycles; }

    Word read(Phase /*phase*/, Address address) {
        return reach(address) ? CoreMap::load(around_.cells, address) : 0;
    }

    void write(Phase /*phase*/, Address address, Word value) {
        if (reach(address)) {
            CoreMap::store(around_.cells, address, value);
        }
    }

    Word increment(Phase /*phase*/, Address address) {
        if (!reach(address)) {
            return 0;
        }
        counted_ = address;
        return add(address, 1);
    }

    /// A pointer is counted up before its target can be found barred.
    void undo() {
        if (counted_ != none) {
            add(counted_, word_mask);
        }
    }

private:
    static constexpr Address none = ~Address{0};

    bool reach(Address address) {
        elapsed_ += timing::major_state;
        if ((around_.bars[address] & CoreMap::not_plain) != 0) [[unlikely]] {
            abandoned_ = true;
        }
        return !abandoned_;
    }

    Word add(Address address, Word addend) {
        const Word sum = (CoreMap::load(around_.cells, address) + addend) & word_mask;
        CoreMap::store(around_.cells, address, sum);
        return sum;
    }

    const Surroundings& around_;
    Cycle elapsed_ = timing::major_state;  // The fetch.
    Address counted_ = none;
    bool abandoned_ = false;
};

/// Runs an instruction whose top six bits are `top`. False if it was abandoned, or was the last.
template <bool bank_mode, Word top>
SPROCKET_FLATTEN bool run_word(WorkingRegisters& registers, ControlRegisters& control,
                               const Surroundings& surroundings, Word word, Cycle& remaining) {
    if (word >> 12 != top) {
        __builtin_unreachable();
    }
    PlainBus<bank_mode> bus(surroundings);
    if (!Execution(registers, control, bus)
             .template run_fetched<opcode_of(top << 12)>((word & page_mask) | top << 12)) [[unlikely]] {
        bus.undo();
        return false;
    }
    remaining -= bus.elapsed();
    return remaining >= 0;
}

/// Runs until `remaining` is below zero, which needs no comparison, or an instruction is abandoned.
template <bool bank_mode>
void run_words(WorkingRegisters& registers, ControlRegisters& control, const Surroundings& surroundings,
               Cycle& remaining) {
    while (surroundings.bars[registers.pc] == 0) {
        const Word word = CoreMap::load(surroundings.cells, registers.pc);
#define SPROCKET_RUN(TOP)                                                               \
    if (!run_word<bank_mode, (TOP)>(registers, control, surroundings, word, remaining)) \
    return
        switch (word >> 12) {
            SPROCKET_CASES_64(SPROCKET_RUN, 0)
            default: __builtin_unreachable();
        }
#undef SPROCKET_RUN
    }
}

template <bool bank_mode>
[[gnu::noinline]] SPROCKET_FLATTEN Cycle run_in_mode(Registers& registers, const Surroundings surroundings,
                                                     Cycle budget) {
    WorkingRegisters working = registers;  // A copy, which no store to memory can alias.
    Cycle remaining = budget - 1;
    run_words<bank_mode>(working, registers.control, surroundings, remaining);
    static_cast<WorkingRegisters&>(registers) = working;
    return budget - 1 - remaining;
}

}  // namespace

Cycle run_fast_loop(Registers& registers, const CoreMap& core, Options options, Cycle budget) {
    const Surroundings surroundings{core.cells(), core.bars(), options};
    return registers.control.is_bank_mode ? run_in_mode<true>(registers, surroundings, budget)
                                          : run_in_mode<false>(registers, surroundings, budget);
}

}  // namespace sprocket::pdp15
