#include "frontends/desktop/gui/window_icon.hpp"

#include <stb_image.h>

#include <initializer_list>
#include <memory>

namespace sprocket::desktop {

/// SDL would take the name of the program's file, which is sprocket-desktop.
void claim_window_class() {
    SDL_setenv("SDL_VIDEO_X11_WMCLASS", "sprocket", 0);
    SDL_setenv("SDL_VIDEO_WAYLAND_WMCLASS", "sprocket", 0);
}

void set_window_icon(SDL_Window* window) {
    static const std::initializer_list<stbi_uc> png{
#include "window_icon.inc"
    };
    int width = 0;
    int height = 0;
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(png.begin(), static_cast<int>(png.size()), &width, &height, nullptr,
                              STBI_rgb_alpha),
        stbi_image_free);
    const std::unique_ptr<SDL_Surface, decltype(&SDL_FreeSurface)> icon(
        SDL_CreateRGBSurfaceWithFormatFrom(pixels.get(), width, height, 8 * STBI_rgb_alpha,
                                           width * STBI_rgb_alpha, SDL_PIXELFORMAT_RGBA32),
        SDL_FreeSurface);
    SDL_SetWindowIcon(window, icon.get());
}

}  // namespace sprocket::desktop
