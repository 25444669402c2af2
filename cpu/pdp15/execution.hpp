#pragma once

#include "cpu/dispatch.hpp"
#include "cpu/pdp15/control.hpp"
#include "cpu/pdp15/eae.hpp"
#include "cpu/pdp15/register_operations.hpp"

namespace sprocket::pdp15 {

/// One instruction, as calls on a bus. `read`, `write` and `increment` each take a major state.
///
/// A bus that `is_plain` has only memory and flags to test, and is never used in user mode or after RES. It
/// abandons an instruction that needs more, which then changes no register. Any other bus is given a copy of
/// them.
template <typename Bus, typename Working = Registers>
class Execution {
public:
    /// At full width, an address is an index as it stands.
    using Place = std::conditional_t<Bus::is_plain, std::size_t, Address>;

    Execution(Working& registers, ControlRegisters& control, Bus& bus)
        : r_(registers), control_(control), bus_(bus), pc_(registers.pc) {}

    void run_next() {
        const Address where = pc_;
        const Word word = read(Phase::fetch, where, true);
        if (!has_failed()) {
            pc_ = following(where);
            run(word, where);
        }
    }

    /// Runs the word at `where` with the PC unchanged, as the API does. The link word of a JMS then records
    /// the mode that was interrupted.
    void run_out_of_line(Address where, bool interrupts_user) {
        interrupts_user_ = interrupts_user;
        run(read(Phase::fetch, where, true), where);
    }

    /// Runs `word` as if it had been fetched from `where`.
    void run(Word word, Address where) {
        constexpr int longest_chain = 8;
        const bool is_executed = opcode_of(word) == Opcode::xct;  // Then it counts as two instructions.
        for (int depth = 0; opcode_of(word) == Opcode::xct && !has_failed(); ++depth) {
            r_.deferral >>= as_bit(depth > 0);
            where = effective_address(word, where);
            if (depth > 0 && !is_privileged()) {
                finish();
                return;
            }
            if (depth == longest_chain) {
                control_.activity =
                    control_.activity == Activity::stopped ? Activity::stopped : Activity::chaining;
                control_.next_address = where;
                finish();
                return;
            }
            word = read(Phase::fetch, where, true);
        }
        if (!has_failed()) {
            r_.deferral >>= as_bit(is_executed);
            perform(opcode_of(word), word, where);
        }
        finish();
    }

    /// For a plain bus, which has fetched `word` itself. False if it was abandoned.
    template <Opcode opcode>
    bool run_fetched(Word word) {
        pc_ = following(r_.pc);
        perform(opcode, word, r_.pc);
        finish();
        return opcode != Opcode::xct && !has_failed();
    }

    /// A program interrupt, or a trap.
    void interrupt(Address cell, bool records_user_mode) {
        const Word link = link_word(records_user_mode);
        control_.is_user_mode = control_.enters_user_mode = control_.restores = control_.must_trap = false;
        if (cell == 0) {
            control_.interrupts_on = false;
            control_.active_levels |= bus_.options().has_api ? level_bit(3) : 0;
            r_.deferral = 0b11;
        }
        bus_.write(Phase::interrupt, cell, link);
        r_.pc = cell + 1;
    }

private:
    void perform(Opcode opcode, Word word, Place where) {
        switch (opcode) {
            case Opcode::cal: call_monitor(word); break;
            case Opcode::dac: write(effective_address(word, where), r_.ac); break;
            case Opcode::jms: call(effective_address(word, where)); break;
            case Opcode::dzm: write(effective_address(word, where), 0); break;
            case Opcode::isz: count(effective_address(word, where)); break;
            case Opcode::jmp: jump(effective_address(word, where)); break;
            case Opcode::xct: break;
            case Opcode::eae: extended_arithmetic(word); break;
            case Opcode::iot: index_group_or_iot(word); break;
            case Opcode::operate: operate(word); break;
            default: combine(opcode, read(Phase::execute, effective_address(word, where), false));
        }
    }

    void finish() {
        r_.pc = pc_;
        r_.deferral = deferral_ != 0 ? deferral_ : r_.deferral >> 1;
        if (!Bus::is_plain && control_.enters_user_mode && !was_iot_) {
            control_.is_user_mode = true;
            control_.enters_user_mode = false;
        }
    }

    // Addresses

    [[nodiscard]] Place field_mask() const { return bus_.is_bank_mode(control_) ? bank_mask : page_mask; }

    [[nodiscard]] Place direct_address(Word word, Place where) const {
        return ((where ^ word) & field_mask()) ^ where;
    }

    /// The PC wraps within its page or bank. A plain bus never runs the last words of one.
    [[nodiscard]] Place following(Place address) const {
        return Bus::is_plain ? address + 1 : (address & ~field_mask()) | ((address + 1) & field_mask());
    }

    /// As a branch, which the host can predict, and not as a sum, for which the next fetch would wait.
    void skip_if(bool condition) {
        if (condition) {
            keep_as_branch();
            pc_ = following(pc_);
        }
    }

    Place effective_address(Word word, Place where) {
        Place address = direct_address(word, where);
        if ((word & indirect_bit) != 0) {
            address = follow_pointer(address);
        }
        if ((word & index_bit) != 0 && !bus_.is_bank_mode(control_)) {
            address = (address + r_.xr) & address_mask;
        }
        return address;
    }

    Place follow_pointer(Place cell) {
        const bool increments = Bus::may_auto_increment && is_auto_increment(cell & field_mask());
        Word pointer = 0;
        if (increments) {
            pointer = bus_.increment(Phase::increment, cell & 017);
            bus_.spend(Phase::defer, timing::major_state);
        } else {
            pointer = read(Phase::defer, cell, false);
        }
        if (!Bus::is_plain && control_.restores) {
            r_.link = pointer >> 17;
            control_.is_bank_mode = (pointer & 0200000) != 0;
            control_.is_user_mode = (pointer & 0100000) != 0 && bus_.options().has_protection;
            control_.restores = control_.enters_user_mode = false;
        }
        return increments ? pointer & address_mask : (pc_ & ~Place{block_mask}) | (pointer & block_mask);
    }

    // Memory and its protection

    [[nodiscard]] bool has_failed() const {
        return bus_.abandoned() || (!Bus::is_plain && control_.must_trap);
    }

    /// User mode may read data below the boundary, but not fetch or store there.
    bool may_access(Place address, bool heeds_boundary) {
        if constexpr (!Bus::is_plain) {
            if (control_.must_trap) {
                return false;
            }
            const bool is_absent = !bus_.has_memory_at(address);
            control_.has_absent_memory = control_.has_absent_memory || is_absent;
            if (control_.is_user_mode && (is_absent || (heeds_boundary && address < control_.boundary))) {
                control_.has_violation = control_.must_trap = true;
                return false;
            }
        }
        return true;
    }

    /// What is refused traps in user mode, and does nothing in an API cell that has interrupted it.
    bool is_privileged() {
        if (is_user()) {
            control_.has_violation = control_.must_trap = true;
        }
        return !is_user() && !interrupts_user_;
    }

    Word read(Phase phase, Place address, bool is_fetch) {
        if (may_access(address, is_fetch)) {
            return bus_.read(phase, address);
        }
        bus_.spend(phase, timing::major_state);
        return 0;
    }

    void write(Place address, Word value) {
        if (may_access(address, true)) {
            bus_.write(Phase::execute, address, value);
        }
    }

    // Instructions

    [[nodiscard]] Word link_word(bool user_mode) const {
        return r_.link << 17 | as_bit(bus_.is_bank_mode(control_)) << 16 | as_bit(user_mode) << 15 |
               (static_cast<Word>(pc_) & block_mask);
    }

    [[nodiscard]] bool is_user() const { return !Bus::is_plain && control_.is_user_mode; }

    void jump(Place address) { pc_ = has_failed() ? pc_ : address; }

    void call(Place address) {
        deferral_ = is_user() ? deferral_ : 1;
        write(address, link_word(is_user() || interrupts_user_));
        jump(following_jump(address));
    }

    /// Unlike the PC of a plain bus, the cell of a subroutine may be the last of its page.
    [[nodiscard]] Place following_jump(Place address) const {
        return (address & ~field_mask()) | ((address + 1) & field_mask());
    }

    void call_monitor(Word word) {
        constexpr Place monitor_cell = 020;
        interrupts_user_ = interrupts_user_ || is_user();
        if constexpr (!Bus::is_plain) {
            control_.is_user_mode = control_.enters_user_mode = false;
        }
        call((word & indirect_bit) != 0 ? follow_pointer(monitor_cell) : monitor_cell);
        if (!has_failed() && bus_.options().has_api && (control_.active_levels & hardware_levels) == 0) {
            control_.active_levels |= level_bit(4);
        }
    }

    void count(Place address) {
        if (may_access(address, true)) {
            skip_if(bus_.increment(Phase::increment, address) == 0);
            bus_.spend(Phase::execute, timing::major_state);
        }
    }

    void combine(Opcode opcode, Word operand) {
        if (has_failed()) {
            return;
        }
        switch (opcode) {
            case Opcode::lac: r_.ac = operand; break;
            case Opcode::exclusive_or: r_.ac ^= operand; break;
            case Opcode::add: add_ones_complement(r_, operand); break;
            case Opcode::tad: add_twos_complement(r_, operand); break;
            case Opcode::conjunction: r_.ac &= operand; break;
            default: skip_if(r_.ac != operand);
        }
    }

    /// Each function has its own copy of the rest.
    void extended_arithmetic(Word word) {
        using enum EaeFunction;
        switch (eae_function_of(word)) {
            case set_up: return work_eae(set_up, word);
            case multiply: return work_eae_on_next_word(multiply, word);
            case none: return work_eae(none, word);
            case divide: return work_eae_on_next_word(divide, word);
            case normalise:
                deferral_ = is_user() ? 0 : 0b11;  // Time to save the step counter.
                return work_eae(normalise, word);
            case long_right: return work_eae(long_right, word);
            case long_left: return work_eae(long_left, word);
            case ac_left: return work_eae(ac_left, word);
        }
    }

    void work_eae(EaeFunction function, Word word) {
        bus_.spend(Phase::eae, Eae(r_, word).run(function, 0) - timing::major_state);
    }

    void work_eae_on_next_word(EaeFunction function, Word word) {
        const Word operand = read(Phase::eae, pc_, true);
        if (!has_failed()) {
            pc_ = following(pc_);
            bus_.spend(Phase::eae, Eae(r_, word).run(function, operand) - 2 * timing::major_state);
        }
    }

    void operate(Word word) {
        if ((word & indirect_bit) != 0) {
            r_.ac = word;  // LAW
            return;
        }
        if (Bus::is_plain && (word & (switches_bit | halt_bit)) != 0) {
            bus_.abandon();
            return;
        }
        if ((word & 01700) != 0) {
            skip_if(operate_skips(r_, word));
        }
        if ((word & 014003) != 0) {
            clear_and_complement(r_, word);
        }
        if constexpr (!Bus::is_plain) {
            r_.ac |= (word & switches_bit) != 0 && is_privileged() ? bus_.switches() : 0;
            if ((word & halt_bit) != 0 && is_privileged()) {
                control_.activity = Activity::stopped;
            }
        }
        if ((word & 030) != 0) {
            rotate(r_, word);
        }
    }

    void index_group_or_iot(Word word) {
        if ((word & indirect_bit) != 0) {
            skip_if(run_index_group(r_, word));
            bus_.spend(Phase::execute, timing::major_state);
        } else if (Bus::is_plain && !may_be_only_a_test(word)) {
            bus_.abandon();
        } else if ((word & index_bit) == 0 &&
                   is_privileged()) {  // 71xxxx is for the FP15, which is not fitted.
            transfer(word);
        }
    }

    void transfer(Word word) {
        constexpr Word iors = 0304;  // It shares the keyboard's code.
        was_iot_ = true;
        deferral_ = 1;
        r_.ac = (word & 010) != 0 ? 0 : r_.ac;
        bus_.begin_iot(word);
        const Word levels = (word & 07767) == 05502 ? bus_.requested_levels() : 0;
        std::optional<IotOutcome> outcome = obey_own_iot(control_, bus_.options(), word, r_.ac, levels);
        if (!outcome) {
            outcome = (word & 07707) == iors ? IotOutcome{} : bus_.device_iot(word, r_.ac);
        } else if ((word & ~010U) == clear_all_flags) {
            bus_.clear_flags();
        }
        if ((word & 07704) == iors) {
            outcome->data |= bus_.status_word() | (control_.interrupts_on ? sign_bit : 0);
        }
        r_.ac |= outcome->data;
        skip_if(outcome->skips);
        bus_.end_iot(timing::iot(word) - timing::major_state);
    }

    Working& r_;
    ControlRegisters& control_;
    Bus& bus_;
    Place pc_;
    /// What this instruction sets, if anything.
    Word deferral_ = 0;
    bool interrupts_user_ = false;
    bool was_iot_ = false;
};

}  // namespace sprocket::pdp15
