#include "frontends/control/paper_lines.hpp"

#include "devices/paper.hpp"

namespace sprocket::control {

void PaperLines::update(std::string_view text, std::int64_t edition) {
    std::size_t known = text_.size();
    if (edition != edition_ || text.size() < known) {
        starts_ = {0};
        known = 0;
    }
    for (std::size_t feed = text.find('\n', known); feed != std::string_view::npos;
         feed = text.find('\n', feed + 1)) {
        starts_.push_back(static_cast<std::uint32_t>(feed + 1));
    }
    text_ = text;
    edition_ = edition;
}

std::string_view PaperLines::line(std::size_t index) const {
    const std::size_t end = index + 1 < count() ? starts_[index + 1] - 1 : text_.size();
    return text_.substr(starts_[index], end - starts_[index]);
}

std::string PaperLines::between(Place from, Place to) const {
    std::string text;
    for (std::size_t index = from.line; index <= to.line && index < count(); ++index) {
        const std::string seen = as_seen(line(index)).substr(0, index == to.line ? to.column : SIZE_MAX);
        text += index > from.line ? '\n' + seen : seen.substr(std::min(from.column, seen.size()));
    }
    return text;
}

}  // namespace sprocket::control
