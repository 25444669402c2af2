// Events that xdotool cannot make are given to the window in this process, on SDL's display without a screen.

#include "frontends/desktop/app.hpp"
#include "machines/catalogue.hpp"
#include "machines/saved_state.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

constexpr std::string_view halting_source =
    "        ORG 0100\nstart:  MVII 5,R3\n        HLT\n        END start\n";

struct Surroundings {
    Surroundings() {
        SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
        SDL_setenv("SDL_RENDER_DRIVER", "software", 1);
        SDL_setenv("SDL_AUDIODRIVER", "disk", 1);
        SDL_setenv("SDL_DISKAUDIOFILE", folder.path("sound").c_str(), 1);
        SDL_setenv("XDG_DATA_HOME", folder.root().c_str(), 1);
        SDL_setenv("SPROCKET_LANDMARKS", folder.write("landmarks", "").c_str(), 1);
    }

    TemporaryFolder folder;
};

struct WindowEvents : testing::Test, Surroundings {
    void start(control::RunOptions options = {.machine = "gimini"}) {
        options.speed = "max";
        app.desk().start(options);
        run_until_shown("detail: Waiting");
    }
    void run_until(const std::function<bool()>& is_so) {
        const auto deadline = std::chrono::steady_clock::now() + 120s;  // Only a guard against hanging.
        while (!is_so()) {
            ASSERT_LT(std::chrono::steady_clock::now(), deadline) << folder.read("landmarks");
            app.turn();
        }
    }
    void run_until_shown(std::string_view name) {
        run_until([&] { return folder.read("landmarks").find(name) != std::string::npos; });
    }
    void run_until_printed(std::string_view text) {
        run_until([&] {
            return app.desk().workspace() != nullptr &&
                   machine().console()->text().find(text) != std::string::npos;
        });
    }
    static void drop(const std::string& path) {
        SDL_Event event{};
        event.drop = {SDL_DROPFILE, 0, SDL_strdup(path.c_str()), 0};
        SDL_PushEvent(&event);
    }
    static void tell_window(SDL_WindowEventID what) {
        SDL_Event event{};
        event.window.type = SDL_WINDOWEVENT;
        event.window.event = what;
        SDL_PushEvent(&event);
    }
    Machine& machine() { return app.desk().controller().machine(); }

    desktop::Video video;
    desktop::Window window{{1024, 600}, 1};
    control::Preferences preferences;
    desktop::App app{window, preferences, nullptr};
};

}  // namespace

TEST_F(WindowEvents, DroppedFilesAreKnownByTheirContent) {
    start();
    drop(folder.write("a", built_in_example("squares").keys.bytes));
    run_until_printed("AFTER 10 STEPS");
    const std::string state =
        folder.write("b", save_state(app.desk().controller().timeline().installation()));

    drop(folder.write("c", read_file(project_path("tests/fixtures/model-v1.tape")).bytes));
    run_until_shown("mounted: c");
    drop(folder.write("d", halting_source));
    run_until_shown("status: Halted");
    EXPECT_EQ(machine().main_cpu().register_named("R3"), 5);

    drop(folder.write("e", read_file(project_path("tests/fixtures/two-cpus.toml")).bytes));
    run_until([&] { return machine().system().cpus().size() == 2; });
    drop(state);
    run_until([&] { return machine().name() == "gimini"; });
    EXPECT_THAT(std::string(machine().console()->text()), HasSubstr("AFTER 10 STEPS"));
    EXPECT_EQ(preferences.recent_files.size(), 5);
}

TEST_F(WindowEvents, SourceDroppedOnTheLauncherIsRunOnABareMachine) {
    drop(folder.write("a.asm", halting_source));
    run_until_shown("status: Halted");
    EXPECT_EQ(machine().main_cpu().register_named("R3"), 5);
    EXPECT_THAT(std::string(machine().console()->text()), Not(HasSubstr("SIMUPROG")));
}

TEST_F(WindowEvents, ErrorsInSourceAreShownAtTheirLinesAndNothingIsLoaded) {
    start();
    const Word before = machine().main_cpu().spaces().front()->peek(0100);
    drop(folder.write("bad.asm", "        ORG 0100\n        NOP\n        MVII 5,R9\n        HLT\n"));
    run_until_shown("error: ");
    EXPECT_THAT(folder.read("landmarks"),
                AllOf(HasSubstr("dialog: bad.asm has errors"), HasSubstr("status: Running")));
    EXPECT_EQ(machine().main_cpu().spaces().front()->peek(0100), before);
}

TEST_F(WindowEvents, AFileThatCannotBeUsedGetsAMessageAndTheMachineRunsOn) {
    start();
    const Bytes state = save_state(app.desk().controller().timeline().installation());
    const std::vector<std::pair<std::string, std::string>> files{
        {folder.path("absent"), "absent: cannot be opened"},
        {folder.write("empty", ""), "empty: the file is empty"},
        {folder.write("cut", Bytes(state.begin(), state.begin() + 200)), "the saved state is cut short"},
        {folder.write("m.toml", "[parts]\ncpu = { type = \"cp1660\" }\n"), "m.toml:2:"},
        {folder.write("keys", "RUN\nSTPS é\n"), "keys:2:6: the console has no key"}};
    for (const auto& [path, message] : files) {
        drop(path);
        run_until_shown(message);
        EXPECT_FALSE(app.desk().controller().is_paused());
    }
    EXPECT_THAT(std::string(machine().console()->text()), EndsWith("SIMUPROG V3\nC >"));
    EXPECT_THAT(preferences.recent_files, IsEmpty());
}

TEST_F(WindowEvents, AStrangersStateMakesNoFileBeReadOrWritten) {
    const std::string own = folder.write("own.toml", built_in_machine("gimini-nascom").bytes);
    Installation installation(MachineFile::open(own));
    drop(folder.write("state", save_state(installation)));
    folder.write("own.toml", "This is a private letter.");
    run_until([&] { return app.desk().workspace() != nullptr; });

    app.desk().power_on(true, std::nullopt);
    run_until_printed("GIMINI MONITOR");
    app.desk().close_machine();
    EXPECT_FALSE(std::filesystem::exists(folder.path("sprocket")));
}

TEST_F(WindowEvents, AnUnsavedTapeIsKeptInTheDataFolderWhenThereIsNoTimeToAsk) {
    start({.machine = "gimini", .assignments = {"tty.punch=on"}, .bare = true});
    app.desk().rescue_unsaved_work();
    const std::filesystem::directory_iterator kept(folder.path("sprocket"));
    ASSERT_NE(kept, std::filesystem::directory_iterator());
    EXPECT_THAT(folder.read(kept->path().string()), StartsWith("GIMINI"));
}

TEST_F(WindowEvents, ClosingAsksOnlyIfThereIsUnsavedTape) {
    start({.machine = "gimini", .assignments = {"tty.punch=on"}, .bare = true});
    tell_window(SDL_WINDOWEVENT_CLOSE);
    run_until_shown("dialog: Keep the punched tape?");
    EXPECT_FALSE(app.has_ended());

    app.desk().bench().punched.save(machine().punch().punched(), folder.path("tape"));
    tell_window(SDL_WINDOWEVENT_CLOSE);
    run_until([&] { return app.has_ended(); });
}

TEST_F(WindowEvents, ClosingAsksIfThePunchFileCannotBeWritten) {
    std::filesystem::create_directory(folder.path("gone"));
    start({.machine = "gimini",
           .assignments = {"tty.punch=on"},
           .punch = folder.path("gone/tape"),
           .bare = true});
    std::filesystem::remove(folder.path("gone"));
    tell_window(SDL_WINDOWEVENT_CLOSE);
    run_until_shown("dialog: Keep the punched tape?");
    EXPECT_THAT(folder.read("landmarks"), HasSubstr("gone/tape"));
}

TEST_F(WindowEvents, LosingTheFocusReleasesKeysAndButtons) {
    SDL_Event event{};
    event.key.type = SDL_KEYDOWN;
    event.key.keysym = {SDL_SCANCODE_LCTRL, SDLK_LCTRL, KMOD_LCTRL, 0};
    SDL_PushEvent(&event);
    event = {};
    event.button.type = SDL_MOUSEBUTTONDOWN;
    event.button.button = SDL_BUTTON_LEFT;
    SDL_PushEvent(&event);
    run_until([] { return ImGui::GetIO().KeyCtrl && ImGui::IsAnyMouseDown(); });
    tell_window(SDL_WINDOWEVENT_FOCUS_LOST);
    for (int frame = 0; frame < 3; ++frame) {
        app.turn();
        app.show_frame();
    }
    EXPECT_FALSE(ImGui::GetIO().KeyCtrl);
    EXPECT_FALSE(ImGui::IsAnyMouseDown());
}

TEST_F(WindowEvents, PrintingIsHeardUnlessItIsMuted) {
    const auto is_heard = [&] { return folder.read("sound").find_first_not_of('\0') != std::string::npos; };
    preferences.is_muted = true;
    start({.machine = "gimini", .bare = true});
    EXPECT_FALSE(is_heard());
    preferences.is_muted = false;
    drop(folder.write("keys", "H\n"));
    run_until(is_heard);
}

}  // namespace sprocket::test
