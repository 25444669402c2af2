#pragma once

#include <array>
#include <string_view>

#include "core/word.hpp"

namespace sprocket::z80 {

namespace line {
inline constexpr Word m1 = 0x20;
inline constexpr Word mreq = 0x10;
inline constexpr Word iorq = 0x08;
inline constexpr Word rd = 0x04;
inline constexpr Word wr = 0x02;
inline constexpr Word rfsh = 0x01;
}  // namespace line

/// A T-state of one kind of machine cycle.
struct Phase {
    std::string_view name;
    /// Those asserted as the T-state ends.
    Word lines = 0;
};

struct MachineCycle {
    Phase t1;
    Phase t2;
    Phase wait;
    Phase t3;
};

/// The names are Zilog's: opcode fetch, memory read and write, port read and write, internal operation.
namespace phase {
using line::iorq, line::m1, line::mreq, line::rd, line::rfsh, line::wr;

inline constexpr MachineCycle fetch{
    {"OCF1", m1 | mreq | rd}, {"OCF2", m1 | mreq | rd}, {"OCFW", m1 | mreq | rd}, {"OCF3", mreq | rfsh}};
inline constexpr MachineCycle read{{"MR1", mreq | rd}, {"MR2", mreq | rd}, {"MRW", mreq | rd}, {"MR3"}};
inline constexpr MachineCycle write{{"MW1", mreq}, {"MW2", mreq | wr}, {"MWW", mreq | wr}, {"MW3"}};
inline constexpr MachineCycle input{{"PR1"}, {"PR2", iorq | rd}, {"PRW", iorq | rd}, {"PR3"}};
inline constexpr MachineCycle output{{"PW1"}, {"PW2", iorq | wr}, {"PWW", iorq | wr}, {"PW3"}};
inline constexpr MachineCycle acknowledge{
    {"ACK1", m1}, {"ACK2", m1}, {"ACKW", m1 | iorq}, {"ACK3", mreq | rfsh}};
inline constexpr Phase refresh{"RFSH", rfsh};
inline constexpr Phase internal{"IO"};
inline constexpr Phase bus_granted{"BUSAK"};
inline constexpr Phase reset{"RESET"};

inline constexpr std::array machine_cycles{fetch, read, write, input, output, acknowledge};
inline constexpr std::array others{internal, refresh, bus_granted, reset};
}  // namespace phase

}  // namespace sprocket::z80
