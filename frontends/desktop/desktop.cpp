#include "frontends/desktop/desktop.hpp"

#include <csignal>
#include <cstdlib>

#include "core/names.hpp"
#include "frontends/control/messages.hpp"
#include "frontends/desktop/app.hpp"

namespace sprocket::desktop {
namespace {

float scale_for(const control::RunOptions& options, const control::Preferences& preferences) {
    if (!options.scale) {
        return preferences.scale_percent >= 100 ? static_cast<float>(preferences.scale_percent) / 100
                                                : Video::usual_scale();
    }
    const std::optional<double> scale = parse_real(*options.scale, 1, 4);
    if (!scale) {
        throw Error("--scale {}: expected a number from 1 to 4", *options.scale);
    }
    return static_cast<float>(*scale);
}

SDL_Point size_for(const control::RunOptions& options, const control::Preferences& preferences, float scale) {
    constexpr std::int64_t most_pixels = 16384;
    const auto scaled = [=](int length) { return static_cast<int>(std::lround(times(length, scale))); };
    const SDL_Point least{scaled(Window::least_size.x), scaled(Window::least_size.y)};
    if (!options.window_size) {
        return {std::min(std::max(scaled(preferences.width), least.x), Video::room().x),
                std::min(std::max(scaled(preferences.height), least.y), Video::room().y)};
    }
    const std::vector<std::string_view> words = split(*options.window_size, "xX");
    const std::int64_t width = words.size() == 2 ? parse_digits(words[0], 10).value_or(0) : 0;
    const std::int64_t height = words.size() == 2 ? parse_digits(words[1], 10).value_or(0) : 0;
    if (width < least.x || height < least.y || std::max(width, height) > most_pixels) {
        throw Error("--window {}: expected WIDTHxHEIGHT, from {}x{} up at this scale", *options.window_size,
                    least.x, least.y);
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

/// SDL makes an event of SIGINT and SIGTERM alone. One that is ignored, as under nohup, stays so.
void end_gently_on_signals() {
    for (const int number : {SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}) {
        if (std::signal(number, [](int /*number*/) { std::raise(SIGTERM); }) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
    std::signal(SIGPIPE, SIG_IGN);
}

/// Xlib calls `exit` when its server goes, as at the end of a login.
class RescueAtExit {
public:
    explicit RescueAtExit(Desk& desk) {
        open_desk = &desk;
        std::atexit([] {
            if (open_desk != nullptr) {
                open_desk->rescue_unsaved_work();
            }
        });
    }
    RescueAtExit(const RescueAtExit&) = delete;
    RescueAtExit& operator=(const RescueAtExit&) = delete;
    ~RescueAtExit() { open_desk = nullptr; }

private:
    static inline Desk* open_desk = nullptr;
};

}  // namespace

std::optional<std::string> run_desktop(const control::RunOptions& options) {
    const Video video;
    if (video.hindrance()) {
        return video.hindrance();
    }
    end_gently_on_signals();
    control::PreferenceFile file;
    control::Preferences& preferences = file.values();
    const float scale = options.window_size && !options.scale ? 1 : scale_for(options, preferences);
    const SDL_Point size = size_for(options, preferences, scale);
    control::RunOptions in_window = options;
    in_window.uses_data_folder = true;
    auto controller = options.machine.empty() ? nullptr : std::make_unique<control::Controller>(in_window);

    Window window(size, scale);
    App app(window, preferences, std::move(controller));
    if (!file.notice().empty()) {
        app.desk().shell().notices().complain(file.notice());
    }
    const RescueAtExit rescue(app.desk());
    while (!app.has_ended()) {
        app.turn();
    }
    if (app.was_signalled()) {
        app.desk().rescue_unsaved_work();
    }
    if (!options.window_size && !window.is_full_screen()) {
        preferences.width = static_cast<int>(std::lround(times(window.size().x, 1 / window.scale())));
        preferences.height = static_cast<int>(std::lround(times(window.size().y, 1 / window.scale())));
    }
    try {
        file.save();
    } catch (const Error& error) {
        control::tell_user(fmt::format("The window's settings were not kept: {}", error.what()));
    }
    app.desk().put_in_place(nullptr);
    return std::nullopt;
}

}  // namespace sprocket::desktop
