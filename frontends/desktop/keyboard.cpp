#include "frontends/desktop/keyboard.hpp"

#include "devices/media/text.hpp"
#include "frontends/control/operations.hpp"

namespace sprocket::desktop {
namespace {

using Fate = InputQueue::Fate;

/// The code for a key that makes no text.
std::optional<char> control_code_of(const SDL_Keysym& key) {
    switch (key.sym) {
        case SDLK_RETURN:
        case SDLK_KP_ENTER: return '\r';
        case SDLK_BACKSPACE:
        case SDLK_DELETE: return '\x7F';
        case SDLK_ESCAPE: return '\x1B';
        case SDLK_TAB: return (key.mod & KMOD_ALT) == 0 ? std::optional('\t') : std::nullopt;
        default: break;
    }
    const bool has_control = (key.mod & KMOD_CTRL) != 0 && (key.mod & KMOD_ALT) == 0;
    return has_control && key.sym >= '[' && key.sym <= 'z' ? std::optional(static_cast<char>(key.sym & 0x1F))
                                                           : std::nullopt;
}

}  // namespace

const Action* Keyboard::action_for(const SDL_Keysym& key) const {
    if (is_for_guest()) {
        if (Shortcut{SDLK_v, KMOD_CTRL}.matches(key) || Shortcut{SDLK_INSERT, KMOD_SHIFT}.matches(key)) {
            return &action("Paste");
        }
        if (Shortcut{SDLK_c, KMOD_CTRL}.matches(key) && action("Copy").is_enabled(desk_)) {
            return &action("Copy");
        }
    }
    const auto found =
        std::ranges::find_if(actions(), [&](const Action& each) { return each.shortcut.matches(key); });
    const bool is_barred =
        found == actions().end() || desk_.shell().has_dialog() || (gui_has_keys_ && found->name == "Paste");
    return is_barred ? nullptr : &*found;
}

Fate Keyboard::take_key(const SDL_KeyboardEvent& key) {
    is_repeating_ = key.repeat != 0;
    is_text_unwanted_ = false;
    if (const Action* chosen = action_for(key.keysym)) {
        // A held key must not pile up steps, which would go on after it was let go.
        if (!is_repeating_ || (desk_.workspace() != nullptr && desk_.controller().is_paused() &&
                               SDL_GetTicks() - key.timestamp < 50)) {
            chosen->ask(desk_);
        }
        is_text_unwanted_ = true;
        return is_repeating_ ? Fate::used : Fate::used_and_must_be_seen;
    }
    if (!is_for_guest()) {
        return Fate::for_gui;
    }
    if (const std::optional<char> code = control_code_of(key.keysym)) {
        strike({*code});
        is_text_unwanted_ = true;
    } else if (key.keysym.sym == SDLK_PAGEUP || key.keysym.sym == SDLK_PAGEDOWN) {
        desk_.bench().pages_wanted += key.keysym.sym == SDLK_PAGEUP ? -1 : 1;
    }
    return Fate::used;
}

Fate Keyboard::take_text(std::string_view text) {
    if (std::exchange(is_text_unwanted_, false)) {
        return Fate::used;
    }
    if (!is_for_guest()) {
        return Fate::for_gui;
    }
    while (!text.empty()) {
        strike(to_utf8(take_character(text)));
    }
    return Fate::used;
}

void Keyboard::strike(const std::string& character) {
    // The host repeats a held key faster than a teletype can send it.
    desk_.shell().later([this, character, is_repeat = is_repeating_] {
        Bench& bench = desk_.bench();
        if (!is_repeat || !bench.typist->has_keys()) {
            bench.strike(character);
        }
    });
}

}  // namespace sprocket::desktop
