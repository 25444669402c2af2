#include "devices/paper.hpp"
#include "devices/printer.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

/// Fanfold paper, with its green bars and its feed holes.
class PrinterPane final : public Pane {
public:
    PrinterPane(Bench& bench, const LinePrinter& printer)
        : Pane(bench, "Printer", {OperatingSlot::stage, DebuggingSlot::machine}), printer_(printer) {}

    void draw() override {
        update_lines();
        Box room = room_left();
        draw_bar(room.take_bottom(ImGui::GetFrameHeight() + px(10)).inset(px(8), px(5)));
        if (lines_.empty()) {
            explain("Nothing has been printed.", room);
            return;
        }
        const InFont font(gui().fonts.mono);
        const float width = times(printer_.columns() + 2 * margin_columns, width_of("0"));
        rows_.draw("printout", room, {lines_fed_, row_height(), width, true}, [&](const Rows::Sight& sight) {
            fill(sight.box, colour::paper);
            landmark("printout", sight.box);
            for (std::size_t index = sight.first; index < sight.end; ++index) {
                draw_line(index, sight.row(index));
            }
        });
    }

private:
    static constexpr std::size_t page_lines = 66;
    static constexpr unsigned margin_columns = 4;

    struct Line {
        std::size_t start = 0;
        std::size_t length = 0;
    };

    void update_lines() {
        const std::string& text = printer_.printout();
        if (renew(rewrites_, bench_.controller.rewrites()) || text.size() < read_) {
            lines_.clear();
            read_ = 0;
        }
        for (std::size_t end = 0; (end = text.find_first_of("\n\f", read_)) != std::string::npos;
             read_ = end + 1) {
            lines_.push_back({read_, end - read_});
            lines_fed_ = lines_.size();
            if (text[end] == '\f') {
                lines_.resize((lines_.size() + page_lines - 1) / page_lines * page_lines);
            }
        }
    }

    void draw_line(std::size_t index, Box row) const {
        const float margin = times(margin_columns - 1, width_of("0"));
        if (index % page_lines == 0) {
            fill({row.left, row.top, row.right, row.top + px(1)}, colour::faded(colour::ink, 0x50));
        }
        const Box edge = row.take_left(margin);
        if (index % 3 == 1) {
            draw_disc(edge.middle(), px(8), colour::panel);
        }
        fill(row, index % 6 < 3 ? colour::faded(colour::rgb(0x5FAF6F), 0x38) : 0);
        row.take_left(width_of("0"));
        const std::string_view text =
            std::string_view(printer_.printout()).substr(lines_[index].start, lines_[index].length);
        write_in(row, as_seen(text.substr(0, std::size_t{16} * printer_.columns())), colour::ink);
    }

    void draw_bar(Box line) {
        const Button save{"Save…", Icon::none, "Write the printout to a text file",
                          !printer_.printout().empty()};
        ImGui::SetCursorScreenPos(line.take_right(width_of(save)).corner());
        if (press(save)) {
            bench_.shell.later([this] {
                bench_.save_as("Save the printout", "printout.txt",
                               [this](const std::string& /*path*/) { return to_bytes(printer_.printout()); });
            });
        }
        if (!lines_.empty()) {
            write_in(line, fmt::format("Page {}", (lines_.size() + page_lines - 1) / page_lines),
                     colour::dim);
        }
    }

    const LinePrinter& printer_;
    Rows rows_;
    std::vector<Line> lines_;
    /// Without the blank end of the last page.
    std::size_t lines_fed_ = 0;
    std::size_t read_ = 0;
    std::int64_t rewrites_ = -1;
};

}  // namespace

std::unique_ptr<Pane> printer_pane(Bench& bench, Part& part) {
    const auto* const printer = dynamic_cast<const LinePrinter*>(&part);
    return printer != nullptr ? std::make_unique<PrinterPane>(bench, *printer) : nullptr;
}

}  // namespace sprocket::desktop
