#pragma once

#include "core/settings.hpp"
#include "core/system.hpp"

namespace sprocket {

// The small languages inside a machine file. Errors name the place of the text.

[[nodiscard]] Part& find_part(const System& system, const Located& name);

/// Connects "PART.PIN -> PART.PIN". A leading '!' inverts.
void connect_wire(const System& system, const Located& wire);

struct Placement {
    Cpu* cpu;
    AddressSpace* space;
    Address first;
    Address last;
};

/// Maps a part at "CPU.SPACE FIRST-LAST" or "CPU.SPACE ADDRESS", in hexadecimal, or in octal after "0o".
Placement place_part(const System& system, Addressable& part, const Located& range, unsigned waits);

}  // namespace sprocket
