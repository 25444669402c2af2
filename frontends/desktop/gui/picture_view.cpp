#include "frontends/desktop/gui/picture_view.hpp"

namespace sprocket::desktop {

void PictureView::set(Raster raster) {
    raster_ = std::move(raster);
    is_uploaded_ = false;
}

Box PictureView::draw(const Box& room) {
    constexpr float least_enlargement = 1.12F;
    if (raster_.pixels.empty()) {
        return {};
    }
    const float most =
        std::min(room.width() / times(raster_.width, 1), room.height() / times(raster_.height, 1));
    const float scale = most >= 1 && most < least_enlargement ? 1 : most;
    const SDL_Point size{std::max(static_cast<int>(std::lround(times(raster_.width, scale))), 1),
                         std::max(static_cast<int>(std::lround(times(raster_.height, scale))), 1)};
    // A renderer enlarges well enough, but loses thin lines when it reduces.
    upload(scale < 1 ? size : SDL_Point{raster_.width, raster_.height});
    const ImVec2 extent{times(size.x, 1), times(size.y, 1)};
    const ImVec2 spare = room.size() - extent;
    const Box place = Box::at(whole(room.corner() + ImVec2{spare.x / 2, spare.y / 2}), extent);
    ImGui::GetWindowDrawList()->AddImage(texture_id(texture_), place.corner(), place.far_corner());
    return place;
}

void PictureView::upload(SDL_Point size) {
    if (size.x != texture_size_.x || size.y != texture_size_.y) {
        texture_ = make_opaque_texture(gui().renderer, size.x, size.y);
        texture_size_ = size;
        is_uploaded_ = false;
    }
    if (!std::exchange(is_uploaded_, true)) {
        const bool is_whole = size.x == raster_.width && size.y == raster_.height;
        fill_texture(texture_, is_whole ? raster_ : reduced(raster_, size.x, size.y));
    }
}

}  // namespace sprocket::desktop
