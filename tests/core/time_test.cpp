#include "core/time.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/settings.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

TEST(Clock, AThirdOfAMicrosecondDoesNotDriftInACentury) {
    const Clock clock(3'000'000);
    constexpr auto century = 100 * 365 * 24h;
    EXPECT_EQ(clock.time_of(1), 333ns);
    EXPECT_EQ(clock.time_of(2), 666ns);
    EXPECT_EQ(clock.time_of(std::chrono::seconds(century).count() * 3'000'000), century);
}

RC_GTEST_PROP(Clock, FirstCycleFromATimeIsTheFirstThatIsNotEarlier, ()) {
    const Clock clock =
        Clock(*rc::gen::inRange<std::int64_t>(1, 1'000'000'000)).divided_by(*rc::gen::inRange(1, 9));
    const Time time{*rc::gen::inRange<std::int64_t>(1, std::int64_t{1} << 60)};
    const Cycle cycle = clock.first_cycle_from(time);
    RC_ASSERT(clock.time_of(cycle).count() >= time.count());
    RC_ASSERT(clock.time_of(cycle - 1).count() < time.count());
}

RC_GTEST_PROP(Clock, ItsTimesAreThoseOfPlainDivision, ()) {
    const auto hertz = *rc::gen::resize(100, rc::gen::inRange<std::int64_t>(1, 1'000'000'001));
    const auto cycle = *rc::gen::resize(100, rc::gen::inRange<std::int64_t>(0, 9'000'000'000));
    for (const Cycle each : {cycle, cycle / hertz * hertz}) {
        RC_ASSERT(Clock(hertz).time_of(each).count() == each * 1'000'000'000 / hertz);
        RC_ASSERT(Clock(hertz).first_cycle_from(Time{each}) == (each * hertz + 999'999'999) / 1'000'000'000);
    }
}

TEST(Clock, IsReadExactlyFromAFrequency) {
    const auto clock = [](const char* text) {
        return Settings("part 'x'", "f:1").with("clock", text).clock("clock");
    };
    EXPECT_EQ(clock("3.579545 MHz").time_of(3'579'545), 1s);
    EXPECT_EQ(clock("2.5mhz").time_of(1), 400ns);
    EXPECT_EQ(clock("32.768 kHz").time_of(32'768), 1s);
    for (const char* wrong : {"5", "MHz", "0 Hz", "0.5 Hz", "1001 MHz", "5 GHz", "1.2.3 Hz", "1.0000001 Hz",
                              "-5 MHz", "99999999999999999999 Hz"}) {
        EXPECT_THAT(error_of([&] { clock(wrong); }),
                    StartsWith("f:1: 'clock' of part 'x' must be a frequency"))
            << wrong;
    }
}

}  // namespace sprocket::test
