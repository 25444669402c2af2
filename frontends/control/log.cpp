#include "frontends/control/log.hpp"

#include "devices/media/text.hpp"

namespace sprocket::control {

void Log::add(Voice voice, std::string_view text) {
    for (const std::string_view line : lines_of(text)) {
        lines_.push_back({voice, std::string(line)});
        if (lines_.size() > most_lines) {
            lines_.pop_front();
        }
    }
}

}  // namespace sprocket::control
