#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

constexpr std::string_view nested_jms = R"(
main    JMS outer
back    HLT
outer   0
        JMS inner
        JMP* outer
inner   0
deep    LAS
        JMP* inner)";

}  // namespace

TEST(Pdp15Debugging, ABreakpointOnARoutineStopsAfterItsLinkCellAndTheBacktraceFollowsTheCells) {
    Pdp15Program program(nested_jms);
    program.obey("break inner\ncontinue");
    EXPECT_EQ(program.place(), "deep");
    EXPECT_THAT(program.answer("backtrace"), AllOf(HasSubstr("outer+1"), HasSubstr("main")));
    program.obey("finish");
    EXPECT_EQ(program.place(), "outer+2");
}

TEST(Pdp15Debugging, NextStepsOverACall) {
    Pdp15Program program(nested_jms);
    program.obey("switches 123456\nnext");
    EXPECT_EQ(program.place(), "back");
    EXPECT_EQ(program["AC"], 0123456);
}

TEST(Pdp15Debugging, AProgramCanBeToggledInAtThePanel) {
    Pdp15Program program(" JMP .");
    EXPECT_THAT(error_of([&] { program.obey("panel deposit"); }), HasSubstr("press 'stop' first"));
    program.obey(R"(panel stop
run 0.001
set AS=500
switches 760042
panel deposit
switches 740040
panel deposit-next
panel start)");
    program.run_to_halt();
    EXPECT_EQ(program["AC"], 0760042);
    EXPECT_EQ(program["PC"], 0502);
    EXPECT_THAT(error_of([&] { program.obey("panel begin"); }), HasSubstr("read-in, start, stop"));
}

TEST(Pdp15Debugging, AnImageGoesToTheDriveThatSuitsIt) {
    const TemporaryFolder folder;
    Pdp15Program program(" HLT");
    program.obey(fmt::format("disk {}\ndisk {}\ndisk dectape3 {}", folder.path("a.rf"), folder.path("b.dta"),
                             folder.path("c")));
    EXPECT_THAT(program.answer("disk"), AllOf(HasSubstr("disk       4096. blocks, " + folder.path("a.rf")),
                                              HasSubstr("dectape0   578. blocks, " + folder.path("b.dta")),
                                              HasSubstr("dectape3   578. blocks, " + folder.path("c"))));
    EXPECT_THAT(program.answer("disk dectape0 off\ndisk"), HasSubstr("dectape0   empty"));
    EXPECT_THAT(error_of([] { Debugging("gimini").obey("switches"); }), HasSubstr("has no front panel"));
}

}  // namespace sprocket::test
