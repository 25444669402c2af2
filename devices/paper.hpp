#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/state.hpp"

namespace sprocket {

/// A roll of printer paper, kept as the text that a terminal would need to draw it: '\n' feeds a line, '\b'
/// goes back one column, and '\r' goes back to the margin. Every stroke is kept, so ink can add up.
class Paper {
public:
    /// Beyond this the older half is torn off, so that a run of any length holds steady memory.
    static constexpr std::size_t capacity = std::size_t{8} << 20;

    /// Both give the text that they added.
    std::string_view strike(unsigned column, char character);
    std::string_view feed();

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] std::int64_t lines_fed() const { return lines_fed_; }
    void serialize(Archive archive);

private:
    void make_room();

    std::string text_;
    unsigned column_ = 0;  // Where the text leaves a terminal's cursor.
    std::int64_t lines_fed_ = 0;
};

/// Calls `strike(column, character)` for each stroke in a line of a `Paper`'s text, spaces included.
void for_each_stroke(std::string_view line, auto strike) {
    unsigned column = 0;
    for (const char code : line) {
        if (code == '\r' || code == '\b') {
            column = code == '\b' && column > 0 ? column - 1 : 0;
        } else {
            strike(column++, code);
        }
    }
}

/// Such a line as plain text: a later stroke covers an earlier one, unless it is a space.
[[nodiscard]] std::string as_seen(std::string_view line);

}  // namespace sprocket
