#include "core/names.hpp"
#include "devices/media/text.hpp"
#include "devices/preps/master.hpp"
#include "devices/preps/messages.hpp"
#include "frontends/control/paper_lines.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

/// What the master of PREPS has printed. The heading and the remarks at the end stay in sight as the rows
/// scroll.
class ResultsPane final : public Pane {
public:
    ResultsPane(Bench& bench, const preps::Master& master)
        : Pane(bench, "Results", {OperatingSlot::stage, DebuggingSlot::machine}), master_(master) {}

    void draw() override {
        lines_.update(master_.text(), bench_.controller.rewrites());
        if (master_.job() == nullptr) {
            explain("The values that a model prints will appear here.");
            return;
        }
        Box room = room_left();
        draw_bar(room.take_bottom(ImGui::GetFrameHeight() + px(10)).inset(px(8), px(5)));
        std::size_t end = lines_.count() - 1;
        if (const std::optional<Conclusion> conclusion = master_.conclusion();
            conclusion && conclusion->is_failure) {
            draw_remark(room, conclusion->notice, colour::red);
        }
        for (; end > 0 && is_remark(lines_.line(end - 1)); --end) {
            const std::string remark(lines_.line(end - 1));
            draw_remark(room, remark, remark.starts_with("Warning") ? colour::amber : colour::text);
        }
        draw_table(room.inset(0, px(4)), end);
    }

private:
    /// A row's numbers are set to the right of their columns.
    static bool is_remark(std::string_view line) { return !line.empty() && !line.starts_with(' '); }

    /// Dear ImGui's own wrapping would break a number at its point.
    static void draw_remark(Box& room, const std::string& text, ImU32 tint) {
        std::vector<std::string> lines;
        for (const std::string_view word : split(text)) {
            if (lines.empty() || width_of(lines.back()) + width_of(word) > room.width() - px(16)) {
                lines.emplace_back();
            }
            lines.back() += fmt::format("{} ", word);
        }
        Box box = room.take_bottom(times(lines.size(), row_height()) + px(4)).inset(px(8), px(2));
        landmark("remark: " + text, box);
        for (const std::string& line : lines) {
            write_at(box.take_top(row_height()).corner(), line, tint);
        }
    }

    void draw_table(Box room, std::size_t end) {
        const InFont font(gui().fonts.mono);
        const std::string heading = preps::header_line(*master_.job());
        const std::size_t first = end > 0 && lines_.line(0) == heading ? 1 : 0;
        const Box top = room.take_top(row_height() + px(3));
        const float width = width_of(heading) + px(8);
        float left = top.left;
        rows_.scroll_by(times(std::exchange(bench_.pages_wanted, 0), room.height() - 2 * row_height()));
        rows_.draw("rows", room,
                   {end - first, row_height(), width, times(end - first, row_height()) > room.height()},
                   [&](const Rows::Sight& sight) {
                       left = sight.first_row.left;
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           const std::string_view line = lines_.line(first + index);
                           fill(sight.row(index), index % 2 == 1 ? colour::faded(colour::raised, 0x90) : 0);
                           write_at(sight.row(index).corner(), line,
                                    line == heading ? colour::amber : colour::text);
                           landmark(fmt::format("row: {}", trimmed(line)), sight.row(index));
                       }
                   });
        write_at({left, top.top}, heading, colour::amber);
        fill(Box(top).take_bottom(px(1)), colour::control);
    }

    void draw_bar(Box line) {
        const Button save{"Save…", Icon::none, "Write the results to a text file"};
        const Button copy{"Copy all"};
        ImGui::SetCursorScreenPos(line.take_right(width_of(save)).corner());
        if (press(save)) {
            bench_.shell.later([this] {
                bench_.save_as("Save the results", "results.txt",
                               [this](const std::string& /*path*/) { return to_bytes(master_.text()); });
            });
        }
        ImGui::SetCursorScreenPos(line.take_right(width_of(copy) + px(6)).corner());
        if (press(copy)) {
            bench_.shell.later([this] {
                SDL_SetClipboardText(std::string(master_.text()).c_str());
                bench_.shell.notices().tell("Copied to the clipboard.");
            });
        }
        const std::string progress =
            fmt::format("Step {} of {}", grouped(master_.steps_done()), grouped(master_.job()->last_step));
        write_in(line, progress, colour::dim);
        landmark("results: " + progress, line);
    }

    const preps::Master& master_;
    control::PaperLines lines_;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> results_pane(Bench& bench, Part& part) {
    const auto* const master = dynamic_cast<const preps::Master*>(&part);
    return master != nullptr ? std::make_unique<ResultsPane>(bench, *master) : nullptr;
}

}  // namespace sprocket::desktop
