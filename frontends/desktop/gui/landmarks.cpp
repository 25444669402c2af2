#include "frontends/desktop/gui/landmarks.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "devices/media/files.hpp"

namespace sprocket::desktop {

Landmarks::Landmarks() {
    const char* const path = std::getenv("SPROCKET_LANDMARKS");
    path_ = path != nullptr ? path : "";
}

void Landmarks::add(std::string_view name, const Box& box) {
    if (!path_.empty()) {
        lines_ += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", box.left, box.top, box.width(),
                              box.height(), name.substr(0, std::min(name.find("##"), name.find('\n'))));
    }
}

void Landmarks::publish() {
    if (lines_ != published_) {
        write_file(path_, to_bytes(lines_));
    }
    published_.swap(lines_);
    lines_.clear();
}

}  // namespace sprocket::desktop
