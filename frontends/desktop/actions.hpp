#pragma once

#include "frontends/desktop/desk.hpp"

namespace sprocket::desktop {

struct Shortcut {
    SDL_Keycode key = SDLK_UNKNOWN;
    /// Of KMOD_CTRL, KMOD_SHIFT and KMOD_ALT.
    int modifiers = KMOD_NONE;

    [[nodiscard]] bool matches(const SDL_Keysym& pressed) const;
    /// Empty for none.
    [[nodiscard]] std::string text() const;
};

/// Something that a menu, a key and a button can all do.
struct Action {
    std::string_view name;
    Shortcut shortcut;
    void (*perform)(Desk&);
    /// Null if it always does.
    bool (*applies)(Desk&);

    [[nodiscard]] bool is_enabled(Desk& desk) const { return applies == nullptr || applies(desk); }
    /// After this frame.
    void ask(Desk& desk) const;
};

[[nodiscard]] std::span<const Action> actions();
/// There must be one of that name.
[[nodiscard]] const Action& action(std::string_view name);

struct Speed {
    double multiple;
    std::string_view name;
};

/// The slowest first.
[[nodiscard]] std::span<const Speed> speeds();

}  // namespace sprocket::desktop
