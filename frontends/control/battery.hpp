#pragma once

#include <utility>

#include "frontends/control/battery_file.hpp"
#include "frontends/control/run_options.hpp"
#include "frontends/debugger/file_roles.hpp"
#include "machines/machine.hpp"

namespace sprocket::control {

/// Keeps a machine's CMOS RAM from one run to the next: in the file that the options name, or else, if they
/// allow it, in the user's data folder. With neither it does nothing.
class Battery {
public:
    /// Fills `machine`, which has just been powered on, unless a saved state has done that.
    Battery(const RunOptions& options, Machine& machine, debugger::FileRoles& files);

    /// Writes the file, whole or not at all, if the contents have changed.
    void keep(const Machine& machine);

    /// Empty if nothing is kept.
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// What the user should know of the file.
    [[nodiscard]] std::vector<std::string> take_notices() { return std::exchange(notices_, {}); }

private:
    void read();
    void set_aside(const Error& damage);
    void keep_changed_program(const BatteryContents& next);

    std::filesystem::path path_;
    bool is_named_;
    BatteryContents stored_;
    bool has_kept_a_copy_ = false;
    std::vector<std::string> notices_;
};

/// Across a power cycle.
void carry_cmos_over(const Machine& from, Machine& to);

}  // namespace sprocket::control
