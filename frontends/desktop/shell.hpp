#pragma once

#include "frontends/control/preferences.hpp"
#include "frontends/desktop/file_chooser.hpp"
#include "frontends/desktop/notices.hpp"

namespace sprocket::desktop {

/// What the window offers to all that is drawn in it.
class Shell {
public:
    explicit Shell(control::Preferences& preferences) : preferences_(preferences) {}

    [[nodiscard]] control::Preferences& preferences() { return preferences_; }
    [[nodiscard]] Notices& notices() { return notices_; }

    /// Nothing changes while a frame is drawn: `deed` is done after it. What it throws becomes a notice.
    void later(std::function<void()> deed) { deeds_.push_back(std::move(deed)); }
    /// True if there were any. `after_each` may call `forget_plans`.
    bool do_deeds(const std::function<void()>& after_each);
    /// For when what they point to has gone.
    void forget_plans();

    void show(std::unique_ptr<Dialog> dialog);
    void choose_file(FileRequest request);
    [[nodiscard]] bool has_dialog() const { return dialog_ != nullptr; }
    void draw_dialog();

private:
    control::Preferences& preferences_;
    Notices notices_;
    std::deque<std::function<void()>> deeds_;
    std::unique_ptr<Dialog> dialog_;
    int dialogs_shown_ = 0;
};

}  // namespace sprocket::desktop
