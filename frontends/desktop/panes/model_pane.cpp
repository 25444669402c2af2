#include <imgui.h>
#include <imgui_stdlib.h>

#include "devices/media/text.hpp"
#include "devices/preps/master.hpp"
#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/code_view.hpp"
#include "frontends/desktop/panes/model_text.hpp"

namespace sprocket::desktop {
namespace {

/// The model that PREPS runs, which can be edited and run again.
class ModelPane final : public Pane {
public:
    explicit ModelPane(Bench& bench)
        : Pane(bench, "Model", {OperatingSlot::script, DebuggingSlot::machine}),
          is_editing_(!bench.models.is_loaded()) {}

    void draw() override {
        Box room = room_left();
        const Box bar = room.take_bottom(ImGui::GetFrameHeight() + px(10));
        if (is_editing_) {
            draw_editor(room);
        } else if (bench_.models.text().empty()) {
            explain("Choose an example, open a model, or write one with “Edit”.", room);
        } else {
            draw_listing(room);
        }
        const InBox child("buttons", bar, {px(8), px(5)}, without_scrolling);
        if (is_editing_) {
            draw_editor_buttons();
        } else {
            draw_listing_buttons();
        }
        if (press_beside(
                {"Save…##model", Icon::none, "Write the model to a file", !bench_.models.text().empty()})) {
            bench_.shell.later([this] { bench_.models.save(); });
        }
        const std::string name = bench_.models.name() + (bench_.models.is_unsaved() ? " *" : "");
        const Box rest{last_item().right + px(8), bar.top, bar.right - px(8), bar.bottom};
        write_in(rest, bench_.models.text().empty() ? "" : name, colour::dim, 1);
        landmark("model: " + name, rest);
    }

private:
    void draw_listing(const Box& room) {
        if (bench_.models.text() != listed_) {
            listed_ = bench_.models.text();
            lines_.clear();
            widest_ = 0;
            for (const std::string_view line : lines_of(listed_)) {
                widest_ = std::max(widest_, lines_.emplace_back(with_spaces_for_tabs(line)).size());
            }
        }
        const InFont font(gui().fonts.mono);
        const std::size_t digits = std::to_string(lines_.size()).size() + 1;
        rows_.draw("lines", room.inset(0, px(4)),
                   {lines_.size(), row_height(), times(widest_ + digits + 2, width_of("0"))},
                   [&](const Rows::Sight& sight) {
                       if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                           is_editing_ = wants_keys_ = true;
                       }
                       for (std::size_t index = sight.first; index < sight.end; ++index) {
                           Box row = sight.row(index);
                           landmark("model's line: " + lines_[index], row);
                           write_in(row.take_left(times(digits, width_of("0"))), std::to_string(index + 1),
                                    colour::faint, 1);
                           row.left += width_of("0");
                           write_model_line(row, lines_[index]);
                       }
                   });
    }

    void draw_editor(Box room) {
        const InFont font(gui().fonts.mono);
        if (!fault_.empty()) {
            const float height = ImGui::CalcTextSize(fault_.c_str(), nullptr, false, room.width() - px(16)).y;
            const InBox child("fault", room.take_bottom(std::min(height + px(12), room.height() / 2)),
                              {px(8), px(6)});
            paragraph(fault_, colour::red);
            landmark("model's fault: " + fault_.substr(0, fault_.find('\n')));
        }
        std::string text(bench_.models.text());
        ImGui::SetCursorScreenPos(room.corner());
        if (std::exchange(wants_keys_, false)) {
            ImGui::SetKeyboardFocusHere();
        }
        if (ImGui::InputTextMultiline("##model", &text, room.size())) {
            bench_.models.edit(std::move(text));
        }
        if (ImGui::IsItemActive()) {
            fill(Box(room).take_bottom(px(1)), colour::amber);
        }
        landmark("field: Model", room);
    }

    void draw_listing_buttons() {
        if (press({"Edit", Icon::none, "Change the model, and run it again"})) {
            is_editing_ = wants_keys_ = true;
        }
    }

    void draw_editor_buttons() {
        if (press({"Run it", Icon::run, "Plan the model, and start it afresh", true, Button::Look::prime})) {
            bench_.shell.later([this] { run(); });
        }
        if (press_beside({"Revert", Icon::none, "Go back to the model that last ran"})) {
            bench_.models.revert();
            is_editing_ = false;
            fault_.clear();
        }
    }

    void run() {
        try {
            bench_.models.run();
        } catch (const Error& error) {
            fault_ = error.what();
        }
    }

    bool is_editing_;
    bool wants_keys_ = false;
    std::string fault_;
    std::string listed_;
    std::vector<std::string> lines_;
    std::size_t widest_ = 0;
    Rows rows_;
};

}  // namespace

std::unique_ptr<Pane> model_pane(Bench& bench, Part& part) {
    return dynamic_cast<const preps::Master*>(&part) != nullptr ? std::make_unique<ModelPane>(bench)
                                                                : nullptr;
}

}  // namespace sprocket::desktop
