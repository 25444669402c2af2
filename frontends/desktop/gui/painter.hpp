#pragma once

#include <SDL.h>
#include <imgui.h>

#include <memory>

namespace sprocket::desktop {

using Texture = std::unique_ptr<SDL_Texture, decltype(&SDL_DestroyTexture)>;

/// Transparent until it is filled. A pixel is a byte each of red, green, blue and alpha.
[[nodiscard]] Texture make_texture(SDL_Renderer* renderer, int width, int height);
[[nodiscard]] ImTextureID texture_id(const Texture& texture);

/// Draws a frame of Dear ImGui's. Debian ships the library's own back end for this only as documentation,
/// which small installations leave out.
void paint(SDL_Renderer* renderer, const ImDrawData& frame);

}  // namespace sprocket::desktop
