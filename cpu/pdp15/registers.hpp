#pragma once

#include "core/word.hpp"

namespace sprocket::pdp15 {

inline constexpr unsigned word_bits = 18;
inline constexpr unsigned address_bits = 17;
inline constexpr Word word_mask = 0777777;
inline constexpr Word sign_bit = 0400000;
inline constexpr Address address_mask = 0377777;
/// What a pointer or a link word holds of an address.
inline constexpr Address block_mask = 077777;
inline constexpr Address bank_mask = 017777;
inline constexpr Address page_mask = 07777;

inline constexpr Word indirect_bit = 020000;
inline constexpr Word index_bit = 010000;

/// The top four bits of an instruction.
enum class Opcode : unsigned {
    cal,
    dac,
    jms,
    dzm,
    lac,
    exclusive_or,
    add,
    tad,
    xct,
    isz,
    conjunction,
    sad,
    jmp,
    eae,
    iot,
    operate
};

[[nodiscard]] constexpr Opcode opcode_of(Word word) {
    return static_cast<Opcode>(word >> 14);
}

/// Indirection through these cells counts them up first.
[[nodiscard]] constexpr bool is_auto_increment(std::size_t field) {
    return field >> 3 == 1;
}

enum class Activity : std::uint8_t {
    stopped,
    running,
    /// In an XCT of an XCT that has gone on too long for one step.
    chaining,
    reading_in,
    awaiting_tape,
};

/// The API's levels are bits: level 0, the highest, is 0200.
[[nodiscard]] constexpr Word level_bit(unsigned level) {
    return 0200U >> level;
}
inline constexpr Word hardware_levels = 0360;
inline constexpr Word software_levels = 0017;

/// The registers that most instructions use.
struct WorkingRegisters {
    Address pc = 0;
    Word ac = 0;
    Word link = 0;
    Word mq = 0;
    /// As LACS reads it.
    Word sc = 0;
    Word xr = 0;
    Word lr = 0;
    /// A bit for each instruction that must still run before an interrupt.
    Word deferral = 0;

    bool operator==(const WorkingRegisters&) const = default;
};

/// The modes, and the interrupt and protection systems.
struct ControlRegisters {
    Activity activity = Activity::stopped;
    /// Where read-in stores its next word, or where the chain goes on.
    Address next_address = 0;
    bool is_bank_mode = false;
    /// The next indirect reference reloads the link and the modes from its pointer.
    bool restores = false;

    bool interrupts_on = false;
    bool is_inhibited = false;
    bool api_on = false;
    Word requested_levels = 0;
    Word active_levels = 0;

    bool is_user_mode = false;
    bool enters_user_mode = false;
    bool must_trap = false;
    bool has_violation = false;
    bool has_absent_memory = false;
    Address boundary = 0;

    bool operator==(const ControlRegisters&) const = default;
};

struct Registers : WorkingRegisters {
    ControlRegisters control;

    bool operator==(const Registers&) const = default;
};

/// What a machine was bought with.
struct Options {
    bool has_api = true;
    bool has_protection = true;
};

}  // namespace sprocket::pdp15
