#include "frontends/desktop/sound.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace sprocket::desktop {
namespace {

constexpr int sample_rate = 44100;

/// Something that is struck, and dies away. With no pitch, it is a hiss.
struct Partial {
    double start;
    double hertz;
    double loudness;
    /// The seconds in which it falls by a factor of e.
    double decay;
};

std::vector<float> synthesise(double seconds, std::initializer_list<Partial> partials) {
    std::minstd_rand random;
    std::uniform_real_distribution<double> hiss(-1, 1);
    std::vector<float> samples(static_cast<std::size_t>(seconds * sample_rate));
    for (const Partial& partial : partials) {
        const auto first = static_cast<std::size_t>(partial.start * sample_rate);
        for (std::size_t index = first; index < samples.size(); ++index) {
            const double age = static_cast<double>(index - first) / sample_rate;
            const double wave =
                partial.hertz > 0 ? std::sin(2 * std::numbers::pi * partial.hertz * age) : hiss(random);
            samples[index] += static_cast<float>(partial.loudness * std::exp(-age / partial.decay) * wave);
        }
    }
    return samples;
}

/// Where there is no sound card, ALSA prints a page about it.
SDL_AudioDeviceID open_quietly(const SDL_AudioSpec& wanted) {
    const int errors = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool is_silenced = errors >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    const SDL_AudioDeviceID device =
        SDL_InitSubSystem(SDL_INIT_AUDIO) == 0 ? SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0) : 0;
    if (is_silenced) {
        dup2(errors, STDERR_FILENO);
    }
    for (const int descriptor : {errors, nowhere}) {
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
    return device;
}

}  // namespace

// The hammer and the carriage's pawl; the platen's ratchet; a small steel bell.
Sound::Sound()
    : strike_{synthesise(0.09, {{0, 0, 0.16, 0.004},
                                {0, 190, 0.16, 0.012},
                                {0, 1450, 0.07, 0.007},
                                {0.042, 0, 0.05, 0.003},
                                {0.042, 820, 0.04, 0.006}})},
      feed_{synthesise(
          0.2, {{0, 0, 0.07, 0.02}, {0, 85, 0.22, 0.03}, {0.055, 0, 0.08, 0.005}, {0.055, 140, 0.14, 0.02}})},
      bell_{synthesise(
          1.5, {{0, 0, 0.05, 0.002}, {0, 2090, 0.2, 0.24}, {0, 2098, 0.06, 0.24}, {0, 5560, 0.05, 0.08}})} {
    SDL_AudioSpec wanted{};
    wanted.freq = sample_rate;
    wanted.format = AUDIO_F32SYS;
    wanted.channels = 1;
    wanted.samples = 1024;
    wanted.userdata = this;
    wanted.callback = [](void* sound, Uint8* block, int bytes) {
        static_cast<Sound*>(sound)->mix({reinterpret_cast<float*>(block), bytes / sizeof(float)});
    };
    device_ = open_quietly(wanted);
}

void Sound::play(std::string_view printed) {
    if (printed.find('\a') != std::string_view::npos) {
        start(bell_);
    }
    if (printed.find('\n') != std::string_view::npos) {
        start(feed_);
    }
    if (printed.find_first_not_of("\a\n") != std::string_view::npos) {
        start(strike_);
    }
}

void Sound::start(Noise& noise) {
    constexpr Uint64 least_gap_ms = 50;  // Any faster would be a buzz.
    const Uint64 now = SDL_GetTicks64();
    if (!has_device() || now < noise.may_start_at) {
        return;
    }
    noise.may_start_at = now + least_gap_ms;
    quiet_at_ = std::max<Uint64>(quiet_at_, now + 200 + noise.samples.size() * 1000 / sample_rate);
    SDL_LockAudioDevice(device_);
    sounding_.emplace_back(noise.samples);
    SDL_UnlockAudioDevice(device_);
    SDL_PauseAudioDevice(device_, 0);
}

void Sound::tend() {
    if (quiet_at_ == 0 || SDL_GetTicks64() <= quiet_at_) {
        return;
    }
    SDL_LockAudioDevice(device_);
    const bool has_played_all = sounding_.empty();  // On a busy host, the device's thread may be late.
    SDL_UnlockAudioDevice(device_);
    if (has_played_all) {
        SDL_PauseAudioDevice(device_, 1);
        quiet_at_ = 0;
    }
}

void Sound::mix(std::span<float> block) {
    std::ranges::fill(block, 0.0F);
    for (std::span<const float>& rest : sounding_) {
        const std::size_t count = std::min(rest.size(), block.size());
        for (std::size_t index = 0; index < count; ++index) {
            block[index] = std::clamp(block[index] + rest[index], -1.0F, 1.0F);
        }
        rest = rest.subspan(count);
    }
    std::erase_if(sounding_, [](std::span<const float> rest) { return rest.empty(); });
}

}  // namespace sprocket::desktop
