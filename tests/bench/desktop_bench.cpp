// Needs a display. scripts/bench gives it one, and chooses the software renderer.

#include <benchmark/benchmark.h>

#include "frontends/desktop/app.hpp"

namespace sprocket {
namespace {

/// Every column of every line is printed.
std::unique_ptr<Installation> gimini_with_long_paper() {
    constexpr int lines = 100'000;
    auto installation = std::make_unique<Installation>(MachineFile::open("gimini"));
    Bytes text;
    for (int line = 0; line < lines; ++line) {
        for (int column = 0; column < 72; ++column) {
            text.push_back(static_cast<std::uint8_t>('!' + (line + column) % 63));
        }
        text.push_back('\n');
    }
    State state = installation->system().save();
    state.fields.at("tty.paper.text") = text;
    installation->system().restore(state);
    return installation;
}

void frame_with_long_paper(benchmark::State& state, const char* pane) {
    const desktop::Video video;
    if (video.hindrance()) {
        state.SkipWithError(video.hindrance()->c_str());
        return;
    }
    desktop::Window window({1280, 720}, 1);
    control::Preferences preferences;
    preferences.is_muted = true;
    desktop::App app(window, preferences,
                     std::make_unique<control::Controller>(
                         control::RunOptions{.machine = "gimini", .bare = true}, gimini_with_long_paper()));
    app.desk().workspace()->bring_to_front(pane);
    for (int turn = 0; turn < 20; ++turn) {
        app.turn();
    }
    while (state.KeepRunning()) {
        app.show_frame();
    }
}

}  // namespace

BENCHMARK_CAPTURE(frame_with_long_paper, operating, "Teletype")->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(frame_with_long_paper, debugging, "Memory")->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace sprocket
