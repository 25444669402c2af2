#pragma once

#include <chrono>
#include <deque>
#include <string>

#include "frontends/desktop/gui/geometry.hpp"

namespace sprocket::desktop {

/// Messages that stand in a corner, and hold nothing up.
class Notices {
public:
    /// It goes by itself.
    void tell(std::string text) { add({std::move(text), false}); }
    /// It stays for long enough to be studied.
    void complain(std::string text) { add({std::move(text), true}); }

    /// True if any has gone.
    bool expire();
    /// At the bottom right of `area`.
    void draw(const Box& area);

private:
    struct Notice {
        std::string text;
        bool is_complaint;
        std::chrono::steady_clock::time_point since = std::chrono::steady_clock::now();
    };

    void add(Notice notice);

    std::deque<Notice> notices_;
};

}  // namespace sprocket::desktop
