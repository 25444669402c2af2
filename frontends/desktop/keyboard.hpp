#pragma once

#include "frontends/desktop/actions.hpp"

namespace sprocket::desktop {

/// Sends each key to an action, to the guest, or to Dear ImGui. The guest gets characters, whichever keys
/// made them, and no key is ever held down for it.
class Keyboard {
public:
    explicit Keyboard(Desk& desk) : desk_(desk) {}

    /// Whether a field, a menu or a dialog wants the keys.
    void set_gui_has_keys(bool has_keys) { gui_has_keys_ = has_keys; }
    [[nodiscard]] InputQueue::Fate take_key(const SDL_KeyboardEvent& key);
    [[nodiscard]] InputQueue::Fate take_text(std::string_view text);

private:
    [[nodiscard]] bool is_for_guest() const { return !gui_has_keys_ && desk_.workspace() != nullptr; }
    [[nodiscard]] const Action* action_for(const SDL_Keysym& key) const;
    void strike(const std::string& character);

    Desk& desk_;
    bool gui_has_keys_ = false;
    bool is_repeating_ = false;
    bool is_text_unwanted_ = false;
};

}  // namespace sprocket::desktop
