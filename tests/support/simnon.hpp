#pragma once

#include <map>

#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {

/// Runs SIMNON as the host's compiler builds it, which does not echo its input. The settings are those of
/// tests/roms/simnon_host_devices.c, as NAME=VALUE.
Outcome run_host_simnon(std::string_view input, const std::vector<std::string>& settings = {});

/// What DISP printed, by name. Of a state variable it is the present value, and "X1(0)" is the initial one.
std::map<std::string, double> values_in(std::string_view printed);

/// SYSTT, the lines, and *END.
std::string described(std::string_view lines);
/// Makes DISP print on the teletype.
inline const std::string disp = "ECHO ON\nDISP\nECHO OFF\n";

}  // namespace sprocket::test
