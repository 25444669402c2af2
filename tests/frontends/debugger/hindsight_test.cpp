#include "frontends/debugger/hindsight.hpp"

#include "frontends/debugger/code_listing.hpp"
#include "frontends/debugger/real_formats.hpp"
#include "tests/support/debugging.hpp"

namespace sprocket::test {

TEST(Hindsight, FindsTheLastWriteToEachCellEvenOfTheSameValue) {
    GiminiProgram gimini(
        "\nstart: MVII 7,R0\n MVO R0,0600\nagain: MVO R0,0600\n MVO R0,0700\nspin: B spin\n");
    gimini.obey("step 5");
    const State before = gimini.state();
    const auto writes = recall_writes(gimini.debugger, {gimini.debugger.current()}, 0600, 0677, {});
    ASSERT_EQ(writes.size(), 1);
    EXPECT_EQ(writes.at(0600).pc, gimini.value("again"));
    EXPECT_EQ(writes.at(0600).old_value, 7);
    EXPECT_EQ(writes.at(0600).time, (8 + 11) * 400ns);  // MVII and MVO, in the data sheet.
    EXPECT_EQ(differences(gimini.state(), before), "");
}

TEST(Hindsight, ShowsEveryCycleOfBothCpusAndLeavesNoTrace) {
    RacingPair pair;
    pair.obey("run 0.002");
    const State before = pair.state();
    debugger::Signals signals;
    signals.add(pair.timeline.system(), "left");
    signals.add(pair.timeline.system(), "right");
    const debugger::Waveforms waves = recall_waveforms(pair.debugger, signals, 1ms, 1400us);
    ASSERT_EQ(waves.buses.size(), 2);
    EXPECT_EQ(waves.buses[0].cycles.size(), 1000);  // 400 us of 400 ns.
    EXPECT_THAT(waves.buses[1].cycles.size(),
                testing::AnyOf(715, 716));  // At 3.579545 MHz, two periods each.
    EXPECT_EQ(waves.buses[0].cycles.front().cycle, 2500);
    EXPECT_EQ(differences(pair.state(), before), "");
}

TEST(Hindsight, ShowsAKeysBitsAt110Baud) {
    Debugging gimini;
    gimini.obey("run 3\nkey \"U\"\nrun 0.2");
    debugger::Signals signals;
    signals.add(gimini.timeline.system(), "tty.keyboard");
    const debugger::Waveforms::Wire wire = recall_waveforms(gimini.debugger, signals, 2s, never).wires.at(0);
    EXPECT_EQ(wire.first_value, 1U);
    ASSERT_EQ(wire.edges.size(), 8);  // A start bit, and 1010101 before the marking eighth bit.
    EXPECT_NEAR(Seconds(wire.edges.back() - wire.edges.front()).count(), 7.0 / 110, 1e-6);
}

TEST(CodeListing, FindsTheLineBeforeWithAndWithoutSource) {
    GiminiProgram gimini("\nstart: MVII 1,R0\n JSR R5,start\nlast: NOP\n");
    const debugger::Processor& processor = gimini.debugger.current();
    const auto last = static_cast<Address>(gimini.value("last"));
    EXPECT_EQ(line_before(processor, last), last - 3);
    gimini.obey("set [5000]=1270\nset [5001]=64");  // MVII, whose operand looks like a NOP.
    EXPECT_EQ(line_before(processor, 05002), 05000);
}

TEST(RealFormats, AreThoseOfTheThesisAndOfIeee) {
    const auto formats = debugger::real_formats();
    EXPECT_EQ(formats[0].value_of(std::vector<Word>{0x4000, 129}), 1);  // A half, times two.
    EXPECT_EQ(formats[0].value_of(std::vector<Word>{0xE000, 0x0100 | 130}), -3 - std::ldexp(1, -21));
    EXPECT_EQ(formats[1].value_of(std::vector<Word>{0xC049, 0x0FDB}), -3.14159274F);
    EXPECT_THAT(formats[0].cells_of(-3 - std::ldexp(1, -21)), ElementsAre(0xE000, 0x0100 | 130));
    EXPECT_THAT(formats[1].cells_of(-3.14159274), ElementsAre(0xC049, 0x0FDB));
}

}  // namespace sprocket::test
