#include "frontends/desktop/notices.hpp"

#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

void Notices::add(Notice notice) {
    constexpr std::size_t most_shown = 3;
    constexpr std::size_t longest = 700;
    if (notice.text.size() > longest) {
        notice.text = notice.text.substr(0, longest) + "…";
    }
    std::erase_if(notices_, [&](const Notice& old) { return old.text == notice.text; });
    notices_.push_front(std::move(notice));
    notices_.resize(std::min(notices_.size(), most_shown), {"", false});
}

bool Notices::expire() {
    using namespace std::chrono_literals;
    const auto now = std::chrono::steady_clock::now();
    return std::erase_if(notices_, [=](const Notice& each) {
               return now - each.since > (each.is_complaint ? 30s : 5s);
           }) > 0;
}

void Notices::draw(const Box& area) {
    const float text_width = px(360);
    const ImVec2 padding{px(14), px(10)};
    float bottom = area.bottom - px(12);
    for (std::size_t index = 0; index < notices_.size(); ++index) {
        Notice& notice = notices_[index];
        const ImVec2 text = ImGui::CalcTextSize(notice.text.c_str(), nullptr, false, text_width);
        const ImVec2 size{text.x + 2 * padding.x + px(24), text.y + 2 * padding.y};
        const Box box = Box::at({area.right - px(12) - size.x, bottom - size.y}, size);
        bottom = box.top - px(8);

        // As a child of the main window it stays in front of the panes, and behind any dialog.
        const InBox child(fmt::format("notice {}", index), box, {}, without_scrolling);
        fill(box, colour::faint);
        fill(box.inset(px(1), px(1)), colour::control);
        fill(Box(box).take_left(px(4)), notice.is_complaint ? colour::red : colour::amber);
        ImGui::GetWindowDrawList()->AddText(nullptr, 0, box.corner() + padding, colour::text,
                                            notice.text.c_str(), nullptr, text_width);
        draw_icon(Icon::close, {box.right - px(16), box.top + padding.y + px(8)}, colour::dim);
        if (ImGui::InvisibleButton("dismiss", size)) {
            notice.since = {};
        }
        landmark((notice.is_complaint ? "complaint: " : "notice: ") + notice.text, box);
    }
}

}  // namespace sprocket::desktop
