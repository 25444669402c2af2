// What the PDP-15 shows to the debugger, and saves.

#include "cpu/pdp15/pdp15.hpp"
#include "cpu/pdp15/timing.hpp"

namespace sprocket::pdp15 {
namespace {

using Role = Register::Role;

/// Calls `visit(name, bits, field, role)` for each register, in the order in which they are listed.
void for_each_register(auto& registers, auto& data_switches, auto& address_switches, auto visit) {
    auto& control = registers.control;
    visit("AC", word_bits, registers.ac, Role::main);
    visit("MQ", word_bits, registers.mq, Role::main);
    visit("XR", word_bits, registers.xr, Role::main);
    visit("LR", word_bits, registers.lr, Role::main);
    visit("PC", address_bits, registers.pc, Role::main);
    visit("SC", 6, registers.sc, Role::main);
    visit("L", 1, registers.link, Role::main);
    visit("BANK", 1, control.is_bank_mode, Role::main);
    visit("PI", 1, control.interrupts_on, Role::main);
    visit("API", 1, control.api_on, Role::main);
    visit("USER", 1, control.is_user_mode, Role::main);
    visit(FrontPanel::data_switches, word_bits, data_switches, Role::unlisted);
    visit(FrontPanel::address_switches, address_bits, address_switches, Role::unlisted);
    visit("LEVELS", 8, control.active_levels, Role::unlisted);
    visit("BR", address_bits, control.boundary, Role::unlisted);
}

}  // namespace

std::vector<Register> Pdp15::registers() const {
    std::vector<Register> all;
    all.reserve(16);
    for_each_register(registers_, data_switches_, address_switches_,
                      [&all](std::string_view name, unsigned bits, Word value, Role role) {
                          all.push_back({name, bits, value, {}, role});
                      });
    return all;
}

void Pdp15::set_register(std::size_t index, Word value) {
    std::string_view changed;
    for_each_register(registers_, data_switches_, address_switches_,
                      [&]<typename Field>(std::string_view name, unsigned bits, Field& field, Role /*role*/) {
                          if (index-- == 0) {
                              field = static_cast<Field>(value & low_bits(bits));
                              changed = name;
                          }
                      });
    has_used_interrupts_ = has_used_interrupts_ || registers_.control.interrupts_on;
    if (changed == "PC") {
        registers_.control.must_trap = false;
        start(Activity::running);  // A new PC also starts a stopped CPU.
    } else if (changed != data_switches && changed != address_switches && step_ != Step::channel) {
        begin_step(step_);
    }
}

bool Pdp15::is_halted() const {
    return registers_.control.activity == Activity::stopped &&
           (step_ == Step::halted || step_ == Step::channel);
}

Progress Pdp15::progress() const {
    Progress::Kind kind = step_ == Step::instruction ? Progress::Kind::instruction : Progress::Kind::idle;
    if (step_ == Step::interrupt || step_ == Step::api || step_ == Step::trap) {
        kind = Progress::Kind::interrupt;
    }
    return {kind, step_start_, registers_.pc};
}

/// There is no stack. A routine that has just been entered has its link in the cell before.
Links Pdp15::links(std::size_t /*cells*/) const {
    return {.before_entry = memory_.peek((registers_.pc - 1) & address_mask) & block_mask};
}

StatusLines Pdp15::status_lines() const {
    StatusLines lines{"major_state", 4, {}, timing::major_state};
    for (const std::string_view name : phase_names) {
        lines.phases.push_back({name, static_cast<Word>(lines.phases.size())});
    }
    return lines;
}

void Pdp15::serialize(Archive& archive) {
    archive.field("pc", registers_.pc, address_mask);
    archive.field("ac", registers_.ac, word_mask);
    archive.field("link", registers_.link, 1);
    archive.field("mq", registers_.mq, word_mask);
    archive.field("sc", registers_.sc, 077);
    archive.field("xr", registers_.xr, word_mask);
    archive.field("lr", registers_.lr, word_mask);
    archive.field("deferral", registers_.deferral, 0b11);

    ControlRegisters& control = registers_.control;
    archive.field("activity", control.activity, Activity::awaiting_tape);
    archive.field("next_address", control.next_address, address_mask);
    archive.field("is_bank_mode", control.is_bank_mode);
    archive.field("restores", control.restores);
    archive.field("interrupts_on", control.interrupts_on);
    archive.field("is_inhibited", control.is_inhibited);
    archive.field("api_on", control.api_on);
    archive.field("requested_levels", control.requested_levels, software_levels);
    archive.field("active_levels", control.active_levels, 0377);
    archive.field("is_user_mode", control.is_user_mode);
    archive.field("enters_user_mode", control.enters_user_mode);
    archive.field("must_trap", control.must_trap);
    archive.field("has_violation", control.has_violation);
    archive.field("has_absent_memory", control.has_absent_memory);
    archive.field("boundary", control.boundary, address_mask);

    archive.field("bank_mode", bank_mode_switch_);
    archive.field("data_switches", data_switches_, word_mask);
    archive.field("address_switches", address_switches_, address_mask);
    Address examined = examined_.value_or(address_mask + 1);
    archive.field("examined", examined, address_mask + 1);
    examined_ = examined <= address_mask ? std::optional(examined) : std::nullopt;

    archive.field("has_used_interrupts", has_used_interrupts_);
    archive.field("last_iot", last_iot_);
    archive.field("step", step_, Step::halted);
    serialize_step(archive);
    if (archive.is_loading()) {
        search_.start_afresh(cycle_);
    }
}

}  // namespace sprocket::pdp15
