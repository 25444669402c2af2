#include "core/system.hpp"

#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

struct Counter final : Part {
    void serialize(Archive& archive) override {
        archive.field("count", count);
        archive.field("digit", digit, 9);
    }
    int count = 0;
    int digit = 0;
    Output odd{*this, "odd"};
    Timer tick{*this, "tick", [this](Time now) {
                   odd.drive(++count % 2 != 0, now);
                   tick.set(now + 10ns);
               }};
};

}  // namespace

TEST(Signal, AnInputIsAssertedWhileAnyDriverAssertsIt) {
    System system;
    auto& one = system.make<Stimulus>("one");
    auto& other = system.make<Stimulus>("other", true);
    auto& probe = system.make<Probe>("probe");
    one.output.connect(probe.input);
    other.output.connect(probe.input, true);
    one.change_at(10ns, true);
    other.change_at(20ns, false);
    one.change_at(30ns, false);
    other.change_at(40ns, true);
    system.run_until(1us);
    EXPECT_THAT(probe.edges, ElementsAre(Probe::Edge{10ns, true}, Probe::Edge{40ns, false}));
}

TEST(Scheduler, TimersAtOneInstantFireInTheOrderOfTheirParts) {
    System system;
    auto& first = system.make<Stimulus>("first", true);
    auto& second = system.make<Stimulus>("second");
    auto& probe = system.make<Probe>("probe");
    first.output.connect(probe.input);
    second.output.connect(probe.input);
    second.change_at(10ns, true);
    first.change_at(10ns, false);
    system.run_until(1us);
    EXPECT_THAT(probe.edges, ElementsAre(Probe::Edge{10ns, false}, Probe::Edge{10ns, true}));
}

TEST(Scheduler, ASliceStopsJustBeforeItsEnd) {
    System system;
    auto& counter = system.make<Counter>("counter");
    counter.tick.set(10ns);
    system.run_until(30ns);
    EXPECT_EQ(counter.count, 2);
    system.run_until(31ns);
    EXPECT_EQ(counter.count, 3);
}

TEST(State, HoldsFieldsPinsAndTimersByName) {
    System system;
    system.make<Counter>("counter").tick.set(10ns);
    system.run_until(15ns);
    State expected;
    expected.fields = {{"time", 15},
                       {"counter.count", 1},
                       {"counter.digit", 0},
                       {"counter.pin.odd", 1},
                       {"counter.timer.tick", 20}};
    EXPECT_EQ(differences(system.save(), expected), "");
}

TEST(State, RestoringMovesWiresWithoutEdges) {
    System system;
    auto& counter = system.make<Counter>("counter");
    auto& probe = system.make<Probe>("probe");
    counter.odd.connect(probe.input);
    counter.tick.set(10ns);
    system.run_until(15ns);
    const State saved = system.save();
    system.run_until(25ns);
    system.restore(saved);
    EXPECT_TRUE(probe.input.level());
    EXPECT_EQ(probe.edges.size(), 2);
    system.run_until(45ns);
    EXPECT_EQ(counter.count, 4);
}

TEST(State, ARefusedStateChangesNothing) {
    System system;
    system.make<Counter>("counter");
    const State before = system.save();
    State wrong = before;
    wrong.fields["counter.count"] = 5;
    wrong.fields["counter.digit"] = 10;
    EXPECT_THAT(error_of([&] { system.restore(wrong); }), HasSubstr("'counter.digit'"));
    EXPECT_EQ(differences(system.save(), before), "");
}

TEST(State, AFieldThatAnOlderStateLacksKeepsItsValue) {
    System system;
    auto& counter = system.make<Counter>("counter");
    counter.digit = 7;
    State older;
    older.fields["counter.count"] = 3;
    system.restore(older);
    EXPECT_EQ(counter.count, 3);
    EXPECT_EQ(counter.digit, 7);
}

TEST(State, TheDigestDependsOnEveryNameAndValue) {
    const auto digest = [](const char* name, State::Value value) {
        State state;
        state.fields[name] = std::move(value);
        return state.digest();
    };
    const std::set digests{
        digest("a", 1),        digest("b", 1),           digest("a", std::int64_t{1} << 56),
        digest("a", Bytes{1}), digest("a", Bytes{1, 0}), digest("a", 1)};
    EXPECT_EQ(digests.size(), 5);
}

}  // namespace sprocket::test
