#pragma once

#include "frontends/debugger/interpreter.hpp"

namespace sprocket::debugger {

/// A file of commands. Errors name the line, and a `CheckFailed` shows the console too.
class Script {
public:
    explicit Script(const File& file);

    [[nodiscard]] bool has_more() const { return read_ < text_->size(); }
    void obey_next(Interpreter& interpreter);
    /// Calls `drive`, which advances the run that the last line started.
    void follow(Interpreter& interpreter, const std::function<void()>& drive) const;

    /// Obeys each line in turn, and calls `drive` to see each run to its end. If that gives false, the rest
    /// is left out.
    void play(Interpreter& interpreter, const std::function<bool()>& drive);

private:
    std::string name_;
    std::shared_ptr<const std::string> text_;
    std::size_t read_ = 0;
    std::string line_;  // The last that was obeyed.
    std::size_t obeyed_ = 0;
};

}  // namespace sprocket::debugger
