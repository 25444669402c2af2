#include "tests/frontends/desktop/screen.hpp"

namespace sprocket::test {
namespace {

/// Euler's method halves X at each step.
constexpr std::string_view halving_model = "X' = -X\nX(0) = 1\nstep 0.5\nuntil 1\nplot X\nrange X 0 2\n";

struct PrepsWindow : testing::Test, Screen {
    void launch_model(std::string_view text) {
        launch({"run", "preps", "--speed", "max", "--load", folder.write("halving.txt", text)});
    }
    void open(const std::string& path) {
        press("ctrl+shift+o");
        choose(path);
    }
    void pick(const std::string& list, const std::string& item) {
        click(list + '$');
        click("item: " + item);
    }
    void add_line(const std::string& text) {
        click("field: Model");
        press("ctrl+End");
        type(text);
        press("Return");
    }
    std::string row_at(const std::string& time) { return await("row: " + time).name; }
};

}  // namespace

TEST_F(PrepsWindow, AModelStandsBesideItsResultsPlotAndTiming) {
    launch_model(halving_model);
    await("status: Finished");
    await("model's line: X' = -X");
    EXPECT_THAT(row_at("1.0"), EndsWith(" 0.2500000"));
    await("remark: Measured cycle time");
    await("tube's read-out: Across: T from 0 to 1    Up: X from 0 to 2");
    await("timing: Slave 3");
    click("timing: X$", 3);
    click("item: Save the chart");
    choose(folder.path("chart.svg"));
    await("notice: Saved");
    EXPECT_THAT(folder.read("chart.svg"), HasSubstr("computes X"));
    click("tab: Tasks");
    await("plan: 2 tasks, method euler");
}

TEST_F(PrepsWindow, OtherSlavesAndTheOtherRuleRunTheSameModel) {
    launch_model(halving_model);
    await("timing: Slave 3");
    pick("Slaves", "14 slaves");
    await("timing: Slave 14");
    pick("Rule", "Critical path");
    await_that("the rule has changed", [this] {
        return std::ranges::count(machine()->machine().recipe().assignments, "preps.assign=critical-path") >
               0;
    });
    await("status: Finished");
    EXPECT_THAT(await("remark: Measured").name, EndsWith("on 14 slaves"));
    EXPECT_THAT(row_at("1.0"), EndsWith(" 0.2500000"));
}

TEST_F(PrepsWindow, AnEditIsCheckedAndRunAndIsNotLostUnasked) {
    launch_model(halving_model);
    await("status: Finished");
    click("Edit$");
    add_line("print Y");
    click("Run it");
    await("model's fault: halving.txt:7:7: error: 'Y' is not defined");
    add_line("Y = 8*X");
    click("Run it");
    await("model's line: Y = 8*X");
    EXPECT_THAT(row_at("1.0"), EndsWith(" 2.000000"));
    EXPECT_EQ(folder.read("halving.txt"), halving_model);

    pick("Examples", "stability");
    await("dialog: Keep the model?");
    click("Save it");
    choose(folder.path("kept.txt"));
    await("model: stability.txt$");
    EXPECT_EQ(folder.read("kept.txt"), std::string(halving_model) + "print Y\nY = 8*X\n");
}

TEST_F(PrepsWindow, AModelThatIsOpenedAtTheLauncherShowsItsFaultAndThenRuns) {
    launch({});
    open(folder.write("m.txt", "X' = A\nA = A\nstep 1\nuntil 1\n"));
    await("error: an algebraic loop");
    folder.write("m.txt", halving_model);
    click("Read it again");
    EXPECT_THAT(row_at("1.0"), EndsWith(" 0.2500000"));
}

TEST_F(PrepsWindow, AnotherMachineAsksBeforeItGivesWayToAModel) {
    launch({"run", "sbc8085"});
    open(folder.write("m.txt", halving_model));
    await("dialog: Change to PREPS?");
    press("Return");
    EXPECT_THAT(row_at("1.0"), EndsWith(" 0.2500000"));
}

TEST_F(PrepsWindow, AFaultOfTheRunIsShownWithItsTaskAndTime) {
    launch_model("Y = 1/(0.5 - T)\nstep 0.25\nuntil 1\n");
    await("status: Failed");
    EXPECT_THAT(await("remark: ").name, AllOf(HasSubstr("division by zero in task Y"), HasSubstr("T = 0.5")));
}

TEST_F(PrepsWindow, TheLastOf15CpusIsStoppedAndStepped) {
    launch({"run", "preps", "--example", "chain", "--set", "preps.slaves=14", "--paused"});
    click("cpu: slave14");
    await("cpu: slave14 chosen");
    click("tab: Am9511");
    await("Chip: apu14");
    command("break receive");
    click("cpu: interface");
    await("cpu: interface chosen");
    press("F5");
    const std::string stop = await("cpu: slave14 chosen").name;
    EXPECT_THAT(stop, EndsWith("<receive>"));
    press("F11");
    await_absence(stop);
    press("shift+F10");
    await(stop);
}

}  // namespace sprocket::test
