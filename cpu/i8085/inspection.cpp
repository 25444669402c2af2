// What the 8085 shows to the debugger, and saves.

#include "cpu/i8085/alu.hpp"
#include "cpu/i8085/i8085.hpp"
#include "cpu/i8085/phases.hpp"
#include "cpu/register_field.hpp"

namespace sprocket::i8085 {
namespace {

using Role = Register::Role;
using Field = RegisterField;

constexpr std::array fields{
    Field{"A", place::a, 8},
    Field{"F", place::f, 8},
    Field{"BC", place::bc, 16},
    Field{"DE", place::de, 16},
    Field{"HL", place::hl, 16},
    Field{"SP", place::sp, 16},
    Field{"PC", place::pc, 16},
    Field{"SF", place::f, 1, Role::incidental, 7},
    Field{"ZF", place::f, 1, Role::incidental, 6},
    Field{"KF", place::f, 1, Role::incidental, 5},
    Field{"AC", place::f, 1, Role::incidental, 4, "HF"},
    Field{"PF", place::f, 1, Role::incidental, 2},
    Field{"VF", place::f, 1, Role::incidental, 1},
    Field{"CY", place::f, 1, Role::incidental, 0, "CF"},
    Field{"PSW", place::psw, 16, Role::unlisted, 0, "AF"},
    Field{"B", place::b, 8, Role::unlisted},
    Field{"C", place::c, 8, Role::unlisted},
    Field{"D", place::d, 8, Role::unlisted},
    Field{"E", place::e, 8, Role::unlisted},
    Field{"H", place::h, 8, Role::unlisted},
    Field{"L", place::l, 8, Role::unlisted},
};

enum ExtraIndex : std::size_t { enable_index = fields.size(), masks_index, latch_index };

}  // namespace

std::vector<Register> I8085::registers() const {
    std::vector<Register> all;
    all.reserve(latch_index + 1);
    for (const Field& field : fields) {
        const Word value = registers_.pair(field.place) >> field.shift & low_bits(field.bits);
        all.push_back({field.name, field.bits, value, field.other_name, field.role});
    }
    all.push_back({"IE", 1, as_bit(registers_.interrupts_enabled)});
    all.push_back({"MASK", 3, registers_.masks});
    all.push_back({"I75", 1, as_bit((pins_.requests() & request::rst75) != 0), {}, Role::incidental});
    return all;
}

void I8085::set_register(std::size_t index, Word value) {
    switch (index) {
        case enable_index: registers_.interrupts_enabled = value != 0; break;
        case masks_index: registers_.masks = value & request::restarts; break;
        case latch_index:
            value != 0 ? pins_.set_latch(request::rst75) : pins_.clear_latch(request::rst75);
            break;
        default:
            const Field& field = fields.at(index);
            const Word mask = low_bits(field.bits) << field.shift;
            registers_.set_pair(field.place,
                                (registers_.pair(field.place) & ~mask) | (value << field.shift & mask));
            registers_.bytes[place::f] &= static_cast<Byte>(~flag::absent);
            if (field.place == place::pc) {  // A new PC also starts a halted CPU.
                step_ = Step::instruction;
            }
    }
    start_step_here();
}

bool I8085::is_halted() const {
    const unsigned heeded = registers_.heeded();
    return step_ == Step::halted && !awaits_reset() && (pins_.requests() & heeded) == 0 &&
           !pins_.can_raise(heeded & ~request::trap);
}

bool I8085::may_wake() const {
    const unsigned heeded = registers_.heeded();
    return step_ == Step::halted && !awaits_reset() && (pins_.requests() & heeded) == 0 &&
           pins_.can_raise(heeded);
}

Progress I8085::progress() const {
    Progress::Kind kind = step_ == Step::instruction ? Progress::Kind::instruction : Progress::Kind::idle;
    if (step_ == Step::intr || is_restart(step_)) {
        kind = Progress::Kind::interrupt;
    }
    return {.kind = kind,
            .first_cycle = step_start_,
            .pc = registers_.pair(place::pc),
            .awaits_interrupt = step_ == Step::halted && !awaits_reset()};
}

Links I8085::links(std::size_t cells) const {
    Links links;
    for (Address top = registers_.pair(place::sp);
         top < memory_.last_address() && links.on_stack.size() < cells && memory_.mapping_at(top) != nullptr;
         top += 2) {
        links.on_stack.push_back(memory_.peek(top) | memory_.peek(top + 1) << 8);
    }
    for (const Step restart : {Step::trap, Step::rst55, Step::rst65, Step::rst75}) {
        links.interrupt_entries.push_back(entry_of(restart));
    }
    if (pins_.intr.is_wired()) {
        links.interrupt_entries.push_back(0x38);  // RST 7, which is what a floating bus gives.
    }
    return links;
}

/// The stack grows downward, from FFFF when SP is zero.
std::int64_t I8085::stack_depth() const {
    return static_cast<Word16>(-registers_.pair(place::sp)) / 2;
}

StatusLines I8085::status_lines() const {
    StatusLines lines{"ale_io_s1_s0_rd_wr_inta", 7, {}};
    const auto add = [&](const auto& states) {
        for (const Phase& state : states) {
            if (!state.name.empty()) {
                lines.phases.push_back({state.name, state.lines});
            }
        }
    };
    add(phase::others);
    for (const MachineCycle& kind : phase::machine_cycles) {
        add(std::array{kind.t1, kind.t2, kind.wait, kind.t3});
        add(kind.decoding);
    }
    return lines;
}

void I8085::serialize(Archive& archive) {
    constexpr std::array<std::string_view, 6> pair_names{"bc", "de", "hl", "psw", "sp", "pc"};
    for (unsigned index = 0; index < pair_names.size(); ++index) {
        Word16 value = registers_.pair(2 * index);
        archive.field(pair_names[index], value);
        registers_.set_pair(2 * index, value);
    }
    archive.field("interrupts_enabled", registers_.interrupts_enabled);
    archive.field("masks", registers_.masks, request::restarts);
    archive.field("has_trapped", registers_.has_trapped);
    archive.field("enabled_before_trap", registers_.enabled_before_trap);
    pins_.serialize(archive);
    archive.field("step", step_, Step::held_in_reset);
    serialize_step(archive);
}

}  // namespace sprocket::i8085
