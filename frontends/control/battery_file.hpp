#pragma once

#include <map>

#include "core/error.hpp"
#include "devices/cmos_ram.hpp"
#include "devices/media/files.hpp"

// The file in which CMOS RAM outlives a run, as docs/formats.md gives it.

namespace sprocket::control {

/// By the part's name.
using BatteryContents = std::map<std::string, CmosRam::Contents>;

/// The file may be sound, but is of a later format.
class BatteryFileTooNew : public Error {
public:
    using Error::Error;
};

/// By its first line, or what there is of that.
[[nodiscard]] bool looks_like_battery_file(const Bytes& bytes);
[[nodiscard]] Bytes encode_battery_file(const BatteryContents& contents);
[[nodiscard]] BatteryContents decode_battery_file(const File& file);

}  // namespace sprocket::control
