#pragma once

#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {

/// A small popup that finishes a debugger command with what is typed in it.
class ValueEditor {
public:
    /// `title` says what is wanted. The command is `start` and then the text.
    void open(std::string title, std::string start, std::string text);
    /// Call in every frame, in the same window.
    void draw(Bench& bench);

private:
    std::string title_;
    std::string start_;
    std::string text_;
    bool is_opening_ = false;
};

/// The value of an expression, over the current CPU's names. Throws if it has none.
[[nodiscard]] std::int64_t evaluate(Bench& bench, const std::string& expression);

}  // namespace sprocket::desktop
