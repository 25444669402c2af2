#include "cpu/pdp15/fast_loop.hpp"

#include "core/opcode_switch.hpp"
#include "cpu/pdp15/execution.hpp"

namespace sprocket::pdp15 {
namespace {

struct Surroundings {
    std::byte* cells;
    const std::uint8_t* bars;
    Options options;
    /// With less than this left, there may be no time for the EAE.
    Cycle least_for_eae;
    /// The start of the PC's page or bank, which only a jump changes.
    std::size_t page = 0;
};

template <bool bank_mode>
class PlainBus {
public:
    static constexpr bool is_plain = true;

    PlainBus(const Surroundings& surroundings, std::size_t field) : around_(surroundings), field_(field) {}

    [[nodiscard]] static bool is_bank_mode(const ControlRegisters& /*control*/) { return bank_mode; }
    [[nodiscard]] Options options() const { return around_.options; }
    [[nodiscard]] std::size_t direct_address() const { return around_.page + field_; }
    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] Cycle elapsed() const { return elapsed_; }

    void abandon() { abandoned_ = true; }
    void spend(Phase /*phase*/, Cycle cycles) { elapsed_ += cycles; }

    Word read(Phase /*phase*/, std::size_t address) {
        return reach(address) ? CoreMap::load(around_.cells, address) : 0;
    }

    void write(Phase /*phase*/, std::size_t address, Word value) {
        if (reach(address)) {
            CoreMap::store(around_.cells, address, value);
        }
    }

    Word increment(Phase /*phase*/, std::size_t address) {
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
    static constexpr std::size_t none = ~std::size_t{0};

    bool reach(std::size_t address) {
        elapsed_ += timing::major_state;
        if ((around_.bars[address] & CoreMap::not_plain) != 0) [[unlikely]] {
            abandoned_ = true;
        }
        return !abandoned_;
    }

    Word add(std::size_t address, Word addend) {
        const Word sum = (CoreMap::load(around_.cells, address) + addend) & word_mask;
        CoreMap::store(around_.cells, address, sum);
        return sum;
    }

    const Surroundings& around_;
    std::size_t field_;
    Cycle elapsed_ = timing::major_state;  // The fetch.
    std::size_t counted_ = none;
    bool abandoned_ = false;
};

template <bool bank_mode>
void note_page(Surroundings& surroundings, std::size_t pc) {
    surroundings.page = pc & ~(bank_mode ? bank_mask : page_mask);
}

/// Runs an instruction whose top six bits are `top`. False if it was abandoned, or was the last.
template <bool bank_mode, Word top>
SPROCKET_FLATTEN bool run_word(WorkingRegisters& registers, ControlRegisters& control,
                               Surroundings& surroundings, Word word, std::size_t& pc, Cycle& remaining) {
    constexpr Opcode opcode = opcode_of(top << 12);
    if (opcode == Opcode::eae && remaining < surroundings.least_for_eae) [[unlikely]] {
        return false;
    }
    PlainBus<bank_mode> bus(surroundings,
                            std::size_t{word} - (top << 12 & ~(bank_mode ? bank_mask : page_mask)));
    if (!Execution(registers, control, bus).template run_fetched<opcode>((word & page_mask) | top << 12, pc))
        [[unlikely]] {
        bus.undo();
        return false;
    }
    if constexpr (opcode == Opcode::cal || opcode == Opcode::jms || opcode == Opcode::jmp) {
        note_page<bank_mode>(surroundings, pc);
    }
    remaining -= bus.elapsed();
    return remaining >= 0;
}

/// Runs until `remaining` is below zero, which needs no comparison, or an instruction is abandoned. Each case
/// goes straight to the next, which costs a third less than a switch.
template <bool bank_mode>
[[gnu::noinline]] SPROCKET_FLATTEN Cycle run_in_mode(Registers& all, const CoreMap& core, Options options,
                                                     Cycle remaining, Cycle slack) {
    WorkingRegisters registers = all;  // A copy, which no store to memory can alias.
    std::size_t pc = registers.pc;
    Surroundings surroundings{core.cells(), core.bars(), options, timing::longest_instruction - slack};
    note_page<bank_mode>(surroundings, pc);
    Word word = 0;

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#define SPROCKET_ADDRESS(TOP) &&case_##TOP,
    static const std::array<const void*, 64> cases{SPROCKET_EACH_OF_64(SPROCKET_ADDRESS)};
#define SPROCKET_NEXT                              \
    if (surroundings.bars[pc] != 0) [[unlikely]] { \
        goto done;                                 \
    }                                              \
    word = CoreMap::load(surroundings.cells, pc);  \
    goto* cases[word >> 12];
#define SPROCKET_RUN(TOP)                                                                               \
    case_##TOP                                                                                          \
        : if (!run_word<bank_mode, (TOP)>(registers, all.control, surroundings, word, pc, remaining)) { \
        goto done;                                                                                      \
    }                                                                                                   \
    SPROCKET_NEXT

    SPROCKET_NEXT
    SPROCKET_EACH_OF_64(SPROCKET_RUN)
#undef SPROCKET_RUN
#undef SPROCKET_NEXT
#undef SPROCKET_ADDRESS
#pragma GCC diagnostic pop

done:
    registers.pc = static_cast<Address>(pc);
    static_cast<WorkingRegisters&>(all) = registers;
    return remaining;
}

}  // namespace

Cycle run_fast_loop(Registers& registers, const CoreMap& core, Options options, Cycle budget, Cycle slack) {
    const auto run = registers.control.is_bank_mode ? run_in_mode<true> : run_in_mode<false>;
    return budget - 1 - run(registers, core, options, budget - 1, slack);
}

}  // namespace sprocket::pdp15
