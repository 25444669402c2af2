#pragma once

#include "frontends/desktop/gui/widgets.hpp"

namespace sprocket::desktop {

/// Shows pixels in a pane, in their own shape and as large as fits.
class PictureView {
public:
    void set(Raster raster);
    /// In the middle of `room`. Gives where it is. With little room to spare, it is shown pixel for pixel.
    Box draw(const Box& room);

private:
    void upload(SDL_Point size);

    Raster raster_;
    Texture texture_{nullptr, SDL_DestroyTexture};
    SDL_Point texture_size_{};
    bool is_uploaded_ = false;
};

}  // namespace sprocket::desktop
