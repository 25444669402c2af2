#pragma once

#include <array>
#include <string_view>

#include "core/word.hpp"

namespace sprocket::i8085 {

namespace line {
inline constexpr Word ale = 0x40;
inline constexpr Word io = 0x20;
inline constexpr Word s1 = 0x10;
inline constexpr Word s0 = 0x08;
inline constexpr Word rd = 0x04;
inline constexpr Word wr = 0x02;
inline constexpr Word inta = 0x01;
}  // namespace line

/// A T-state of one kind of machine cycle.
struct Phase {
    std::string_view name;
    /// Those asserted early in the T-state.
    Word lines = 0;
};

struct MachineCycle {
    Phase t1;
    Phase t2;
    /// Nameless in a cycle that ignores READY.
    Phase wait;
    Phase t3;
    /// T4 to T6 of an instruction's first machine cycle.
    std::array<Phase, 3> decoding{};
};

/// The names are Intel's: opcode fetch, memory read and write, I/O read and write, interrupt acknowledge, and
/// bus idle. `restart` is the idle cycle that acknowledges TRAP and RST n.5.
namespace phase {
using line::ale, line::inta, line::io, line::rd, line::s0, line::s1, line::wr;

inline constexpr MachineCycle fetch{{"OF1", ale | s1 | s0},
                                    {"OF2", s1 | s0 | rd},
                                    {"OFW", s1 | s0 | rd},
                                    {"OF3", s1 | s0 | rd},
                                    {{{"OF4", s1 | s0}, {"OF5", s1 | s0}, {"OF6", s1 | s0}}}};
inline constexpr MachineCycle read{{"MR1", ale | s1}, {"MR2", s1 | rd}, {"MRW", s1 | rd}, {"MR3", s1 | rd}};
inline constexpr MachineCycle write{{"MW1", ale | s0}, {"MW2", s0 | wr}, {"MWW", s0 | wr}, {"MW3", s0 | wr}};
inline constexpr MachineCycle input{
    {"IOR1", ale | io | s1}, {"IOR2", io | s1 | rd}, {"IORW", io | s1 | rd}, {"IOR3", io | s1 | rd}};
inline constexpr MachineCycle output{
    {"IOW1", ale | io | s0}, {"IOW2", io | s0 | wr}, {"IOWW", io | s0 | wr}, {"IOW3", io | s0 | wr}};

inline constexpr Word interrupted = io | s1 | s0;
inline constexpr MachineCycle acknowledge{
    {"INA1", ale | interrupted},
    {"INA2", interrupted | inta},
    {"INAW", interrupted | inta},
    {"INA3", interrupted | inta},
    {{{"INA4", interrupted}, {"INA5", interrupted}, {"INA6", interrupted}}}};
inline constexpr MachineCycle restart{
    {"RST1", ale | interrupted},
    {"RST2", interrupted},
    {},
    {"RST3", interrupted},
    {{{"RST4", interrupted}, {"RST5", interrupted}, {"RST6", interrupted}}}};
inline constexpr MachineCycle idle{{"BI1", s1}, {"BI2", s1}, {}, {"BI3", s1}};

inline constexpr Phase halt{"HALT"};
inline constexpr Phase hold{"HOLD"};
inline constexpr Phase reset{"RESET"};

inline constexpr std::array machine_cycles{fetch, read, write, input, output, acknowledge, restart, idle};
inline constexpr std::array others{halt, hold, reset};
}  // namespace phase

}  // namespace sprocket::i8085
