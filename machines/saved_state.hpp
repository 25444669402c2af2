#pragma once

#include <memory>

#include "machines/installation.hpp"

namespace sprocket {

// A saved state holds a machine's description and symbols beside its fields, so it needs no other file.

[[nodiscard]] Bytes save_state(Installation& installation);

/// Builds the machine that `file` holds, which must be the same emulated machine as `expected`.
[[nodiscard]] std::unique_ptr<Installation> open_state(const File& file, const Machine& expected);

/// The same machine in the same state, with "PART.KEY=VALUE" changed. Messages show that after `command`.
[[nodiscard]] std::unique_ptr<Installation> with_setting(Installation& installation,
                                                         const std::string& assignment,
                                                         std::string_view command);

}  // namespace sprocket
