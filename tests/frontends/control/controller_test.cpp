#include "frontends/control/operations.hpp"
#include "frontends/control/punch_ledger.hpp"
#include "frontends/control/tape_desk.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

using control::Controller;
using Activity = Controller::Activity;

struct Operated {
    explicit Operated(control::RunOptions options = {}) : controller(at_top_speed(std::move(options))) {
        settle();
    }

    static control::RunOptions at_top_speed(control::RunOptions options) {
        options.machine = "gimini";
        options.speed = "max";
        return options;
    }
    void settle() {
        while (!controller.is_paused() && !controller.is_resting()) {
            controller.work(10ms);
            punched.look();
        }
    }
    Typist& typist() { return controller.timeline().installation().typist(); }
    void type(std::string_view text) {
        control::type_file(controller, typist(), text_file(text));
        settle();
    }
    [[nodiscard]] std::string paper() const { return std::string(controller.machine().console()->text()); }
    [[nodiscard]] std::string place() {
        return controller.debugger().current().name_of(controller.debugger().current().pc()).value_or("");
    }

    Controller controller;
    control::TapeDesk tapes{controller};
    control::PunchLedger punched{controller};
};

}  // namespace

TEST(Controlling, ACommandLeavesARunningMachineRunningUnlessItMovesIt) {
    Operated gimini;
    gimini.controller.obey("break fp_multiply");
    EXPECT_EQ(gimini.controller.activity(), Activity::running);
    EXPECT_THAT(error_of([&] { gimini.controller.obey("break nowhere"); }), HasSubstr("nowhere"));
    EXPECT_EQ(gimini.controller.activity(), Activity::running);
    gimini.controller.obey("rstep cycle");
    EXPECT_TRUE(gimini.controller.is_paused());
    gimini.controller.obey("print PC");
    EXPECT_TRUE(gimini.controller.is_paused());
}

TEST(Controlling, AnExampleThatDrawsIsHurriedUntilItsLastKeyUnlessASpeedWasGiven) {
    const auto paper_when_the_hurry_ends = [](control::RunOptions options) {
        options.example = "first-order";
        Controller controller(std::move(options));
        while (controller.is_hurrying()) {
            controller.work(10ms);
        }
        return std::string(controller.machine().console()->text());
    };
    EXPECT_THAT(paper_when_the_hurry_ends({.machine = "gimini-nascom"}), EndsWith("RUN"));
    EXPECT_THAT(paper_when_the_hurry_ends({.machine = "gimini-nascom", .speed = "1"}), EndsWith("V3\nC >"));
    EXPECT_THAT(paper_when_the_hurry_ends({.machine = "gimini"}), EndsWith("V3\nC >"));
}

TEST(Controlling, ABreakpointPausesAndOutlastsThePower) {
    Operated gimini;
    gimini.controller.obey("break fp_multiply");
    gimini.controller.power_on(false, "squares");
    gimini.settle();
    EXPECT_EQ(gimini.place(), "fp_multiply");
    EXPECT_THAT(gimini.controller.stop_cause(), StartsWith("Breakpoint 1"));
    EXPECT_TRUE(gimini.controller.take_news().has_hit_a_point);

    gimini.controller.obey("disable 1");
    gimini.controller.resume();
    gimini.settle();
    EXPECT_THAT(gimini.paper(), HasSubstr("AFTER 10 STEPS"));
    gimini.controller.obey("enable all");
    gimini.type("RUN");
    EXPECT_EQ(gimini.place(), "fp_multiply");
}

TEST(Controlling, RunningToAPlaceOutlastsOtherCommandsAndLeavesNoBreakpoint) {
    Operated gimini({.example = "squares"});
    control::type_file(gimini.controller, gimini.typist(), text_file("RUN"));
    gimini.controller.run_to(
        static_cast<Address>(*gimini.controller.debugger().current().map.value_of("fp_add")));
    gimini.controller.obey("break stop_command");
    gimini.controller.obey("delete 2");
    gimini.settle();
    EXPECT_EQ(gimini.place(), "fp_add");
    EXPECT_THAT(gimini.controller.debugger().breakpoints().all(), IsEmpty());
}

TEST(Controlling, AHaltPausesWithANoticeAndResetRunsOn) {
    Operated gimini({.bare = true});
    gimini.type("G 500");
    EXPECT_TRUE(gimini.controller.is_paused());
    EXPECT_THAT(gimini.controller.take_news().notices,
                ElementsAre("The machine has halted, with PC at 000501."));
    control::press_reset(gimini.controller);
    gimini.settle();
    EXPECT_THAT(gimini.paper(), EndsWith("*G 500\n\nGIMINI MONITOR. H FOR HELP\n*"));
    EXPECT_FALSE(gimini.controller.is_paused());
}

TEST(Controlling, APasteWithACharacterThatHasNoKeyIsRefusedWhole) {
    Operated gimini;
    Typist& typist = gimini.controller.timeline().installation().typist();
    EXPECT_THAT(error_of([&] { control::paste(gimini.controller, typist, "INEQ\r\nX={1}"); }),
                StartsWith("The clipboard:2:3: "));
    EXPECT_FALSE(typist.has_keys());
}

TEST(Controlling, ATapeShowsItsProgressAndHurryingEndsAtThePrompt) {
    Operated gimini({.bare = true});
    gimini.tapes.mount(gimini.controller.machine().reader(), built_in_program("simuprog").tape);
    gimini.tapes.load_and_run();
    gimini.controller.set_speed(1);
    gimini.controller.set_hurrying(true);
    std::vector<double> shares;
    while (gimini.controller.is_hurrying()) {
        gimini.controller.work(0ms);
        if (const auto errand = gimini.controller.errand(); errand && errand->title == "Reading tape") {
            shares.push_back(*errand->share_done);
        }
    }
    EXPECT_THAT(gimini.paper(), EndsWith("SIMUPROG V3\nC >"));
    EXPECT_TRUE(std::ranges::is_sorted(shares));
    EXPECT_LT(shares.at(0), 0.01);
    EXPECT_GT(shares.back(), 0.99);
}

TEST(Tapes, OneThatTheLoaderWouldRefuseLeavesTheMachineAlone) {
    Operated gimini;
    File tape{"cut.tape", built_in_program("simuprog").tape.bytes};
    tape.bytes.resize(5000);
    gimini.tapes.mount(gimini.controller.machine().reader(), tape);
    const std::uint64_t digest = gimini.controller.timeline().system().digest();
    EXPECT_THAT(error_of([&] { gimini.tapes.load_and_run(); }), StartsWith("cut.tape: "));
    EXPECT_EQ(gimini.controller.timeline().system().digest(), digest);
}

TEST(Tapes, AreRewoundAndEjectedAndGoBackWithTheMachine) {
    Operated gimini;
    TapeSlot& reader = gimini.controller.machine().reader();
    const std::size_t position = reader.position();
    const Time before = gimini.controller.timeline().now() - 1ms;
    gimini.tapes.rewind(reader);
    EXPECT_EQ(reader.position(), 0);
    EXPECT_EQ(gimini.tapes.name_of(reader.tape()), "simuprog");
    gimini.tapes.eject(reader);
    EXPECT_THAT(reader.tape(), IsEmpty());
    gimini.controller.pause();
    gimini.controller.timeline().go_to(before);
    EXPECT_EQ(reader.position(), position);
}

TEST(Tapes, OneThatIsUnsavedOutlastsGoingBackAndANewFuture) {
    const TemporaryFolder folder;
    Operated gimini({.bare = true});
    EXPECT_THAT(gimini.punched.unsaved(), IsEmpty());
    gimini.type("P 100 102");
    const Bytes first = gimini.controller.machine().punch().punched();
    gimini.controller.obey("seek 3");
    gimini.settle();
    control::press_reset(gimini.controller);
    EXPECT_THAT(gimini.controller.take_news().notices, ElementsAre(StartsWith("A new future starts here")));
    gimini.controller.resume();
    gimini.type("P 200 210");
    ASSERT_EQ(gimini.punched.unsaved().size(), 2);
    EXPECT_EQ(gimini.punched.unsaved().front().frames, first);

    gimini.punched.save(first, folder.path("tape"));
    EXPECT_EQ(to_bytes(folder.read("tape")), first);
    gimini.punched.give_up(gimini.punched.unsaved().at(0).frames);
    gimini.punched.tear_off(*gimini.controller.timeline().system().find("tty"));
    EXPECT_THAT(gimini.controller.machine().punch().punched(), IsEmpty());
    EXPECT_THAT(gimini.punched.unsaved(), IsEmpty());
}

TEST(Controlling, BreakpointsFollowTheirLinesWhenAProgramIsLoadedAgain) {
    Operated gimini({.bare = true});
    const auto load = [&](std::string_view extra) {
        control::load_program(
            gimini.controller,
            text_file(
                fmt::format(" ORG 0100\nstart: B start\n{}goal: INCR R0\nspin: B spin\n END start\n", extra),
                "a.asm"),
            true);
    };
    load("");
    gimini.controller.obey("break goal");
    load("entry: NOP\n NOP\n");
    gimini.controller.obey("set PC=entry");
    gimini.settle();
    EXPECT_EQ(gimini.place(), "goal");
    EXPECT_THAT(gimini.controller.stop_cause(), EndsWith("000104 <goal>, a.asm:5"));
}

TEST(Controlling, RunningBackToAWriteLeavesNoWatchpoint) {
    Operated gimini({.example = "squares"});
    debugger::Processor& processor = gimini.controller.debugger().current();
    const auto steps = static_cast<Address>(*processor.map.value_of("db_steps"));
    gimini.controller.run_back_to_write({processor}, steps);
    gimini.settle();
    EXPECT_EQ(processor.memory.peek(steps), 255);  // The example is about to make it 10.
    EXPECT_THAT(gimini.controller.debugger().breakpoints().all(), IsEmpty());
}

TEST(Controlling, KeysThatComeDuringAProfileAreTypedAfterIt) {
    Operated gimini;
    gimini.controller.obey("profile");
    ASSERT_EQ(gimini.controller.activity(), Activity::searching);
    gimini.type("STPS");
    EXPECT_THAT(gimini.paper(), HasSubstr("C >STPS\nSTEP= 255"));
}

TEST(Tapes, OneThatIsMountedIsNotWrittenOver) {
    TemporaryFolder folder;
    Operated gimini;
    const std::string path = folder.write("data", "1\n2\n");
    gimini.tapes.mount(gimini.controller.machine().reader(), read_file(path));
    EXPECT_THAT(error_of([&] { control::write_output(gimini.controller, path, {1}); }), StartsWith(path));
    EXPECT_EQ(folder.read("data"), "1\n2\n");
}

TEST(Throttling, FollowsTheHostButDoesNotMakeUpALongStall) {
    const control::HostClock::time_point start{};
    control::Throttle throttle;
    throttle.restart(5s, start);
    EXPECT_EQ(throttle.due(5s, 2, start + 300ms), 5600ms);
    EXPECT_EQ(throttle.due(5600ms, 2, start + 600ms), 6200ms);
    EXPECT_EQ(throttle.due(6200ms, 2, start + 60s), 7200ms);
    EXPECT_DOUBLE_EQ(throttle.speed_reached().value_or(0), 2);
    EXPECT_EQ(throttle.due(7200ms, control::top_speed, start + 61s), never);
}

}  // namespace sprocket::test
