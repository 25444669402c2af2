#include "frontends/desktop/gui/painter.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "core/error.hpp"

namespace sprocket::desktop {
namespace {

constexpr std::size_t indices_per_quad = 6;

SDL_Rect rectangle_between(ImVec2 corner, ImVec2 far_corner) {
    return {static_cast<int>(corner.x), static_cast<int>(corner.y), static_cast<int>(far_corner.x - corner.x),
            static_cast<int>(far_corner.y - corner.y)};
}

/// The software renderer blends every fill, which for the large opaque ones is a third of a frame's time.
bool is_backdrop(const ImDrawVert* vertices, std::span<const ImDrawIdx> indices) {
    constexpr float least_area = 10'000;
    if (indices.size() < indices_per_quad || indices[3] != indices[0] || indices[4] != indices[2]) {
        return false;
    }
    const ImDrawVert& first = vertices[indices[0]];
    const ImDrawVert& far = vertices[indices[2]];
    const ImVec2 second = vertices[indices[1]].pos;
    const ImVec2 last = vertices[indices[5]].pos;
    return (far.pos.x - first.pos.x) * (far.pos.y - first.pos.y) >= least_area && first.uv.x == far.uv.x &&
           first.col == (far.col | IM_COL32_A_MASK) && second.x == far.pos.x && second.y == first.pos.y &&
           last.x == first.pos.x && last.y == far.pos.y;
}

void paint_triangles(SDL_Renderer* renderer, const ImDrawCmd& command, const ImDrawVert* vertices,
                     std::span<const ImDrawIdx> indices) {
    constexpr int stride = sizeof(ImDrawVert);
    if (!indices.empty()) {
        // NOLINTNEXTLINE(bugprone-bitwise-pointer-cast): see texture_id.
        SDL_RenderGeometryRaw(renderer, std::bit_cast<SDL_Texture*>(command.GetTexID()), &vertices->pos.x,
                              stride, reinterpret_cast<const SDL_Color*>(&vertices->col), stride,
                              &vertices->uv.x, stride, std::ranges::max(indices) + 1, indices.data(),
                              static_cast<int>(indices.size()), sizeof(ImDrawIdx));
    }
}

void paint_command(SDL_Renderer* renderer, const ImDrawList& list, const ImDrawCmd& command) {
    const SDL_Rect clip =
        rectangle_between({command.ClipRect.x, command.ClipRect.y}, {command.ClipRect.z, command.ClipRect.w});
    if (clip.w <= 0 || clip.h <= 0) {
        return;
    }
    SDL_RenderSetClipRect(renderer, &clip);
    const ImDrawVert* const vertices = list.VtxBuffer.Data + command.VtxOffset;
    std::span<const ImDrawIdx> rest(list.IdxBuffer.Data + command.IdxOffset, command.ElemCount);
    for (std::size_t passed = 0; passed < rest.size();) {
        if (!is_backdrop(vertices, rest.subspan(passed))) {
            passed += indices_per_quad / 2;
            continue;
        }
        paint_triangles(renderer, command, vertices, rest.first(passed));
        const auto tint = std::bit_cast<SDL_Color>(vertices[rest[passed]].col);
        const SDL_Rect area = rectangle_between(vertices[rest[passed]].pos, vertices[rest[passed + 2]].pos);
        SDL_SetRenderDrawColor(renderer, tint.r, tint.g, tint.b, tint.a);
        SDL_RenderFillRect(renderer, &area);
        rest = rest.subspan(passed + indices_per_quad);
        passed = 0;
    }
    paint_triangles(renderer, command, vertices, rest);
}

Texture new_texture(SDL_Renderer* renderer, Uint32 format, SDL_TextureAccess access, int width, int height) {
    Texture texture(SDL_CreateTexture(renderer, format, access, width, height), SDL_DestroyTexture);
    if (!texture) {
        throw Error("the window cannot have a texture of {} by {}: {}", width, height, SDL_GetError());
    }
    return texture;
}

}  // namespace

Texture make_texture(SDL_Renderer* renderer, int width, int height) {
    Texture texture = new_texture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, width, height);
    SDL_SetTextureBlendMode(texture.get(), SDL_BLENDMODE_BLEND);
    return texture;
}

Texture make_opaque_texture(SDL_Renderer* renderer, int width, int height) {
    // The usual format of a window, which the software renderer only has to copy.
    Texture texture =
        new_texture(renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING, width, height);
    SDL_SetTextureScaleMode(texture.get(), SDL_ScaleModeLinear);
    return texture;
}

void fill_texture(const Texture& texture, const Raster& raster) {
    void* pixels = nullptr;
    int pitch = 0;
    if (SDL_LockTexture(texture.get(), nullptr, &pixels, &pitch) == 0) {
        SDL_ConvertPixels(raster.width, raster.height, SDL_PIXELFORMAT_RGB24, raster.pixels.data(),
                          raster.width * Raster::bytes_per_pixel, SDL_PIXELFORMAT_RGB888, pixels, pitch);
        SDL_UnlockTexture(texture.get());
    }
}

ImTextureID texture_id(const Texture& texture) {
    // NOLINTNEXTLINE(bugprone-bitwise-pointer-cast): it is an integer in later versions of Dear ImGui.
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
