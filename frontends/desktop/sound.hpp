#pragma once

#include <SDL.h>

#include <span>
#include <string_view>
#include <vector>

namespace sprocket::desktop {

/// A printer's noises, which are synthesised.
class Sound {
public:
    Sound();
    Sound(const Sound&) = delete;
    Sound& operator=(const Sound&) = delete;
    ~Sound() { SDL_CloseAudioDevice(device_); }

    [[nodiscard]] bool has_device() const { return device_ != 0; }
    /// Takes what a `Console`'s listener gets. However much that is, each noise is made at most once.
    void play(std::string_view printed);
    /// Call often: the device rests while there is nothing to play.
    void tend();

private:
    using Samples = std::vector<float>;
    struct Noise {
        Samples samples;
        Uint64 may_start_at = 0;
    };

    void start(Noise& noise);
    void mix(std::span<float> block);

    Noise strike_;
    Noise feed_;
    Noise bell_;
    /// What is left of each that is sounding. The device's thread shares it.
    std::vector<std::span<const float>> sounding_;
    Uint64 quiet_at_ = 0;
    SDL_AudioDeviceID device_ = 0;
};

}  // namespace sprocket::desktop
