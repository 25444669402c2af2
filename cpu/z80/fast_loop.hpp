#pragma once

#include "core/time.hpp"

namespace sprocket::z80 {

class Z80;

/// One with a single prefix, and no waits.
inline constexpr Cycle longest_instruction = 23;

/// Runs whole instructions on plain memory and quick ports. No request may be waiting, except an INT that is
/// masked.
class FastLoop {
public:
    /// Starts instructions while fewer than `budget` cycles have passed, and gives the cycles taken. It
    /// may return early, with nothing half done, and does so before an instruction that has a trap or needs
    /// the tracing loop, and after one that has changed a pin of the CPU or its limit.
    static Cycle run(Z80& cpu, Cycle budget);

private:
    class Bus;
    struct Chain;
};

}  // namespace sprocket::z80
