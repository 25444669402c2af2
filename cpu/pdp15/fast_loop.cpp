#include "cpu/pdp15/fast_loop.hpp"

#include <utility>

#include "cpu/dispatch.hpp"
#include "cpu/pdp15/execution.hpp"
#include "cpu/pdp15/pdp15.hpp"

namespace sprocket::pdp15 {

template <FastLoop::Addressing addressing>
class FastLoop::Bus {
public:
    static constexpr bool is_plain = true;
    static constexpr bool may_auto_increment = addressing.may_auto_increment;

    Bus(const Pdp15& cpu, std::byte* cells) : cpu_(cpu), cells_(cells) {}

    [[nodiscard]] static bool is_bank_mode(const ControlRegisters& /*control*/) {
        return addressing.is_bank_mode;
    }
    [[nodiscard]] Options options() const { return cpu_.options_; }
    [[nodiscard]] bool abandoned() const { return abandoned_; }
    [[nodiscard]] bool has_named_a_device() const { return has_named_a_device_; }
    [[nodiscard]] Cycle elapsed() const { return elapsed_; }

    void abandon() { abandoned_ = true; }
    void spend(Phase /*phase*/, Cycle cycles) { elapsed_ += cycles; }

    Word read(Phase /*phase*/, std::size_t address) {
        return reach(address) ? CoreMap::load(cells_, address) : 0;
    }

    void write(Phase /*phase*/, std::size_t address, Word value) {
        if (reach(address)) {
            CoreMap::store(cells_, address, value);
        }
    }

    Word increment(Phase /*phase*/, std::size_t address) {
        if (!reach(address)) {
            return 0;
        }
        counted_ = address;
        return add(address, 1);
    }

    static void begin_iot(Word /*word*/) {}
    IotOutcome device_iot(Word word, Word /*ac*/) {
        const std::optional<bool> skips = cpu_.test(word);
        abandoned_ = !skips || cpu_.io_.is_watched(word >> 6 & 077, false);
        has_named_a_device_ = cpu_.slot_for(word).device != nullptr;
        return {skips.value_or(false)};
    }
    void end_iot(Cycle length) { elapsed_ += length; }
    // No test needs these.
    [[nodiscard]] static Word requested_levels() { return 0; }
    [[nodiscard]] static Word status_word() { return 0; }
    static void clear_flags() {}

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
        if (!std::exchange(is_next_plain_, false) && !cpu_.core_.is_plain(address)) [[unlikely]] {
            abandoned_ = true;
        }
        return !abandoned_;
    }

    Word add(std::size_t address, Word addend) {
        const Word sum = (CoreMap::load(cells_, address) + addend) & word_mask;
        CoreMap::store(cells_, address, sum);
        return sum;
    }

    const Pdp15& cpu_;
    std::byte* cells_;
    Cycle elapsed_ = timing::major_state;  // The fetch.
    std::size_t counted_ = none;
    bool is_next_plain_ = addressing.is_first_direct;
    bool abandoned_ = false;
    bool has_named_a_device_ = false;
};

/// `left` is the budget less one, so that its sign says when to stop. Each function gives what is left at the
/// chain's end. At full width, `pc` is an index as it stands.
struct FastLoop::Chain {
    /// A handler is chosen by all of an instruction but its last two octal digits.
    static constexpr unsigned unread_bits = 6;

    struct Table;
    using Handler = Cycle (*)(Pdp15& cpu, std::size_t pc, Cycle left, Word ac, std::byte* cells,
                              const Table& all);
    struct Table {
        std::array<Handler, (word_mask >> unread_bits) + 1> handlers;
    };
    static const Table in_page_mode;
    static const Table in_bank_mode;

    /// The working registers, of which the busiest are in the host's.
    struct Working {
        std::size_t pc;
        Word ac;
        Word &link, &mq, &sc, &xr, &lr;
        Word deferral = 0;
    };

    /// Out of line, it leaves each handler free to keep its arguments where they are.
    [[gnu::noinline]] static Cycle stop(Pdp15& cpu, std::size_t pc, Cycle left, Word ac) {
        cpu.registers_.pc = static_cast<Address>(pc);
        cpu.registers_.ac = ac;
        return left;
    }

    static Cycle go_on(Pdp15& cpu, std::size_t pc, Cycle left, Word ac, std::byte* cells, const Table& all) {
        if (left < 0 || cpu.core_.has_any_bar(pc)) [[unlikely]] {
            return go_on_warily(cpu, pc, left, ac, cells, all);
        }
        return all.handlers[CoreMap::load(cells, pc) >> unread_bits](cpu, pc, left, ac, cells, all);
    }

    /// A handler trusts the cell that its instruction names. Where part of the bank is barred, that is tested
    /// here.
    [[gnu::noinline]] static Cycle go_on_warily(Pdp15& cpu, std::size_t pc, Cycle left, Word ac,
                                                std::byte* cells, const Table& all) {
        if (left < 0 || !cpu.core_.may_start_at(pc)) {
            return stop(cpu, pc, left, ac);
        }
        const Word word = CoreMap::load(cells, pc);
        const std::size_t field_mask = cpu.registers_.control.is_bank_mode ? bank_mask : page_mask;
        if (has_address(word) && !cpu.core_.is_plain((pc & ~field_mask) | (word & field_mask))) {
            return stop(cpu, pc, left, ac);
        }
        return all.handlers[word >> unread_bits](cpu, pc, left, ac, cells, all);
    }

    /// Runs an instruction whose `known` bits are those of `pattern`.
    template <Addressing addressing, Word known, Word pattern>
    SPROCKET_FLATTEN static Cycle run(Pdp15& cpu, std::size_t pc, Cycle left, Word ac, std::byte* cells,
                                      const Table& all) {
        constexpr Opcode opcode = opcode_of(pattern);
        constexpr bool may_be_long = opcode == Opcode::eae && eae_function_of(pattern) != EaeFunction::set_up;
        Notes& notes = cpu.fast_notes_;
        if (may_be_long && left < notes.least_for_eae) [[unlikely]] {
            return stop(cpu, pc, left, ac);
        }
        Registers& r = cpu.registers_;
        Working working{pc, ac, r.link, r.mq, r.sc, r.xr, r.lr};
        Bus<addressing> bus(cpu, cells);
        const Word word = (CoreMap::load(cells, pc) & word_mask & ~known) | pattern;
        if (!Execution(working, r.control, bus).template run_fetched<opcode>(word)) [[unlikely]] {
            bus.undo();
            return stop(cpu, pc, left, ac);
        }
        notes.before_last = left;
        left -= bus.elapsed();
        if (working.deferral != 0) {
            r.deferral = working.deferral;
            notes.after_deferring = left;
        }
        if (bus.has_named_a_device()) {
            notes.after_iot = left;
        }
        return go_on(cpu, working.pc, left, working.ac, cells, all);
    }

    static constexpr bool has_address(Word word) { return opcode_of(word) < Opcode::eae; }

    static constexpr Addressing addressing_of(Word word, bool bank_mode) {
        if (!has_address(word) || opcode_of(word) == Opcode::cal) {
            return {.is_bank_mode = bank_mode && has_address(word)};
        }
        const bool is_indirect = (word & indirect_bit) != 0;
        const bool may_auto_increment = is_indirect && (word & page_mask) >> unread_bits == 0;
        return {bank_mode, may_auto_increment,
                is_indirect ? !may_auto_increment : bank_mode || (word & index_bit) == 0};
    }

    /// The bits that are worth a handler for each of their values.
    static constexpr Word telling_bits(Word word) {
        const bool has_top_bit = (word & indirect_bit) != 0;
        switch (opcode_of(word)) {
            case Opcode::cal: return 0760000;
            case Opcode::xct: return 0740000;
            case Opcode::eae: return 0777700;
            case Opcode::iot: return has_top_bit ? 0777000 : 0760000;
            case Opcode::operate: return has_top_bit ? 0760000 : 0777700;
            default: return 0770000;
        }
    }

    template <bool bank_mode>
    static consteval Table table_for() {
        return {table_of<std::tuple_size_v<decltype(Table::handlers)>>([]<unsigned top>() -> Handler {
            constexpr Word word = top << unread_bits;
            return run<addressing_of(word, bank_mode), telling_bits(word), word & telling_bits(word)>;
        })};
    }
};

constinit const FastLoop::Chain::Table FastLoop::Chain::in_page_mode = table_for<false>();
constinit const FastLoop::Chain::Table FastLoop::Chain::in_bank_mode = table_for<true>();

Cycle FastLoop::run(Pdp15& cpu, Cycle budget, Cycle slack) {
    const Cycle at_first = std::min(budget, longest_chain * timing::major_state) - 1;
    Registers& r = cpu.registers_;
    Notes& notes = cpu.fast_notes_;
    notes = {.least_for_eae = timing::longest_instruction - slack, .after_deferring = at_first};
    const Cycle left = Chain::go_on(cpu, r.pc, at_first, r.ac, cpu.core_.cells(),
                                    r.control.is_bank_mode ? Chain::in_bank_mode : Chain::in_page_mode);
    // A deferral lasts for two instructions at most, so it is counted down only here.
    if (left != notes.after_deferring) {
        r.deferral = notes.before_last == notes.after_deferring ? r.deferral >> 1 : 0;
    }
    if (notes.after_iot) {
        cpu.last_iot_ = cpu.cycle_ + at_first - *notes.after_iot;
    }
    return at_first - left;
}

}  // namespace sprocket::pdp15
