#pragma once

#include <SDL.h>
#include <imgui.h>

// All that differs between Dear ImGui 1.86, which Debian 12 has, and later versions.

#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

namespace sprocket::desktop {

#if IMGUI_VERSION_NUM < 18700

inline void start_back_end(SDL_Window* window, SDL_Renderer* /*renderer*/) {
    ImGui_ImplSDL2_InitForSDLRenderer(window);
}

/// The back end looks at the real pointer and modifiers, which may be ahead of the events, and knows keys by
/// their places.
inline void impose_input(ImVec2 pointer, Uint32 buttons, Uint16 modifiers) {
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = pointer;
    io.MouseDown[ImGuiMouseButton_Left] = (buttons & SDL_BUTTON_LMASK) != 0;
    io.MouseDown[ImGuiMouseButton_Right] = (buttons & SDL_BUTTON_RMASK) != 0;
    io.KeyCtrl = (modifiers & KMOD_CTRL) != 0;
    io.KeyShift = (modifiers & KMOD_SHIFT) != 0;
    io.KeyAlt = false;  // AltGr makes characters.
    io.KeyMap[ImGuiKey_A] = SDL_GetScancodeFromKey(SDLK_a);
    io.KeyMap[ImGuiKey_Y] = SDL_GetScancodeFromKey(SDLK_y);
    io.KeyMap[ImGuiKey_Z] = SDL_GetScancodeFromKey(SDLK_z);
}

[[nodiscard]] inline bool was_pressed(ImGuiKey key) {
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
}

#else

inline void start_back_end(SDL_Window* window, SDL_Renderer* renderer) {
    ImGui_ImplSDL2_InitForSDLRenderer(window, renderer);
}

inline void impose_input(ImVec2 /*pointer*/, Uint32 /*buttons*/, Uint16 /*modifiers*/) {}

[[nodiscard]] inline bool was_pressed(ImGuiKey key) {
    return ImGui::IsKeyPressed(key, false);
}

#endif

}  // namespace sprocket::desktop
