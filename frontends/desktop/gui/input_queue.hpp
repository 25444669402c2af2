#pragma once

#include <SDL.h>

#include <chrono>
#include <deque>
#include <functional>

namespace sprocket::desktop {

/// Dear ImGui 1.86 sees only how keys and buttons stand at each frame, and so loses quick ones. This holds
/// events back until it has seen each.
class InputQueue {
public:
    /// What became of an event.
    enum class Fate { used, used_and_must_be_seen, for_gui };

    /// Returns early if an event comes.
    void wait(std::chrono::milliseconds longest);
    /// Gives `take` as many events as may go before the next frame. True if there were any.
    bool dispatch(const std::function<Fate(const SDL_Event&)>& take);
    [[nodiscard]] bool is_holding_back() const { return frames_to_wait_ > 0; }
    /// Call between the back end's new frame and the library's.
    void begin_frame();

private:
    [[nodiscard]] bool must_move_first(const SDL_Event& event);
    void give_to_gui(const SDL_Event& event);

    std::deque<SDL_Event> events_;
    int frames_to_wait_ = 0;
    SDL_Point pointer_{-1, -1};
    bool has_pointer_ = false;
    bool pointer_was_seen_ = true;
    Uint32 buttons_ = 0;
    Uint16 modifiers_ = 0;
};

}  // namespace sprocket::desktop
