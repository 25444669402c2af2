#include "frontends/desktop/gui/painter.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "core/error.hpp"

namespace sprocket::desktop {
namespace {

void paint_command(SDL_Renderer* renderer, const ImDrawList& list, const ImDrawCmd& command) {
    const ImVec4& clip = command.ClipRect;
    const SDL_Rect area{static_cast<int>(clip.x), static_cast<int>(clip.y), static_cast<int>(clip.z - clip.x),
                        static_cast<int>(clip.w - clip.y)};
    const std::span indices(list.IdxBuffer.Data + command.IdxOffset, command.ElemCount);
    if (area.w <= 0 || area.h <= 0 || indices.empty()) {
        return;
    }
    const ImDrawVert& first = list.VtxBuffer[static_cast<int>(command.VtxOffset)];
    constexpr int stride = sizeof(ImDrawVert);
    SDL_RenderSetClipRect(renderer, &area);
    SDL_RenderGeometryRaw(renderer, std::bit_cast<SDL_Texture*>(command.GetTexID()), &first.pos.x, stride,
                          reinterpret_cast<const SDL_Color*>(&first.col), stride, &first.uv.x, stride,
                          std::ranges::max(indices) + 1, indices.data(), static_cast<int>(indices.size()),
                          sizeof(ImDrawIdx));
}

}  // namespace

Texture make_texture(SDL_Renderer* renderer, int width, int height) {
    Texture texture(
        SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, width, height),
        SDL_DestroyTexture);
    if (!texture) {
        throw Error("the window cannot have a texture of {} by {}: {}", width, height, SDL_GetError());
    }
    SDL_SetTextureBlendMode(texture.get(), SDL_BLENDMODE_BLEND);
    return texture;
}

ImTextureID texture_id(const Texture& texture) {
    return std::bit_cast<ImTextureID>(texture.get());
}

void paint(SDL_Renderer* renderer, const ImDrawData& frame) {
    for (int index = 0; index < frame.CmdListsCount; ++index) {
        const ImDrawList& list = *frame.CmdLists[index];
        for (const ImDrawCmd& command : list.CmdBuffer) {
            paint_command(renderer, list, command);
        }
    }
    SDL_RenderSetClipRect(renderer, nullptr);
}

}  // namespace sprocket::desktop
