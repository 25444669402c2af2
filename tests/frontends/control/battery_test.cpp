#include <cstdlib>

#include "frontends/control/controller.hpp"
#include "machines/saved_state.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view cmos_machine = R"([parts]
z80  = { type = "z80", clock = "2 MHz" }
cmos = { type = "cmos-ram", at = "z80.memory 0000-07FF", image = "program.bin", write_disable_a = true }
)";

struct CmosBattery : testing::Test {
    CmosBattery() {
        setenv("XDG_DATA_HOME", folder.path("data").c_str(), 1);
        build_in(1);
    }

    /// JR to itself, and then a version.
    void build_in(std::uint8_t version) { folder.write("program.bin", Bytes{0x18, 0xFE, version}); }

    /// As the window does it.
    control::Controller& open() {
        controller.emplace(control::RunOptions{.machine = machine, .uses_data_folder = true});
        return *controller;
    }
    void close() { controller->finish(); }
    Word cell(Address address) { return controller->machine().main_cpu().spaces().front()->peek(address); }
    [[nodiscard]] std::vector<std::string> kept_files() const {
        std::vector<std::string> endings;
        for (const auto& entry : fs::directory_iterator(folder.path("data/sprocket"))) {
            endings.push_back(entry.path().extension());
        }
        std::ranges::sort(endings);
        return endings;
    }

    Outcome run_headless(std::string_view script, std::vector<std::string> options = {}) {
        options.insert(options.begin(),
                       {"run", machine, "--headless", "--script", folder.write("script", script)});
        return run_sprocket(options);
    }
    void expect_to_pass(std::string_view script, std::vector<std::string> options = {}) {
        const Outcome outcome = run_headless(script, std::move(options));
        EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome.errors;
    }

    TemporaryFolder folder;
    std::string machine = folder.write("board.toml", cmos_machine);
    std::string named = folder.path("mine.cmos");
    std::optional<control::Controller> controller;
};

}  // namespace

TEST_F(CmosBattery, OnTheDesktopTheContentsOutliveThePowerAndTheRun) {
    open().obey("set [400]=5A");
    controller->power_on(false);
    EXPECT_EQ(cell(0x400), 0x5A);
    close();
    EXPECT_THAT(open().take_news().failures, IsEmpty());
    EXPECT_EQ(cell(0x400), 0x5A);
    EXPECT_THAT(kept_files(), ElementsAre(".cmos"));
}

TEST_F(CmosBattery, ANewerProgramReplacesOnlyOneThatTheUserHadNotChanged) {
    open().obey("set [400]=5A");
    close();
    build_in(2);
    open();
    EXPECT_EQ(cell(2), 2);
    EXPECT_EQ(cell(0x400), 0x5A);

    controller->obey("set [3]=77");
    close();
    build_in(3);
    EXPECT_THAT(open().take_news().failures, ElementsAre(HasSubstr("is not the built-in one")));
    EXPECT_EQ(cell(2), 2);
    EXPECT_EQ(cell(3), 0x77);
}

TEST_F(CmosBattery, AStateThatReplacesTheUsersProgramLeavesACopyOfIt) {
    const File state{"fresh.state", save_state(open().timeline().installation())};
    controller->obey("set [3]=77");
    close();
    open().restore(open_state(state));
    close();
    const control::BatteryContents copy =
        control::decode_battery_file(read_file(controller->battery().path().string() + ".old"));
    EXPECT_EQ(copy.at("cmos").cells[3], 0x77);
    open();
    EXPECT_EQ(cell(3), 0);
}

TEST_F(CmosBattery, EachDamagedFileIsSetAsideWithANotice) {
    open().obey("set [400]=5A");
    close();
    const std::string path = controller->battery().path();
    std::string altered = decode_text(read_file(path));
    altered.replace(altered.find("\"5A"), 3, "\"5B");
    for (const auto& [text, cause, ending] : {std::tuple{altered, "do not match the checksum", ".damaged"},
                                              {altered.substr(0, 3000), ".cmos:", ".damaged-2"},
                                              {"", "needs the key 'format'", ".damaged-3"}}) {
        write_file(path, to_bytes(text));
        EXPECT_THAT(open().take_news().failures,
                    ElementsAre(AllOf(HasSubstr(cause), HasSubstr("set aside"))));
        EXPECT_EQ(cell(0x400), 0);
        close();
        EXPECT_EQ(read_file(path + ending).bytes, to_bytes(text));
    }
}

TEST_F(CmosBattery, AFileOfALaterFormatIsLeftAlone) {
    open();
    close();
    const fs::path path = controller->battery().path();
    write_file(path, to_bytes("format = 2\n"));
    EXPECT_THAT(open().take_news().failures, ElementsAre(HasSubstr("needs a later version")));
    close();
    EXPECT_EQ(read_file(path).bytes, to_bytes("format = 2\n"));
}

TEST_F(CmosBattery, AFolderThatCannotBeWrittenIsReportedOnce) {
    folder.write("data", "A file is in the way.");
    open().keep_cmos();
    controller->keep_cmos();
    EXPECT_THAT(controller->take_news().failures, ElementsAre(StartsWith("The CMOS RAM was not kept: ")));
}

TEST_F(CmosBattery, AHeadlessRunUsesOnlyTheFileThatItIsGiven) {
    expect_to_pass("set [400]=11");
    EXPECT_FALSE(fs::exists(folder.path("data")));
    open().obey("set [400]=5A");
    close();
    expect_to_pass("assert [400]==0\nset [400]=22", {"--cmos", named});
    expect_to_pass("assert [400]==22", {"--cmos", named});
    expect_to_pass("assert [400]==0");
}

TEST_F(CmosBattery, ANamedFileIsSetAsideIfItIsDamagedAndRefusedIfItIsSomethingElse) {
    folder.write("mine.cmos", "# Sprocket CMOS RAM\nformat = 1\n");
    EXPECT_THAT(run_headless("regs", {"--cmos", named}).errors, HasSubstr("set aside as mine.cmos.damaged"));
    EXPECT_EQ(folder.read("mine.cmos.damaged"), "# Sprocket CMOS RAM\nformat = 1\n");

    const Outcome letter = run_headless("regs", {"--cmos", folder.write("letter", "Dear Sir")});
    EXPECT_EQ(letter.status, 2);
    EXPECT_THAT(letter.errors, HasSubstr("letter: not a file of CMOS RAM"));
    EXPECT_EQ(folder.read("letter"), "Dear Sir");
    EXPECT_EQ(run_headless("regs", {"--cmos", named, "--save-state", named}).status, 2);
    EXPECT_THAT(run_sprocket({"run", "gimini", "--headless", "--cmos", named}).errors,
                HasSubstr("gimini has no CMOS RAM"));
}

TEST_F(CmosBattery, AFileOfTheFirstFormatStillLoads) {
    fs::copy_file(project_path("tests/fixtures/battery-v1.cmos"), named);
    build_in(9);
    expect_to_pass("assert [2]==9 && [400]==5A && [7FF]==0A5", {"--cmos", named});
}

TEST_F(CmosBattery, WriteDisabledRamSurvivesARunawayProgram) {
    // RST 0 at address 0 pushes its return address, 0001, through all of memory.
    folder.write("program.bin", Bytes{0xC7, 0x12, 0x34});
    expect_to_pass("run 0.5\nassert [0]==0C7 && [1]==12 && [2]==34 && [3FF]==0 && [400]+[401]==1");
    expect_to_pass("run 0.5\nassert [1]+[2]==1", {"--set", "cmos.write_disable_a=false"});
}

TEST_F(CmosBattery, AKeyMovesItsSwitchEvenIfThatWasFlippedByHand) {
    const auto switches = [this] {
        return dynamic_cast<CmosRam&>(*controller->machine().system().find("cmos")).switches(0);
    };
    open().disturb([](Installation& installation) {
        dynamic_cast<CmosRam&>(*installation.system().find("cmos")).set_switches(0, {.access_disable = true});
    });
    controller->obey("set cmos.write_disable_a=true");
    EXPECT_TRUE(switches().write_disable);
    EXPECT_EQ(cell(2), 0xFF);
    controller->obey("set cmos.access_disable_a=false");
    EXPECT_EQ(cell(2), 1);
    expect_to_pass("assert [2]==0FF\nset cmos.access_disable_a=false\nassert [2]==1",
                   {"--set", "cmos.access_disable_a=true"});
}

}  // namespace sprocket::test
