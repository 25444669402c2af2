#pragma once

#include "core/word.hpp"
#include "devices/console.hpp"
#include "devices/nascom/screen.hpp"

namespace sprocket::nascom {

/// Reads a screen as a person does, and turns it into a console's text, from the writes to its cells alone.
///
/// Writes to consecutive cells form a run. A run of several rows is a scroll if it has moved them up, and
/// clears the screen if it has left them blank. An underscore that ends a run is the cursor. Whatever else
/// has changed is told before each scroll or clearing, and whenever `catch_up` is called. A line ends when
/// the screen scrolls, or when the cursor or the writing moves to another row.
class Transcript {
public:
    /// `cell` is an index into a `Screen`.
    void write(int cell, std::uint8_t code);
    /// Tells what has changed, leaving out a run that may be unfinished.
    void catch_up();
    /// Tells all, because the writing has stopped.
    void settle();

    [[nodiscard]] const Screen& screen() const { return screen_; }

    // As in `Console`.
    [[nodiscard]] std::int64_t lines_started() const { return lines_started_; }
    [[nodiscard]] std::string_view text() const { return recent_; }
    void set_listener(Console::Listener listener) { listener_ = std::move(listener); }
    [[nodiscard]] std::string pending_text() const;

    void serialize(Archive archive);

private:
    static constexpr int no_cell = screen_cells;
    static constexpr int no_row = screen_rows;

    /// Whether the run under way could be the start of a scroll or a clearing.
    [[nodiscard]] bool may_be_in_block() const;
    void end_run();
    void take_run();
    void take_block(int first_row, int end_row);
    void scroll(int first_row, int last_row);
    void place_cursor(int cell);

    [[nodiscard]] bool has_changed(int row) const;
    void tell_row(int row);
    void move_to(int row);
    void end_line();
    [[nodiscard]] std::string_view open_line() const;
    void say(std::string_view text) const;

    Console::Listener listener_;

    Screen screen_{};
    /// Without the run under way, and without the cursor.
    Screen written_{};
    /// As far as it has been told.
    Screen told_{};
    int run_start_ = 0;
    int run_end_ = 0;
    int last_run_end_ = 0;
    int cursor_ = no_cell;

    /// Where the line that is being told stands.
    int open_row_ = no_row;
    /// The last screenful of lines, and the open one.
    std::string recent_;
    std::int64_t lines_started_ = 0;
};

}  // namespace sprocket::nascom
