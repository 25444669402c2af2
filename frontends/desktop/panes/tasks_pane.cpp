#include "core/names.hpp"
#include "devices/media/text.hpp"
#include "devices/preps/master.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

/// What the planner made of the model: the task list, and each slave's share.
class TasksPane final : public Pane {
public:
    TasksPane(Bench& bench, const preps::Master& master)
        : Pane(bench, "Tasks", {OperatingSlot::script, DebuggingSlot::machine}), master_(master) {}

    void draw() override {
        if (master_.job() == nullptr) {
            explain("A model's tasks will be listed here, with each slave's share.");
            return;
        }
        const InBox child("tasks", room_left(), {px(8), px(6)}, ImGuiWindowFlags_HorizontalScrollbar);
        const InFont font(gui().fonts.mono);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(1)});
        for (const std::string_view line : lines_of(master_.job()->description)) {
            label(line, line.starts_with(' ') || line.starts_with("Slave") ? colour::text : colour::dim);
            landmark(fmt::format("plan: {}", trimmed(line)));
        }
        ImGui::PopStyleVar();
    }

private:
    const preps::Master& master_;
};

}  // namespace

std::unique_ptr<Pane> tasks_pane(Bench& bench, Part& part) {
    const auto* const master = dynamic_cast<const preps::Master*>(&part);
    return master != nullptr ? std::make_unique<TasksPane>(bench, *master) : nullptr;
}

}  // namespace sprocket::desktop
