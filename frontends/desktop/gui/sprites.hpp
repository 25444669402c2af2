#pragma once

#include <map>
#include <string_view>

#include "devices/media/picture.hpp"
#include "frontends/desktop/gui/geometry.hpp"
#include "frontends/desktop/gui/painter.hpp"

namespace sprocket::desktop {

/// Small shapes, each rasterised once at the size that is asked for, and so sharp on any renderer.
class Sprites {
public:
    struct Key {
        int size;
        int variant;
        /// A literal.
        std::string_view kind;

        auto operator<=>(const Key&) const = default;
    };
    /// Shapes are drawn in this, on black.
    static constexpr Colour white{0xFF, 0xFF, 0xFF};

    Sprites(SDL_Renderer* renderer, float scale);

    /// Into the current window. `shape` gives the `Picture`, if it is not yet known.
    void draw(const Key& key, ImVec2 corner, ImU32 tint, const auto& shape) {
        auto found = places_.find(key);
        if (found == places_.end()) {
            found = places_.emplace(key, add(shape())).first;
        }
        stamp(found->second, corner, tint);
    }
    /// If some shape found no room in the last frame, this forgets them all, and gives true.
    bool make_room();

private:
    Box add(const Picture& shape);
    void stamp(const Box& place, ImVec2 corner, ImU32 tint) const;

    int side_;
    Texture sheet_;
    std::map<Key, Box> places_;
    /// Shapes stand side by side on shelves.
    SDL_Rect shelf_{};
    bool is_full_ = false;
};

}  // namespace sprocket::desktop
