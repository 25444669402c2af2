#include "frontends/debugger/code_listing.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/code_view.hpp"

namespace sprocket::desktop {
namespace {

using debugger::CodeLine;

/// Instructions vary in length, so the list scrolls by lines from an address, and has no scroll bar.
class DisassemblyPane final : public Pane {
public:
    explicit DisassemblyPane(Bench& bench)
        : Pane(bench, "Disassembly", {OperatingSlot::none, DebuggingSlot::code}) {}

    void draw() override {
        Box room = room_left();
        const Box controls = take_control_line(room);
        ImGui::SetCursorScreenPos(controls.corner());
        margin_.draw_go_to(controls.width());

        const InFont font(gui().fonts.mono);
        const InBox child("code", room, {}, without_scrolling);
        ImGui::InvisibleButton("lines", {std::max(room.width(), 1.0F), std::max(room.height(), 1.0F)});
        const bool is_hovered = ImGui::IsItemHovered();
        const auto rows = static_cast<std::size_t>(std::max(room.height() / row_height(), 1.0F));
        if (bench_.code.is_new(summons_heeded_)) {
            reveal(bench_.code.address, rows);
        }
        scroll(is_hovered ? static_cast<int>(-3 * ImGui::GetIO().MouseWheel) : 0);
        for (const CodeLine& line : list_code(bench_.processor(), top_, rows + 1)) {
            if (!line.label.empty()) {
                write_in(room.take_top(row_height()).inset(px(36), 0), line.label + ':', colour::amber);
            }
            const Box row = room.take_top(row_height());
            draw_line(line, row, is_hovered && row.contains(ImGui::GetMousePos()));
        }
        margin_.draw_menu();
    }

private:
    static std::size_t rows_of(const CodeLine& line) { return line.label.empty() ? 1 : 2; }

    void reveal(Address address, std::size_t rows) {
        const debugger::Processor& processor = bench_.processor();
        std::size_t used = 0;
        for (const CodeLine& line : list_code(processor, top_, rows)) {
            used += rows_of(line);
            if (line.address == address && used + 1 < rows) {
                return;
            }
        }
        top_ = address;
        for (used = 0; used < rows / 3 && top_ > 0;) {
            const CodeLine before = list_code(processor, line_before(processor, top_), 1).front();
            if (before.address + before.instruction.length != top_) {
                break;  // It would hide the one that is wanted.
            }
            top_ = before.address;
            used += rows_of(before);
        }
    }

    void scroll(int lines) {
        const debugger::Processor& processor = bench_.processor();
        for (; lines < 0; ++lines) {
            top_ = line_before(processor, top_);
        }
        top_ =
            list_code(processor, std::min(top_, processor.memory.last_address()), lines + 1).back().address;
    }

    void draw_line(const CodeLine& line, Box row, bool is_hovered) {
        const debugger::Processor& processor = bench_.processor();
        const std::string digits = processor.digits(line.address);
        margin_.draw_line(row,
                          {std::span(&line.address, line.is_data ? 0 : 1),
                           processor.set.literal(line.address), digits, line.address == processor.pc()},
                          is_hovered);
        write_in(row.take_left(width_of(digits + "  ")), digits, colour::dim);
        if (row.width() > width_of(line.words) + times(28, width_of("0"))) {
            write_in(row.take_left(width_of(line.words)), line.words, colour::faint);
        }
        const std::string text = ' ' + line.instruction.text;
        const std::string origin = line.statement != nullptr
                                       ? std::filesystem::path(line.statement->file_and_line()).filename()
                                       : "";
        if (row.width() > width_of(text + origin) + px(24)) {
            write_in(row.inset(px(8), 0), origin, colour::faint, 1);
        }
        if (const std::string_view word = write_source(row, text, bench_.processor().set.comment_mark());
            is_hovered && !word.empty()) {
            margin_.explain_word(word);
        }
    }

    CodeMargin margin_{bench_};
    Address top_ = 0;
    int summons_heeded_ = 0;
};

}  // namespace

std::unique_ptr<Pane> disassembly_pane(Bench& bench) {
    return std::make_unique<DisassemblyPane>(bench);
}

}  // namespace sprocket::desktop
