#include "frontends/desktop/bars.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::desktop {
namespace {

void item(Desk& desk, std::string_view name, bool is_ticked = false) {
    const Action& chosen = action(name);
    if (menu_item(std::string(name), chosen.shortcut.text(), is_ticked, chosen.is_enabled(desk))) {
        chosen.ask(desk);
    }
}

/// An empty name is a rule.
void items(Desk& desk, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (name.empty()) {
            ImGui::Separator();
        } else {
            item(desk, name);
        }
    }
}

void menu(const std::string& name, bool is_enabled, const std::function<void()>& contents) {
    if (begin_menu(name, is_enabled)) {
        contents();
        ImGui::EndMenu();
    }
}

void file_menu(Desk& desk) {
    const std::vector<std::string>& recent = desk.shell().preferences().recent_files;
    item(desk, "Open…");
    menu("Open again", !recent.empty(), [&] {
        for (const std::string& path : recent) {
            if (menu_item(path)) {
                desk.shell().later([&desk, path] { desk.open(path); });
            }
        }
    });
    items(desk, {"Type a file…", "", "Save the state…", "Load a state…", "", "Save a screenshot…",
                 "Save the display…", "", "Close the machine", "Quit"});
}

void machine_menu(Desk& desk) {
    std::vector<const Example*> examples;
    for (const Example& example : built_in_examples()) {
        if (std::ranges::count(example.machines, desk.controller().machine().name()) > 0) {
            examples.push_back(&example);
        }
    }
    items(desk, {"Run", "Pause"});
    item(desk, "Hurry", desk.controller().is_hurrying());
    items(desk, {"Faster", "Slower", "", "Load and run the tape", "Reset", "Power off and on",
                 "Power on with no program"});
    menu("Power on with an example", !examples.empty(), [&] {
        for (const Example* example : examples) {
            if (menu_item(example->name, example->about)) {
                desk.shell().later([&desk, example] { desk.power_on(false, example->name); });
            }
        }
    });
    ImGui::Separator();
    item(desk, "Mute", desk.shell().preferences().is_muted);
}

void scale_menu(Desk& desk) {
    for (const int percent : {0, 100, 125, 150, 200, 300}) {
        const float scale = percent == 0 ? Video::usual_scale() : static_cast<float>(percent) / 100;
        const bool fits =
            percent <= 100 || (times(Window::least_size.x, scale) <= times(Video::room().x, 1) &&
                               times(Window::least_size.y, scale) <= times(Video::room().y, 1));
        if (menu_item(percent == 0 ? "To suit the display" : fmt::format("{}%", percent), {},
                      percent == desk.shell().preferences().scale_percent, fits)) {
            desk.shell().later([&desk, percent, scale] {
                desk.shell().preferences().scale_percent = percent;
                desk.window().set_scale(scale);
            });
        }
    }
}

void view_menu(Desk& desk) {
    Workspace* const workspace = desk.workspace();
    item(desk, "Operate", workspace != nullptr && workspace->view() == View::operating);
    item(desk, "Debug", workspace != nullptr && workspace->view() == View::debugging);
    menu("Show", workspace != nullptr, [&] {
        for (const auto& pane : workspace->panes()) {
            if (menu_item(pane->name(), {}, workspace->is_in_sight(pane->name()))) {
                desk.shell().later([workspace, name = pane->name()] { workspace->bring_to_front(name); });
            }
        }
    });
    items(desk, {"Put the panes back", ""});
    menu("Scale", true, [&] { scale_menu(desk); });
    item(desk, "Full screen", desk.window().is_full_screen());
}

}  // namespace

void draw_menus(Desk& desk) {
    const bool has_machine = desk.workspace() != nullptr;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(14), px(7)});
    if (ImGui::BeginMenuBar()) {
        ImGui::SetCursorPosX(px(8));
        menu("File", true, [&] { file_menu(desk); });
        menu("Edit", has_machine, [&] { items(desk, {"Copy", "Paste", "Drop the keys not yet typed"}); });
        menu("Machine", has_machine, [&] { machine_menu(desk); });
        menu("Debug", has_machine, [&] {
            items(desk, {"Break in", "", "Step", "Step over", "Step out", "Step one bus cycle",
                         "Run to the chosen line", "", "Step back", "Back one bus cycle", "Run backward",
                         "Go to the present", "", "Set or clear a breakpoint", "Clear all breakpoints"});
        });
        menu("View", true, [&] { view_menu(desk); });
        menu("Help", true, [&] { item(desk, "Finding your way"); });
        if (has_machine) {
            const Machine& machine = desk.controller().machine();
            Box rest = room_left();
            rest = {rest.left + px(20), 0, rest.right - px(10), ImGui::GetFrameHeight()};
            const std::string& about = machine.description().empty() ? machine.name() : machine.description();
            write_in(rest, fitted(rest, about, about.substr(0, about.find(": "))), colour::faint, 1);
        }
        ImGui::EndMenuBar();
    }
    ImGui::PopStyleVar();
}

}  // namespace sprocket::desktop
