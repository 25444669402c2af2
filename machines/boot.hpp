#pragma once

#include "machines/typist.hpp"

namespace sprocket {

/// Puts `tape` in the reader and queues the keys that load and start it. The guest's loader does the work.
///
/// A file that is no tape for this loader is refused at once. For a tape that is cut, corrupt or too large,
/// it gives the cause, to be reported once the loader has had its say.
[[nodiscard]] std::optional<std::string> begin_boot(Machine& machine, Typist& typist, const File& tape);

}  // namespace sprocket
