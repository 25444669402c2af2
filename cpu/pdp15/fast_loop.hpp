#pragma once

#include <optional>

#include "core/time.hpp"

namespace sprocket::pdp15 {

class Pdp15;

/// Runs whole instructions on plain memory. No interrupt may be due, and the CPU is not in user mode or after
/// RES.
class FastLoop {
public:
    /// Starts instructions while fewer than `budget` cycles (at least one) have passed, and gives the cycles
    /// taken, which exceed that by at most `slack`: no less than any instruction but the EAE's takes. It may
    /// return early, with nothing half done, and does so before an XCT, an IOT that is more than a test, or
    /// an instruction that needs the panel or a barred cell.
    static Cycle run(Pdp15& cpu, Cycle budget, Cycle slack);

    /// What it keeps in the CPU, for want of host registers. Each is a count of the cycles left to it.
    struct Notes {
        /// With fewer, there may be no time for the EAE.
        Cycle least_for_eae = 0;
        /// As the last instruction began.
        Cycle before_last = 0;
        /// As the last instruction ended that deferred interrupts, and that named a device.
        Cycle after_deferring = 0;
        std::optional<Cycle> after_iot{};
    };

    /// What a handler knows beforehand of its instruction's address.
    struct Addressing {
        bool is_bank_mode = false;
        bool may_auto_increment = false;
        /// The first cell that it touches is the one that it names, which lies in its own bank.
        bool is_first_direct = false;
    };

private:
    template <Addressing addressing>
    class Bus;
    struct Chain;
};

}  // namespace sprocket::pdp15
