// What the Z80 shows to the debugger, and saves.

#include "cpu/register_field.hpp"
#include "cpu/z80/phases.hpp"
#include "cpu/z80/sequencer.hpp"
#include "cpu/z80/z80.hpp"

namespace sprocket::z80 {
namespace {

using Role = Register::Role;
using Field = RegisterField;

constexpr std::array fields{
    Field{"A", place::a, 8},
    Field{"F", place::f, 8},
    Field{"BC", place::bc, 16},
    Field{"DE", place::de, 16},
    Field{"HL", place::hl, 16},
    Field{"IX", place::ix, 16},
    Field{"IY", place::iy, 16},
    Field{"SP", place::sp, 16},
    Field{"PC", place::pc, 16},
    Field{"AF'", place::alternate + place::af, 16, Role::main, 0, "AF_"},
    Field{"BC'", place::alternate + place::bc, 16, Role::main, 0, "BC_"},
    Field{"DE'", place::alternate + place::de, 16, Role::main, 0, "DE_"},
    Field{"HL'", place::alternate + place::hl, 16, Role::main, 0, "HL_"},
    Field{"I", place::i, 8},
    Field{"R", place::r, 8, Role::incidental},
    Field{"WZ", place::wz, 16, Role::incidental, 0, "MEMPTR"},
    Field{"SF", place::f, 1, Role::incidental, 7},
    Field{"ZF", place::f, 1, Role::incidental, 6},
    Field{"HF", place::f, 1, Role::incidental, 4},
    Field{"PF", place::f, 1, Role::incidental, 2, "VF"},
    Field{"NF", place::f, 1, Role::incidental, 1},
    Field{"CF", place::f, 1, Role::incidental, 0},
    Field{"AF", place::af, 16, Role::unlisted},
    Field{"B", place::b, 8, Role::unlisted},
    Field{"C", place::c, 8, Role::unlisted},
    Field{"D", place::d, 8, Role::unlisted},
    Field{"E", place::e, 8, Role::unlisted},
    Field{"H", place::h, 8, Role::unlisted},
    Field{"L", place::l, 8, Role::unlisted},
    Field{"IXH", place::ix + 1, 8, Role::unlisted},
    Field{"IXL", place::ix, 8, Role::unlisted},
    Field{"IYH", place::iy + 1, 8, Role::unlisted},
    Field{"IYL", place::iy, 8, Role::unlisted},
};

enum ExtraIndex : std::size_t { iff1_index = fields.size(), iff2_index, mode_index, q_index };

constexpr Byte last_mode = 2;

}  // namespace

std::vector<Register> Z80::registers() const {
    std::vector<Register> all;
    all.reserve(q_index + 1);
    for (const Field& field : fields) {
        const Word value = registers_.pair(field.place) >> field.shift & low_bits(field.bits);
        all.push_back({field.name, field.bits, value, field.other_name, field.role});
    }
    all.push_back({"IFF1", 1, as_bit(registers_.iff1)});
    all.push_back({"IFF2", 1, as_bit(registers_.iff2)});
    all.push_back({"IM", 2, registers_.mode});
    all.push_back({"Q", 8, registers_.trail & 0xFFU, {}, Role::unlisted});
    return all;
}

void Z80::set_register(std::size_t index, Word value) {
    switch (index) {
        case iff1_index: registers_.iff1 = value != 0; break;
        case iff2_index: registers_.iff2 = value != 0; break;
        case mode_index: registers_.mode = static_cast<Byte>(std::min<Word>(value, last_mode)); break;
        case q_index: registers_.trail = static_cast<Byte>(value); break;
        default:
            const Field& field = fields.at(index);
            const Word mask = low_bits(field.bits) << field.shift;
            registers_.set_pair(field.place,
                                (registers_.pair(field.place) & ~mask) | (value << field.shift & mask));
            if (field.place == place::pc) {  // A new PC also starts a halted CPU.
                registers_.prefix = 0;
                step_ = Step::instruction;
            }
    }
    start_step_here();
}

void Z80::set_register_file(const Registers& registers) {
    registers_ = registers;
    begin_step(Step::instruction);
}

bool Z80::is_halted() const {
    return step_ == Step::halted && !awaits_reset() && !nmi_is_latched_ &&
           !(registers_.iff1 && int_.is_wired());
}

bool Z80::may_wake() const {
    const bool is_waking = awaits_reset() || nmi_is_latched_ || (registers_.iff1 && int_.level());
    return step_ == Step::halted && !is_waking && (nmi_.is_wired() || (registers_.iff1 && int_.is_wired()));
}

Progress Z80::progress() const {
    Progress::Kind kind = step_ == Step::instruction ? Progress::Kind::instruction : Progress::Kind::idle;
    if (step_ == Step::nmi || step_ == Step::interrupt) {
        kind = Progress::Kind::interrupt;
    }
    // In a chain of prefixes, the instruction starts at the one that has been fetched.
    return {kind, step_start_,
            static_cast<Word16>(registers_.pair(place::pc) - (registers_.prefix != 0 ? 1 : 0))};
}

Links Z80::links(std::size_t cells) const {
    const auto pair_at = [this](Address address) {
        return memory_.peek(address) | memory_.peek(static_cast<Word16>(address + 1)) << 8;
    };
    Links links{{}, {}, {nmi_entry}};
    for (Address top = registers_.pair(place::sp);
         top < memory_.last_address() && links.on_stack.size() < cells && memory_.mapping_at(top) != nullptr;
         top += 2) {
        links.on_stack.push_back(pair_at(top));
    }
    if (registers_.mode != 2) {
        links.interrupt_entries.push_back(mode_1_entry);
        return links;
    }
    for (const Interrupter* part : interrupters_) {
        for (const Word vector : part->vectors_in_service()) {
            links.interrupt_entries.push_back(pair_at(registers_.bytes[place::i] << 8 | vector));
        }
    }
    return links;
}

/// The stack grows downward, from FFFF when SP is zero.
std::int64_t Z80::stack_depth() const {
    return static_cast<Word16>(-registers_.pair(place::sp)) / 2;
}

StatusLines Z80::status_lines() const {
    StatusLines lines{"m1_mreq_iorq_rd_wr_rfsh", 6, {}};
    for (const Phase& other : phase::others) {
        lines.phases.push_back({other.name, other.lines});
    }
    for (const MachineCycle& kind : phase::machine_cycles) {
        for (const Phase& state : {kind.t1, kind.t2, kind.wait, kind.t3}) {
            lines.phases.push_back({state.name, state.lines});
        }
    }
    return lines;
}

void Z80::serialize(Archive& archive) {
    constexpr std::array<std::string_view, 14> pair_names{"bc", "de",  "hl",  "af",  "ix",  "iy", "sp",
                                                          "wz", "bc_", "de_", "hl_", "af_", "ir", "pc"};
    for (unsigned index = 0; index < pair_names.size(); ++index) {
        Word16 value = registers_.pair(2 * index);
        archive.field(pair_names[index], value);
        registers_.set_pair(2 * index, value);
    }
    archive.field("trail", registers_.trail);
    archive.field("iff1", registers_.iff1);
    archive.field("iff2", registers_.iff2);
    archive.field("mode", registers_.mode, last_mode);
    archive.field("prefix", registers_.prefix);
    if (registers_.prefix != 0 && !is_index_prefix(registers_.prefix)) {
        archive.refuse("prefix");
    }
    archive.field("nmi_is_latched", nmi_is_latched_);
    archive.field("step", step_, Step::held_in_reset);
    serialize_step(archive);
}

}  // namespace sprocket::z80
