#include "cpu/pdp15/control.hpp"

namespace sprocket::pdp15 {
namespace {

void leave_highest_level(ControlRegisters& control) {
    control.active_levels ^= std::bit_floor(control.active_levels);
}

std::optional<IotOutcome> obey_api(ControlRegisters& control, Word code, Word ac, Word hardware_requests) {
    const Word on_bit = control.api_on ? sign_bit : 0;
    switch (code) {
        case 05501: return IotOutcome{(ac & on_bit) != 0 || (ac & 0377) > control.active_levels};  // SPI
        case 05502: {                                                                              // RPL
            const Word requests = control.requested_levels | (control.api_on ? hardware_requests : 0);
            return IotOutcome{false, on_bit | requests << 8 | control.active_levels};
        }
        case 05504:  // ISA
            control.api_on = (ac & sign_bit) != 0;
            control.requested_levels |= ac >> 8 & software_levels;
            control.active_levels |= ac & 0377;
            break;
        case 05521: control.is_inhibited = false; break;  // ENB
        case 05522: control.is_inhibited = true; break;   // INH
        default: return std::nullopt;
    }
    return IotOutcome{};
}

std::optional<IotOutcome> obey_protection(ControlRegisters& control, Word code, Word ac) {
    switch (code) {
        case 01701: return IotOutcome{control.has_violation};      // MPSK
        case 01741: return IotOutcome{control.has_absent_memory};  // MPSNE
        case 01702: control.has_violation = false; break;          // MPCV
        case 01744: control.has_absent_memory = false; break;      // MPCNE
        case 01704: control.boundary = ac & 0377400; break;        // MPLD
        case 01742: control.enters_user_mode = true; break;        // MPEU
        default: return std::nullopt;
    }
    return IotOutcome{};
}

}  // namespace

std::optional<IotOutcome> obey_own_iot(ControlRegisters& control, Options options, Word word, Word ac,
                                       Word requested_hardware_levels) {
    const Word code = word & 07767;
    switch (code) {
        case 00002: control.interrupts_on = false; break;  // IOF
        case 00042: control.interrupts_on = true; break;   // ION
        case 03301:                                        // TTS
        case 03341:                                        // SPCO
        case 07741: return IotOutcome{true};               // SKP15
        case 03302:                                        // CAF
            control.api_on = control.has_violation = control.has_absent_memory = false;
            control.enters_user_mode = false;
            control.requested_levels = control.active_levels = 0;
            break;
        case 03344: control.restores = true; [[fallthrough]];  // DBR
        case 03304: leave_highest_level(control); break;       // DBK
        case 07742: control.restores = true; break;            // RES
        case 07761: return IotOutcome{control.is_bank_mode};   // SBA
        case 07762: control.is_bank_mode = false; break;       // DBA
        case 07764: control.is_bank_mode = true; break;        // EBA
        default:
            if (code >> 6 == 055 && options.has_api) {
                return obey_api(control, code, ac, requested_hardware_levels);
            }
            return options.has_protection ? obey_protection(control, code, ac) : std::nullopt;
    }
    return IotOutcome{};
}

}  // namespace sprocket::pdp15
