#include "devices/oscilloscope.hpp"

#include <sstream>

#include "devices/tube_picture.hpp"
#include "frontends/desktop/app.hpp"
#include "machines/catalogue.hpp"
#include "tests/frontends/desktop/screen.hpp"

namespace sprocket::test {
namespace {

constexpr std::uint32_t trace_colour = 0x90FFC8;

/// A GIMINI, which waits at its console, beside a Z80 that draws a diagonal from its CMOS RAM.
std::string write_drawing_machine(TemporaryFolder& folder) {
    folder.write("diagonal.bin", Bytes{0x3E, 0x0F,    // LD A,0FH: the mode for output
                                       0xD3, 0x02,    // OUT (2),A
                                       0xD3, 0x03,    // OUT (3),A
                                       0x3C,          // again: INC A
                                       0xD3, 0x00,    // OUT (0),A
                                       0xD3, 0x01,    // OUT (1),A
                                       0x18, 0xF9});  // JR again
    std::string text = decode_text(built_in_machine("gimini"));
    text.insert(text.find("wires = [") + 9,
                R"("pio.a_out -> dac.x", "pio.b_out -> dac.y", "dac.beam -> scope.beam",)");
    return folder.write("drawing.toml", text + R"(
z80   = { type = "z80", clock = "2 MHz" }
cmos  = { type = "cmos-ram", at = "z80.memory 0000-07FF", image = "diagonal.bin", write_disable_a = true }
pio   = { type = "z80-pio", at = "z80.io 00-03" }
dac   = { type = "dac-pair" }
scope = { type = "oscilloscope" }
)");
}

template <typename Kind>
Kind& part_of(const Machine& machine, std::string_view name) {
    return dynamic_cast<Kind&>(*machine.system().find(name));
}

struct UnseenDisplay {
    UnseenDisplay() {
        SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
        SDL_setenv("SDL_RENDER_DRIVER", "software", 1);
        SDL_setenv("SDL_AUDIODRIVER", "dummy", 1);
        SDL_setenv("XDG_DATA_HOME", folder.root().c_str(), 1);
        SDL_setenv("SPROCKET_LANDMARKS", folder.write("landmarks", "").c_str(), 1);
    }

    TemporaryFolder folder;
};

struct TubeInWindow : testing::Test, UnseenDisplay {
    TubeInWindow() { app.desk().start({.machine = write_drawing_machine(folder), .bare = true}); }

    /// The window's pixels within the tube's landmark.
    Bytes tube_pixels() {
        Raster frame;
        app.desk().wants_picture = [&](const Raster& pixels) { frame = pixels; };
        app.show_frame();
        app.desk().shell().do_deeds([] {});
        const std::string marks = folder.read("landmarks");
        std::istringstream line(marks.substr(marks.rfind('\n', marks.find(" graticule\n")) + 1));
        SDL_Rect tube{};
        line >> tube.x >> tube.y >> tube.w >> tube.h;
        Bytes pixels;
        for (int row = tube.y; row < tube.y + tube.h; ++row) {
            const auto first = frame.pixels.begin() + 3 * (row * frame.width + tube.x);
            pixels.insert(pixels.end(), first, first + 3 * tube.w);
        }
        return pixels;
    }
    /// Leaves the machine running, at a time that does not depend on the host.
    void pass(Time duration) {
        control::Controller& controller = app.desk().controller();
        controller.pause();
        controller.timeline().go_to(controller.timeline().now() + duration);
        controller.resume();
    }

    desktop::Video video;
    desktop::Window window{{1280, 720}, 1};
    control::Preferences preferences;
    desktop::App app{window, preferences, nullptr};
};

struct TubeOnScreen : testing::Test, Screen {
    void launch_drawing() {
        launch({"run", write_drawing_machine(folder), "--bare", "--window", "1280x720"});
        await_prompt();
    }
    void await_trace(bool is_there) {
        await_that("the trace to come or go",
                   [&] { return (pixels_like(await("graticule"), trace_colour) > 200) == is_there; });
    }
};

}  // namespace

TEST_F(TubeInWindow, TheWindowShowsThePixelsOfThePng) {
    pass(300ms);
    app.show_frame();
    const Picture picture = part_of<Oscilloscope>(app.desk().controller().machine(), "scope").picture();
    EXPECT_FALSE(picture.pixels == tube_picture({}).pixels);
    EXPECT_TRUE(tube_pixels() == picture.pixels);
}

TEST_F(TubeInWindow, OnlyAPictureThatChangesAsksForFrames) {
    pass(300ms);
    app.show_frame();
    const std::vector<desktop::Pane*> panes = app.desk().workspace()->animated_panes();
    ASSERT_EQ(panes.size(), 1);
    pass(123ms);
    EXPECT_FALSE(panes[0]->has_news());

    app.desk().controller().disturb([](Installation& installation) {
        part_of<CmosRam>(installation.machine(), "cmos").set_switches(0, {.access_disable = true});
    });
    for (int look = 0; look < 3; ++look) {
        pass(60ms);
        EXPECT_TRUE(panes[0]->has_news()) << look;
        app.show_frame();
    }
    pass(1s);
    app.show_frame();
    pass(1s);
    EXPECT_FALSE(panes[0]->has_news());
}

TEST_F(TubeOnScreen, TheTubeStandsBesideThePaperAndReadsOutThePointer) {
    launch_drawing();
    await_trace(true);
    const Area tube = await("graticule");
    EXPECT_GE(await("paper$").left, tube.left + tube.width);
    const auto [column, row] = TubeFace::pixel_of({51, 255});
    click_at(tube.left + column, tube.top + row);
    await("tube's read-out: X 51  (0.70 V)    Y 255  (3.50 V)");

    click("Photograph");
    choose(folder.path("tube.svg"));
    await("notice: Saved");
    EXPECT_THAT(folder.read("tube.svg"), HasSubstr("data:image/png;base64,iVBORw0KGgo"));

    click("Debug$");
    click("Pause");
    await("tube's read-out: Beam");
    await("paper$");
}

TEST_F(TubeOnScreen, ASwitchActsAtOnceAndGoesBackWithTheDebugger) {
    launch_drawing();
    click("tab: CMOS");
    await_trace(true);
    click("switch: Access disable A");
    await_trace(false);
    const auto flipped = machine();
    EXPECT_TRUE(part_of<CmosRam>(flipped->machine(), "cmos").switches(0).access_disable);
    EXPECT_TRUE(part_of<CmosRam>(flipped->machine(), "cmos").switches(0).write_disable);

    command("cpu z80");
    // A jump that is under way at the flip still arrives, but finds no INC A there.
    command("break 6 if [6] == 0x3C");
    command("rcontinue");
    await("status: Paused");
    await("tube's read-out: Beam");
    EXPECT_FALSE(part_of<CmosRam>(machine()->machine(), "cmos").switches(0).access_disable);
}

TEST_F(TubeOnScreen, AChangedProgramIsThereTheNextDayUntilTheBuiltInIsRestored) {
    launch_drawing();
    command("cpu z80");
    command("set [6]=0");  // NOP for INC A, so the beam stands and is blanked.
    click("tab: CMOS");
    await("block A: changed program");
    press("ctrl+shift+q");
    EXPECT_EQ(finish().status, 0);

    launch_drawing();
    click("complaint: The program in 'cmos' is not the built-in one");
    click("tab: CMOS");
    await("block A: changed program");
    await_trace(false);
    click("Restore built-in");
    await("dialog: Restore");
    press("Return");
    await("block A: built-in program");
    await_trace(true);
}

}  // namespace sprocket::test
