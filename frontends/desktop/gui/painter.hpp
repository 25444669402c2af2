#pragma once

#include <SDL.h>
#include <imgui.h>

#include <memory>

#include "devices/media/raster.hpp"

namespace sprocket::desktop {

using Texture = std::unique_ptr<SDL_Texture, decltype(&SDL_DestroyTexture)>;

/// Transparent until it is filled. A pixel is a byte each of red, green, blue and alpha.
[[nodiscard]] Texture make_texture(SDL_Renderer* renderer, int width, int height);
/// For a picture that changes often, and may be enlarged.
[[nodiscard]] Texture make_opaque_texture(SDL_Renderer* renderer, int width, int height);
/// An opaque one of the raster's size.
void fill_texture(const Texture& texture, const Raster& raster);
[[nodiscard]] ImTextureID texture_id(const Texture& texture);

/// Draws a frame of Dear ImGui's. Debian ships the library's own back end for this only as documentation,
/// which small installations leave out.
void paint(SDL_Renderer* renderer, const ImDrawData& frame);

}  // namespace sprocket::desktop
