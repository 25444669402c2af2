#include "frontends/desktop/shell.hpp"

#include <utility>

#include "frontends/desktop/gui/imgui_versions.hpp"

namespace sprocket::desktop {

bool Shell::do_deeds(const std::function<void()>& after_each) {
    const bool has_any = !deeds_.empty();
    while (!deeds_.empty()) {
        const std::function<void()> deed = std::move(deeds_.front());
        deeds_.pop_front();
        try {
            deed();
        } catch (const std::exception& error) {
            notices_.complain(error.what());
        }
        after_each();
    }
    return has_any;
}

void Shell::forget_plans() {
    deeds_.clear();
    dialog_.reset();
}

void Shell::show(std::unique_ptr<Dialog> dialog) {
    dialog_ = std::move(dialog);
    ++dialogs_shown_;
}

void Shell::choose_file(FileRequest request) {
    show(file_chooser(std::move(request), preferences_.folder));
}

void Shell::draw_dialog() {
    if (!dialog_) {
        return;
    }
    const std::string name = fmt::format("dialog {}", dialogs_shown_);
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    if (!ImGui::IsPopupOpen(name.c_str())) {
        ImGui::OpenPopup(name.c_str());
    }
    const ImVec2 size{std::min(px(dialog_->size().x), screen.x), std::min(px(dialog_->size().y), screen.y)};
    // A pivot is heeded only from the second frame, so it is kept for a height that is not known.
    if (size.y > 0) {
        ImGui::SetNextWindowPos(whole({(screen.x - size.x) / 2, (screen.y - size.y) / 2}));
    } else {
        ImGui::SetNextWindowPos(whole({screen.x / 2, screen.y / 2}), ImGuiCond_Always, {0.5F, 0.5F});
    }
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(20), px(16)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    const bool is_open = ImGui::BeginPopupModal(name.c_str(), nullptr,
                                                ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar(2);
    if (!is_open) {
        return;
    }
    {
        const InFont font(gui().fonts.heading);
        label(dialog_->title());
        landmark("dialog: " + dialog_->title());
    }
    ImGui::Spacing();
    if (!dialog_->draw(*this) || was_pressed(ImGuiKey_Escape)) {
        dialog_.reset();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

}  // namespace sprocket::desktop
