#include "frontends/desktop/gui/window.hpp"

#include <bit>

#include "core/error.hpp"
#include "core/names.hpp"
#include "frontends/desktop/gui/imgui_versions.hpp"
#include "frontends/desktop/gui/theme.hpp"
#include "frontends/desktop/gui/window_icon.hpp"

namespace sprocket::desktop {
namespace {

std::string_view environment_value(const char* name) {
    const char* const value = SDL_getenv(name);
    return value != nullptr ? value : "";
}

/// OpenGL without a card is several times slower than SDL's own drawing.
bool imitates_a_graphics_card() {
    constexpr unsigned gl_renderer = 0x1F01;
    if (!environment_value("SDL_RENDER_DRIVER").empty() || SDL_GL_GetCurrentContext() == nullptr) {
        return false;
    }
    const auto get_string = reinterpret_cast<const char* (*)(unsigned)>(SDL_GL_GetProcAddress("glGetString"));
    const char* const found = get_string != nullptr ? get_string(gl_renderer) : nullptr;
    const std::string_view name = found != nullptr ? found : "";
    return name.starts_with("llvmpipe") || name.starts_with("softpipe");
}

}  // namespace

Video::Video() {
    claim_window_class();
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint("SDL_QUIT_ON_LAST_WINDOW_CLOSE", "0");  // Closing may be called off, which a signal cannot.
    // Left to itself, SDL falls back on drivers that show nothing, or that take over the console.
    SDL_SetHint("SDL_VIDEODRIVER", environment_value("WAYLAND_DISPLAY").empty() ? "x11" : "x11,wayland");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        hindrance_ = "The display cannot be opened";
    }
}

SDL_Point Video::room() {
    SDL_Rect bounds{0, 0, Window::least_size.x, Window::least_size.y};
    SDL_GetDisplayUsableBounds(0, &bounds);
    return {bounds.w, bounds.h};
}

float Video::usual_scale() {
    const SDL_Point size = room();
    const double by_height = size.y >= 1700 ? 2 : 1 + 0.5 * static_cast<int>(size.y >= 1300);
    const double wanted = parse_real(environment_value("GDK_SCALE"), 1, 4).value_or(by_height);
    const double most = std::min(1.0 * size.x / Window::least_size.x, 1.0 * size.y / Window::least_size.y);
    return static_cast<float>(std::max(1.0, std::min(wanted, std::floor(2 * most) / 2)));
}

Window::Window(SDL_Point size, float scale) {
    open(size, environment_value("SDL_RENDER_DRIVER") == "software");
    if (!renderer_ || imitates_a_graphics_card()) {
        open(size, true);
    }
    if (!renderer_) {
        throw Error("the window cannot be opened: {}; --headless runs without one", SDL_GetError());
    }
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigFlags |= ImGuiConfigFlags_NavEnableKeyboard;
    io.ConfigInputTextCursorBlink = false;  // A window at rest is not drawn again.
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    start_back_end(window_.get(), renderer_.get());
    set_scale(scale);
    set_window_icon(window_.get());
    SDL_ShowWindow(window_.get());
    SDL_StartTextInput();
}

Window::~Window() {
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

void Window::open(SDL_Point size, bool in_software) {
    renderer_.reset();
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, in_software ? "0" : "1");
    window_.reset(SDL_CreateWindow("Sprocket", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                                   SDL_WINDOW_RESIZABLE | SDL_WINDOW_HIDDEN));
    if (window_) {
        renderer_.reset(SDL_CreateRenderer(window_.get(), -1,
                                           in_software ? SDL_RENDERER_SOFTWARE : SDL_RENDERER_ACCELERATED));
    }
}

void Window::set_scale(float scale) {
    gui_.emplace(renderer_.get(), scale, load_fonts(scale), Sprites(renderer_.get(), scale));
    ImGuiIO& io = ImGui::GetIO();
    io.UserData = &*gui_;
    apply_theme(scale);

    unsigned char* pixels = nullptr;
    int width = 0;
    int height = 0;
    io.Fonts->GetTexDataAsRGBA32(&pixels, &width, &height);
    font_texture_ = make_texture(renderer_.get(), width, height);
    SDL_UpdateTexture(font_texture_.get(), nullptr, pixels, width * static_cast<int>(sizeof(SDL_Color)));
    io.Fonts->SetTexID(texture_id(font_texture_));
    io.Fonts->ClearTexData();

    const SDL_Point room = Video::room();
    SDL_SetWindowMinimumSize(window_.get(), std::min(static_cast<int>(px(least_size.x)), room.x),
                             std::min(static_cast<int>(px(least_size.y)), room.y));
}

void Window::compose(const std::function<void()>& draw) {
    ImGui_ImplSDL2_NewFrame();
    input_.begin_frame();
    ImGui::NewFrame();
    draw();
    ImGui::Render();
}

void Window::show_frame(const std::function<void()>& draw, Raster* copy) {
    compose(draw);
    if (gui_->sprites.make_room()) {
        gui_->landmarks = {};
        compose(draw);
    }
    const auto background = std::bit_cast<SDL_Color>(colour::room);
    SDL_SetRenderDrawColor(renderer_.get(), background.r, background.g, background.b, background.a);
    SDL_RenderClear(renderer_.get());
    paint(renderer_.get(), *ImGui::GetDrawData());
    if (copy != nullptr) {
        SDL_GetRendererOutputSize(renderer_.get(), &copy->width, &copy->height);
        const int pitch = copy->width * Raster::bytes_per_pixel;
        copy->pixels.resize(static_cast<std::size_t>(pitch) * copy->height);
        SDL_RenderReadPixels(renderer_.get(), nullptr, SDL_PIXELFORMAT_RGB24, copy->pixels.data(), pitch);
    }
    SDL_RenderPresent(renderer_.get());
    gui_->landmarks.publish();
}

SDL_Point Window::size() const {
    SDL_Point pixels{};
    SDL_GetWindowSize(window_.get(), &pixels.x, &pixels.y);
    return pixels;
}

void Window::set_full_screen(bool is_full) {
    SDL_SetWindowFullscreen(window_.get(), is_full ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

void Window::set_title(const std::string& title) {
    if (title != SDL_GetWindowTitle(window_.get())) {
        SDL_SetWindowTitle(window_.get(), title.c_str());
    }
}

}  // namespace sprocket::desktop
