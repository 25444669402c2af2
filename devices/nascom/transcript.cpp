#include "devices/nascom/transcript.hpp"

#include <algorithm>
#include <span>

namespace sprocket::nascom {
namespace {

constexpr std::uint8_t cursor_code = '_';
/// Monitors keep this row for titles.
constexpr int title_row = 0;
constexpr int fewest_rows_in_block = 3;

template <typename Cells>
auto rows_of(Cells& screen, int first_row, int count = 1) {
    return std::span(screen).subspan(static_cast<std::size_t>(first_row) * screen_columns,
                                     static_cast<std::size_t>(count) * screen_columns);
}

bool are_blank(std::span<const std::uint8_t> codes) {
    return std::ranges::all_of(codes, [](std::uint8_t code) { return code == ' ' || code == 0; });
}

void serialize_screen(Archive& archive, std::string_view name, Screen& screen) {
    Bytes codes(screen.begin(), screen.end());
    archive.field(name, codes);
    if (codes.size() != screen.size()) {
        archive.refuse(name);
    }
    std::ranges::copy(codes, screen.begin());
}

}  // namespace

// From writes to what is written

void Transcript::write(int cell, std::uint8_t code) {
    if (cell != run_end_) {
        end_run();
        run_start_ = cell;
    }
    run_end_ = cell + 1;
    screen_[cell] = code;
}

void Transcript::end_run() {
    if (run_start_ == run_end_) {
        return;
    }
    const int first_row = (run_start_ + screen_columns - 1) / screen_columns;
    const int end_row = run_end_ / screen_columns;
    if (end_row - first_row >= fewest_rows_in_block) {
        take_block(first_row, end_row);
    } else {
        take_run();
    }
    last_run_end_ = run_start_ = run_end_;
}

void Transcript::take_run() {
    const int last = run_end_ - 1;
    const bool ends_in_cursor = screen_[last] == cursor_code;
    if (last >= cursor_ || ends_in_cursor) {
        place_cursor(ends_in_cursor ? last : no_cell);
    }
    std::copy(screen_.begin() + run_start_, screen_.begin() + (ends_in_cursor ? last : run_end_),
              written_.begin() + run_start_);
    // A cursor that blinks hides a character. One that has just stepped back has rubbed it out.
    if (ends_in_cursor && last_run_end_ == last + 2 && screen_[last + 1] == ' ') {
        written_[last] = ' ';
    }
}

/// An underscore that stays behind was text after all.
void Transcript::place_cursor(int cell) {
    if (cursor_ != no_cell && cursor_ != cell && screen_[cursor_] == cursor_code) {
        written_[cursor_] = cursor_code;
    }
    cursor_ = cell;
}

void Transcript::take_block(int first_row, int end_row) {
    const bool is_cleared = are_blank(rows_of(screen_, first_row, end_row - first_row));
    int last_row = first_row;
    if (cursor_ != no_cell && cursor_ >= screen_columns && screen_[cursor_ - screen_columns] == cursor_code) {
        written_[cursor_] = cursor_code;  // It has moved up with its line.
    }
    while (last_row < std::min(end_row, screen_rows - 1) &&
           std::ranges::equal(rows_of(screen_, last_row), rows_of(written_, last_row + 1))) {
        ++last_row;
    }
    cursor_ = no_cell;
    catch_up();
    if (!is_cleared && last_row >= end_row - 1) {
        scroll(first_row, last_row);
        run_start_ = std::min(last_row * screen_columns, run_end_);
    } else if (is_cleared) {
        if (!open_line().empty()) {
            end_line();
        }
        open_row_ = no_row;
        ++lines_started_;
    }
    if (run_start_ < run_end_) {
        take_run();
    }
}

/// The last row counts as blank at once, though it may be some time before it is.
void Transcript::scroll(int first_row, int last_row) {
    move_to(last_row);
    if (!open_line().empty() || are_blank(rows_of(written_, last_row))) {
        end_line();
    }
    ++lines_started_;
    for (Screen* screen : {&written_, &told_}) {
        std::ranges::copy(rows_of(*screen, first_row + 1, last_row - first_row),
                          rows_of(*screen, first_row).begin());
        std::ranges::fill(rows_of(*screen, last_row), ' ');
    }
}

void Transcript::settle() {
    end_run();
    const std::uint8_t hidden = cursor_ != no_cell ? written_[cursor_] : 0;
    written_ = screen_;
    if (cursor_ != no_cell) {
        written_[cursor_] = hidden;
    }
    catch_up();
}

std::string Transcript::pending_text() const {
    std::string text;
    Transcript ahead = *this;
    ahead.listener_ = [&text](std::string_view more) { text += more; };
    if (!may_be_in_block()) {
        ahead.end_run();
    }
    ahead.catch_up();
    return text;
}

bool Transcript::may_be_in_block() const {
    const auto run = std::span(screen_).first(run_end_).subspan(run_start_);
    return are_blank(run) ||
           (run_end_ + screen_columns <= screen_cells &&
            std::equal(run.begin(), run.end(), written_.begin() + run_start_ + screen_columns));
}

// From what is written to what is told

bool Transcript::has_changed(int row) const {
    return !std::ranges::equal(rows_of(written_, row), rows_of(told_, row));
}

void Transcript::catch_up() {
    if (!open_line().empty() && open_row_ != no_row) {
        tell_row(open_row_);
    }
    for (int row = 0; row < screen_rows; ++row) {
        if (has_changed(row) && !are_blank(rows_of(written_, row))) {
            move_to(row);
            tell_row(row);
        }
    }
    told_ = written_;
    if (cursor_ != no_cell) {
        move_to(cursor_ / screen_columns);
    }
}

void Transcript::tell_row(int row) {
    std::string line = text_of_row(written_, row);
    const std::string old_line(open_line());
    const bool lacks_only_blanks =
        old_line.starts_with(line) && old_line.find_first_not_of(' ', line.size()) == std::string::npos;
    if (lacks_only_blanks) {
        line = old_line;
    }
    if (cursor_ / screen_columns == row) {  // A prompt may end in blanks.
        line.resize(std::max<std::size_t>(line.size(), cursor_ % screen_columns), ' ');
    }
    recent_.replace(recent_.size() - old_line.size(), old_line.size(), line);
    say(line.starts_with(old_line) ? line.substr(old_line.size())
                                   : '\r' + std::string(old_line.size(), ' ') + '\r' + line);
    std::ranges::copy(rows_of(written_, row), rows_of(told_, row).begin());
}

/// Blank rows that are passed on the way down are blank lines.
void Transcript::move_to(int row) {
    if (row == open_row_) {
        return;
    }
    if (!open_line().empty()) {
        end_line();
        open_row_ += open_row_ == title_row ? no_row : 1;
    }
    if (open_row_ != title_row && open_row_ <= row) {
        ++lines_started_;
        for (; open_row_ < row; ++open_row_) {
            if (are_blank(rows_of(written_, open_row_))) {
                end_line();
            }
        }
    }
    open_row_ = row;
}

void Transcript::end_line() {
    recent_ += '\n';
    if (std::ranges::count(recent_, '\n') > screen_rows) {
        recent_.erase(0, recent_.find('\n') + 1);
    }
    say("\n");
}

std::string_view Transcript::open_line() const {
    return std::string_view(recent_).substr(recent_.rfind('\n') + 1);
}

void Transcript::say(std::string_view text) const {
    if (listener_ && !text.empty()) {
        listener_(text);
    }
}

void Transcript::serialize(Archive archive) {
    serialize_screen(archive, "screen", screen_);
    serialize_screen(archive, "written", written_);
    serialize_screen(archive, "told", told_);
    archive.field("run_end", run_end_, screen_cells);
    archive.field("run_start", run_start_, run_end_);
    archive.field("last_run_end", last_run_end_, screen_cells);
    archive.field("cursor", cursor_, no_cell);
    archive.field("open_row", open_row_, no_row);
    archive.field("recent", recent_);
    archive.count("lines_started", lines_started_);
}

}  // namespace sprocket::nascom
