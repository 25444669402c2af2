#include "frontends/debugger/backtrace.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

class CallsPane final : public Pane {
public:
    explicit CallsPane(Bench& bench) : Pane(bench, "Calls", {OperatingSlot::none, DebuggingSlot::lists}) {}

    void draw() override {
        if (freshness_.is_due(bench_.controller)) {
            frames_ = backtrace(bench_.processor());
        }
        const InFont font(gui().fonts.mono);
        rows_.draw("frames", room_left().inset(0, px(4)), {frames_.size(), row_height() + px(2)},
                   [this](const Rows::Sight& sight) {
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           draw_frame(frames_[index], sight.row(index), index == 0, sight.hovered() == index);
                       }
                   });
    }

private:
    void draw_frame(const debugger::Frame& frame, Box row, bool is_innermost, bool is_hovered) {
        const debugger::Processor& processor = bench_.processor();
        const debugger::Statement* const statement = processor.map.statement_at(frame.pc);
        const std::string name = processor.map.routine_at(frame.pc).value_or(processor.digits(frame.pc)) +
                                 (frame.was_interrupted ? ", interrupted" : "") +
                                 (frame.hides_callers ? ", recursing" : "");
        fill(row, is_hovered ? colour::control : 0);
        landmark("call: " + name, row);
        draw_icon(is_innermost ? Icon::arrow : Icon::none, row.take_left(px(24)).middle(), colour::amber);
        write_in(row.take_left(std::min(width_of(name + ' '), row.width())), name, colour::text);
        if (statement != nullptr) {
            write_in(row, fitted(row, statement->file_and_line(), fmt::format("line {}", statement->line)),
                     colour::faint, 1);
        }
        if (is_hovered) {
            tip(processor.describe(frame.pc) +
                (statement != nullptr ? '\n' + statement->file_and_line() : ""));
        }
        if (is_hovered && ImGui::IsItemClicked()) {
            bench_.show_code(frame.pc);
        }
    }

    Freshness freshness_;
    std::vector<debugger::Frame> frames_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> calls_pane(Bench& bench) {
    return std::make_unique<CallsPane>(bench);
}

}  // namespace sprocket::desktop
