#pragma once

#include "machines/typist.hpp"

namespace sprocket {

/// A file that is no tape for the machine's loader is refused. For a tape that is cut, corrupt or too large,
/// it gives the cause, which may wait until the loader has had its say.
[[nodiscard]] std::optional<std::string> fault_in_boot_tape(const Machine& machine, const File& tape);

/// Puts `tape` in the reader and queues the keys that load and start it. The guest's loader does the work.
void begin_boot(Machine& machine, Typist& typist, const File& tape);

}  // namespace sprocket
