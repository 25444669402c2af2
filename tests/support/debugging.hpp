#pragma once

#include "frontends/debugger/interpreter.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

/// A machine at power-on under the debugger, with nobody at its console.
class Debugging {
public:
    /// A built-in machine's name, or a path.
    explicit Debugging(const std::string& machine = "gimini", debugger::HistoryLimits limits = {},
                       const std::vector<std::string>& assignments = {});
    Debugging(const Debugging&) = delete;
    Debugging& operator=(const Debugging&) = delete;
    ~Debugging() = default;

    /// Puts a program in the current CPU's memory with its symbols, and sets the PC to any start address.
    void load(const assembler::Program& program);
    /// CP1600 source, as "test.asm".
    void load(std::string_view source) { load(assemble(source)); }
    /// Puts the tape of `program`, or else of the default one, in the reader, and queues the keys that load
    /// it.
    void begin_boot(const std::optional<File>& program = {});

    /// Obeys lines of commands, and gives what the debugger said. Errors are thrown.
    std::string obey(std::string_view commands);
    /// What the debugger says, for the last of `commands` alone.
    std::string answer(std::string_view commands);
    [[nodiscard]] std::int64_t value(std::string_view expression);
    /// The current CPU's PC, as "label" or "label+offset".
    [[nodiscard]] std::string place();
    [[nodiscard]] State state() const;

    debugger::Timeline timeline;
    debugger::Debugger debugger;
    std::string said;
    std::string printed;
    debugger::Interpreter interpreter;
};

/// The GIMINI, about to run `source` from its label `start`, with a stack. Its line 1 is the file's.
struct GiminiProgram : Debugging {
    explicit GiminiProgram(std::string_view source);
};

/// tests/fixtures/two-cpus.toml, about to run two programs that race for a counter and interrupt each other.
struct RacingPair : Debugging {
    explicit RacingPair(debugger::HistoryLimits limits = {});
};

/// Snapshots come as often as they can, and few are kept.
inline constexpr debugger::HistoryLimits cramped_history{.snapshots = 6, .spacing = 0us};

}  // namespace sprocket::test
