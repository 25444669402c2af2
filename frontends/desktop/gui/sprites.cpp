#include "frontends/desktop/gui/sprites.hpp"

#include "devices/media/raster.hpp"

namespace sprocket::desktop {

Sprites::Sprites(SDL_Renderer* renderer, float scale)
    : side_(scale > 1.5F ? 2048 : 1024), sheet_(make_texture(renderer, side_, side_)) {}

Box Sprites::add(const Picture& shape) {
    if (shelf_.w + shape.width > side_) {
        shelf_ = {0, shelf_.y + shelf_.h, 0, 0};
    }
    if (shelf_.y + shape.height > side_) {
        is_full_ = true;
        return {};
    }
    const Raster raster = rasterize(shape);
    std::vector<SDL_Color> pixels;
    for (std::size_t at = 0; at < raster.pixels.size(); at += Raster::bytes_per_pixel) {
        pixels.push_back({0xFF, 0xFF, 0xFF, raster.pixels[at]});
    }
    const SDL_Rect place{shelf_.w, shelf_.y, shape.width, shape.height};
    SDL_UpdateTexture(sheet_.get(), &place, pixels.data(), shape.width * static_cast<int>(sizeof(SDL_Color)));
    shelf_.w += shape.width;
    shelf_.h = std::max(shelf_.h, shape.height);
    return Box::at({times(place.x, 1), times(place.y, 1)}, {times(place.w, 1), times(place.h, 1)});
}

void Sprites::stamp(const Box& place, ImVec2 corner, ImU32 tint) const {
    const auto side = static_cast<float>(side_);
    ImGui::GetWindowDrawList()->AddImage(texture_id(sheet_), whole(corner), whole(corner) + place.size(),
                                         {place.left / side, place.top / side},
                                         {place.right / side, place.bottom / side}, tint);
}

bool Sprites::make_room() {
    if (!is_full_) {
        return false;
    }
    places_.clear();
    shelf_ = {};
    is_full_ = false;
    return true;
}

}  // namespace sprocket::desktop
