#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

/// Halts with a mark in memory, waits, and gives what the monitor finds there after a reset.
std::string mark_after_a_halt(Time halted, const std::vector<std::string>& assignments = {}) {
    Gimini gimini(assignments);
    gimini.type("D 1000 12345\nD 1100 12345\nG 2000");
    gimini.run_for(halted);
    gimini.machine.system().reset();
    gimini.run_for(5s);
    return gimini.type("E 1000\nE 1100");
}

}  // namespace

TEST(DynamicRam, DecaysToBandsOfZerosAndOnesASecondAfterAHalt) {
    EXPECT_THAT(mark_after_a_halt(1000ms), AllOf(HasSubstr("001000: 000000"), HasSubstr("001100: 177777")));
}

TEST(DynamicRam, SurvivesAShorterHalt) {
    EXPECT_THAT(mark_after_a_halt(800ms), HasSubstr("001000: 012345"));
}

TEST(DynamicRam, DecayCanBeTurnedOff) {
    EXPECT_THAT(mark_after_a_halt(1min, {"ram.decay=false"}), HasSubstr("001000: 012345"));
}

}  // namespace sprocket::test
