#pragma once

#include <SDL.h>

namespace sprocket::desktop {

/// Gives windows the class that the desktop entry names. Call it before SDL starts.
void claim_window_class();
/// The picture that the desktop entry shows.
void set_window_icon(SDL_Window* window);

}  // namespace sprocket::desktop
