#include "frontends/desktop/panes/value_editor.hpp"

#include "devices/media/text.hpp"
#include "frontends/desktop/gui/imgui_versions.hpp"

namespace sprocket::desktop {

void ValueEditor::open(std::string title, std::string start, std::string text) {
    title_ = std::move(title);
    start_ = std::move(start);
    text_ = std::move(text);
    is_opening_ = true;
}

void ValueEditor::draw(Bench& bench) {
    const InFont font(gui().fonts.plain);
    if (std::exchange(is_opening_, false)) {
        ImGui::OpenPopup("value");
    }
    if (!ImGui::BeginPopup("value")) {
        return;
    }
    label(title_, colour::dim);
    if (ImGui::IsWindowAppearing()) {
        ImGui::SetKeyboardFocusHere();
    }
    const bool is_entered =
        field("Value", "An expression", text_, px(240), ImGuiInputTextFlags_AutoSelectAll);
    if (is_entered) {
        bench.obey(start_ + text_);
    }
    if (is_entered || was_pressed(ImGuiKey_Escape)) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

std::int64_t evaluate(Bench& bench, const std::string& expression) {
    const std::string plain = plain_form(expression);
    debugger::Scanner scanner(plain);
    const std::int64_t value = read_value(scanner, bench.debugger().scope());
    scanner.expect_end();
    return value;
}

}  // namespace sprocket::desktop
