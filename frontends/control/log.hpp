#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace sprocket::control {

/// The dialogue with the debugger, as far back as a person would scroll.
class Log {
public:
    enum class Voice { user, debugger, failure };
    struct Line {
        Voice voice;
        std::string text;
    };
    static constexpr std::size_t most_lines = 5000;

    /// `text` may have several lines.
    void add(Voice voice, std::string_view text);
    [[nodiscard]] const std::deque<Line>& lines() const { return lines_; }

private:
    std::deque<Line> lines_;
};

}  // namespace sprocket::control
