#pragma once

#include "frontends/debugger/interpreter.hpp"

namespace sprocket::debugger {

/// A file of commands.
class Script {
public:
    explicit Script(const File& file);

    /// Obeys each line in turn, and calls `drive` to see each run to its end. If that gives false, the rest
    /// is left out. Errors name the line, and a `CheckFailed` shows the console too.
    void play(Interpreter& interpreter, const std::function<bool()>& drive) const;

private:
    std::string name_;
    std::string text_;
};

}  // namespace sprocket::debugger
