#pragma once

#include <memory>

#include "machines/installation.hpp"

namespace sprocket {

// A saved state holds a machine's description and symbols beside its fields, so it needs no other file.

[[nodiscard]] Bytes save_state(Installation& installation);

/// Whether a state of one can stand for a state of the other.
[[nodiscard]] bool are_the_same(const Machine& one, const Machine& other);

/// Builds the machine that `file` holds.
[[nodiscard]] std::unique_ptr<Installation> open_state(const File& file);
/// And refuses it unless it is the same as `expected`.
[[nodiscard]] std::unique_ptr<Installation> open_state(const File& file, const Machine& expected);

/// The same machine in the same state, with "PART.KEY=VALUE" changed. Messages show that after `command`.
[[nodiscard]] std::unique_ptr<Installation> with_setting(Installation& installation,
                                                         const std::string& assignment,
                                                         std::string_view command);

/// The same two steps, without the file around the fields. `name` is for messages.
[[nodiscard]] State whole_state_of(Installation& installation);
[[nodiscard]] std::unique_ptr<Installation> open_state(const State& state, const std::string& name);

}  // namespace sprocket
