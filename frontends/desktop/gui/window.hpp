#pragma once

#include <optional>
#include <string>

#include "devices/media/raster.hpp"
#include "frontends/desktop/gui/fonts.hpp"
#include "frontends/desktop/gui/input_queue.hpp"
#include "frontends/desktop/gui/landmarks.hpp"
#include "frontends/desktop/gui/sprites.hpp"

namespace sprocket::desktop {

/// What drawing needs beside Dear ImGui's context, with which it is kept.
struct Gui {
    SDL_Renderer* renderer;
    float scale;
    Fonts fonts;
    Sprites sprites;
    Landmarks landmarks{};
};

[[nodiscard]] inline Gui& gui() {
    return *static_cast<Gui*>(ImGui::GetIO().UserData);
}

/// A length at scale 1, in whole pixels at the present scale.
[[nodiscard]] inline float px(float length) {
    return std::round(length * gui().scale);
}

/// SDL's hold on the display.
class Video {
public:
    Video();
    Video(const Video&) = delete;
    Video& operator=(const Video&) = delete;
    ~Video() { SDL_Quit(); }

    /// Why there can be no window.
    [[nodiscard]] const std::optional<std::string>& hindrance() const { return hindrance_; }
    /// In pixels, without the desktop's own bars.
    [[nodiscard]] static SDL_Point room();
    [[nodiscard]] static float usual_scale();

private:
    std::optional<std::string> hindrance_;
};

class Window {
public:
    /// At scale 1.
    static constexpr SDL_Point least_size{1024, 600};

    Window(SDL_Point size, float scale);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] InputQueue& input() { return input_; }
    /// `draw` fills the frame. With `copy`, its pixels are put there too.
    void show_frame(const std::function<void()>& draw, Raster* copy = nullptr);

    [[nodiscard]] SDL_Point size() const;
    [[nodiscard]] float scale() const { return gui_->scale; }
    /// Not during a frame.
    void set_scale(float scale);
    [[nodiscard]] bool is_hidden() const { return has_flag(SDL_WINDOW_HIDDEN | SDL_WINDOW_MINIMIZED); }
    [[nodiscard]] bool is_full_screen() const { return has_flag(SDL_WINDOW_FULLSCREEN); }
    void set_full_screen(bool is_full);
    void set_title(const std::string& title);

private:
    [[nodiscard]] bool has_flag(Uint32 flags) const {
        return (SDL_GetWindowFlags(window_.get()) & flags) != 0;
    }
    void open(SDL_Point size, bool in_software);
    void compose(const std::function<void()>& draw);

    std::unique_ptr<SDL_Window, decltype(&SDL_DestroyWindow)> window_{nullptr, SDL_DestroyWindow};
    std::unique_ptr<SDL_Renderer, decltype(&SDL_DestroyRenderer)> renderer_{nullptr, SDL_DestroyRenderer};
    Texture font_texture_{nullptr, SDL_DestroyTexture};
    std::optional<Gui> gui_;
    InputQueue input_;
};

}  // namespace sprocket::desktop
