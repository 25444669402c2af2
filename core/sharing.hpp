#pragma once

#include <vector>

namespace sprocket {

class Cpu;
class System;

/// Marks each mapping and CPU pin through which one CPU could notice another.
///
/// Parts that are wired together form an island. An island that two CPUs reach, by bus or by wire, is shared,
/// and so is a wire from one CPU straight to another.
///
/// Gives, by rank, the one CPU that reaches each part, or null.
std::vector<const Cpu*> mark_what_is_shared(const System& system);

}  // namespace sprocket
