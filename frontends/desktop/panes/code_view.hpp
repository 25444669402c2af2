#pragma once

#include "frontends/desktop/panes/value_editor.hpp"

// What source and disassembly have in common.

namespace sprocket::desktop {

[[nodiscard]] std::string with_spaces_for_tabs(std::string_view line);

/// A line of assembly, in colours. Gives the word under the pointer, if any.
std::string_view write_source(const Box& row, std::string_view line, char comment_mark = ';');

/// The margin, the marks and the menu of lines of code.
class CodeMargin {
public:
    struct Line {
        /// Its instructions. A line of a macro or an include can have several.
        std::span<const Address> addresses;
        /// As `break` takes it.
        std::string place;
        /// For the `Landmarks`.
        std::string name;
        bool has_pc;
    };

    explicit CodeMargin(Bench& bench) : bench_(bench) {}

    /// Draws the row's background and its margin, which it takes from `row`, and heeds a click if
    /// `is_hovered`.
    void draw_line(Box& row, const Line& line, bool is_hovered);
    /// Says what `word` stands for, if anything.
    void explain_word(std::string_view word) const;
    /// The same for C, with the names that the code at `place` sees.
    void explain_c_name(std::string_view name, std::optional<Address> place) const;
    /// Call after the lines, in the same window.
    void draw_menu();

    /// A field that takes a place to go to.
    void draw_go_to(float width);

private:
    [[nodiscard]] const debugger::Breakpoint* breakpoint_on(const Line& line) const;
    void heed_pointer(const Line& line, bool is_in_margin);

    Bench& bench_;
    std::string menu_place_;
    std::string wanted_place_;
    ValueEditor editor_{bench_};
};

}  // namespace sprocket::desktop
