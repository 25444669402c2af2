#pragma once

#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {

/// A small popup that asks for a value.
class ValueEditor {
public:
    explicit ValueEditor(Bench& bench) : bench_(bench) {}

    /// `title` says what is wanted. The debugger is given `start` and then the text.
    void open(std::string title, const std::string& start, std::string text);
    /// `use` is called after the frame.
    void open(std::string title, std::function<void(const std::string&)> use, std::string text);
    /// Call in every frame, in the same window.
    void draw();

private:
    Bench& bench_;
    std::string title_;
    std::function<void(const std::string&)> use_;
    std::string text_;
    bool is_opening_ = false;
};

/// The value of an expression, over the current CPU's names. Throws if it has none.
[[nodiscard]] std::int64_t evaluate(Bench& bench, const std::string& expression);
/// The value as `print` shows it.
[[nodiscard]] std::string text_of_value(Bench& bench, const std::string& expression);

}  // namespace sprocket::desktop
