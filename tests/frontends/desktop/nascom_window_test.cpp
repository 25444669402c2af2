#include "devices/media/image_file.hpp"
#include "tests/frontends/desktop/screen.hpp"
#include "tests/support/nascom.hpp"

namespace sprocket::test {
namespace {

struct NascomWindow : testing::Test, Screen {
    void launch_nascom() {
        launch({"run", "nascom1", "--speed", "20"});
        await_prompt();
    }
    void open(const std::string& name, const Image& image) {
        press("ctrl+shift+o");
        choose(folder.write(name, encode_image(image, format_for_name(name))));
    }
    Word byte_at(Address address) { return machine()->machine().main_cpu().spaces().front()->peek(address); }
};

}  // namespace

TEST_F(NascomWindow, TheHostsKeysAndClickedKeysBothTypeAndTheScreenCanBeCopied) {
    constexpr std::uint32_t lit_colour = 0xE6F0F5;
    launch_nascom();
    const Area screen = await("screen$");
    EXPECT_GT(pixels_like(screen, lit_colour), 100);
    type("ab");
    press("BackSpace");
    click("key: SHIFT");
    click("key: 4$");
    click("key: 4$");
    await_paper(">A$4");
    click("screen$", 3);
    click("item: Copy all");
    await("notice: Copied");
    EXPECT_THAT(tool({"xclip", "-selection", "clipboard", "-o"}), EndsWith("\n>A$4_"));
    click("key: RESET");
    await_paper("\n>");
}

TEST_F(NascomWindow, ADumpThatIsOpenedAtTheLauncherIsLoadedIntoANascom) {
    launch({});
    open("a.nas", {.words = {{0x1000, 0x12}, {0x1001, 0x34}}});
    await("notice: a.nas is in memory: 2 bytes at 1000-1001");
    EXPECT_EQ(byte_at(0x1001), 0x34);
}

TEST_F(NascomWindow, ACassetteThatIsOpenedAtTheLauncherIsReadByTheMonitor) {
    launch({});
    open("a.cas", {.words = {{0x1000, 0x12}, {0x1001, 0x34}}});
    await("mounted: a.cas");
    await("counter: 0:12 of");
    await_prompt();
    EXPECT_EQ(byte_at(0x1001), 0x34);
}

TEST_F(NascomWindow, ARecordingCanBeSaved) {
    launch_nascom();
    type("w0 8");
    press("Return");
    await_absence("recorded: 0$");
    await("tape LED: dark");
    await_prompt();
    click("Save…");
    choose(folder.path("kept.cas"));
    await("notice: Saved");
    EXPECT_EQ(read_image(read_file(folder.path("kept.cas")), 8).words.size(), 8);
}

TEST_F(NascomWindow, BothCpusAndTheLinksLastHandshakeCanBeSeen) {
    const std::string script = folder.write("script", "break z80:add_point\ncontinue\n");
    launch({"run", "gimini-nascom", "--example", "stable", "--script", script, "--paused", "--speed", "max"});
    await("status: Paused");
    click("tab: CPUs");
    await("cpu: z80 chosen at");
    await("flag: Z");
    click("cpu: cpu");
    await("register: R5");
    click("tab: Analyser");
    click("Link$");
    await("trace: link.");
    await_absence("trace: cpu.bus");
}

}  // namespace sprocket::test
