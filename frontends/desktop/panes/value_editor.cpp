#include "frontends/desktop/panes/value_editor.hpp"

#include "devices/media/text.hpp"
#include "frontends/debugger/reports.hpp"
#include "frontends/desktop/gui/imgui_versions.hpp"

namespace sprocket::desktop {

void ValueEditor::open(std::string title, const std::string& start, std::string text) {
    open(
        std::move(title), [this, start](const std::string& typed) { bench_.controller.obey(start + typed); },
        std::move(text));
}

void ValueEditor::open(std::string title, std::function<void(const std::string&)> use, std::string text) {
    title_ = std::move(title);
    use_ = std::move(use);
    text_ = std::move(text);
    is_opening_ = true;
}

void ValueEditor::draw() {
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
        bench_.shell.later([use = use_, text = text_] { use(text); });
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

std::string text_of_value(Bench& bench, const std::string& expression) {
    const std::string plain = plain_form(expression);
    debugger::Scanner scanner(plain);
    const debugger::Term term = read_term(scanner, bench.debugger().scope());
    scanner.expect_end();
    return text_of(term, bench.processor());
}

}  // namespace sprocket::desktop
