#include "devices/oscilloscope.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/system.hpp"
#include "devices/dac_pair.hpp"
#include "devices/tube_picture.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

struct TwoPorts final : Part {
    void serialize(Archive& /*archive*/) override {}

    Output x{*this, "x", Pin::Width{8}};
    Output y{*this, "y", Pin::Width{8}};
};

struct ScopeRig {
    explicit ScopeRig(Settings keys = {}) : settings(std::move(keys)) {
        ports.x.connect(input_named(dac, "x"));
        ports.y.connect(input_named(dac, "y"));
        output_named(dac, "beam").connect(input_named(scope, "beam"));
        system.power_on();
    }

    void stand_at(Word x, Word y, Time duration) {
        ports.x.drive_word(x, system.now());
        ports.y.drive_word(y, system.now());
        system.run_for(duration);
    }
    /// Level lines of 256 points at the codes 50, 100 and so on.
    void draw_lines(Word count, Time per_point, Time duration) {
        const Time end = system.now() + duration;
        for (; system.now() < end; ++points_drawn) {
            stand_at(points_drawn % 256, 50 + 50 * (points_drawn / 256 % count), per_point);
        }
    }
    [[nodiscard]] std::int64_t light_at(Spot spot) const {
        const Exposure exposure = scope.exposure();
        const auto found = std::ranges::find_if(
            exposure, [=](const Glow& glow) { return glow.from == spot && glow.to == spot; });
        return found != exposure.end() ? found->light : 0;
    }

    Settings settings;
    System system;
    TwoPorts& ports = system.make<TwoPorts>("ports");
    DacPair& dac = system.make<DacPair>("dac", settings);
    Oscilloscope& scope = system.make<Oscilloscope>("scope", settings);
    Word points_drawn = 0;
};

/// What the beam adds to the glass, some pixels to the right of a spot.
int green_near(const Picture& picture, Spot spot, int offset = 0) {
    static const Picture unlit = tube_picture({});
    const auto [column, row] = TubeFace::pixel_of(spot);
    const std::size_t place = 3 * (row * picture.width + column + offset) + 1;
    return picture.pixels[place] - unlit.pixels[place];
}

double share_of_beam(std::int64_t light) {
    return static_cast<double>(light) / Glow::whole_beam;
}

}  // namespace

TEST(DacPair, TheBeamStandsFromWhenItHasSettledUntilTheNextChange) {
    ScopeRig rig;
    rig.stand_at(10, 20, 30us);
    rig.stand_at(11, 20, 7us);
    rig.stand_at(11, 99, 20us);
    EXPECT_THAT(rig.scope.dwells(), ElementsAre(Dwell{{10, 20}, 2us, 30us}, Dwell{{11, 20}, 32us, 37us},
                                                Dwell{{11, 99}, 39us, 57us}));
}

TEST(DacPair, TheMonostableBlanksABeamThatStandsStillUntilItMoves) {
    ScopeRig rig(Settings().with("blank_after_us", 50).with("settling_ns", 1000));
    rig.stand_at(1, 1, 40us);
    rig.stand_at(1, 1, 960us);  // The same codes are no change.
    rig.stand_at(1, 2, 49us);
    rig.stand_at(2, 2, 1s);
    EXPECT_THAT(rig.scope.dwells(), ElementsAre(Dwell{{1, 1}, 1us, 50us}, Dwell{{1, 2}, 1001us, 1049us},
                                                Dwell{{2, 2}, 1050us, 1099us}));
}

TEST(DacPair, TheCodesSpanZeroToThreeAndAHalfVolts) {
    const ScopeRig rig;
    EXPECT_EQ(rig.scope.volts_of(0), 0);
    EXPECT_EQ(rig.scope.volts_of(51), 0.7);
    EXPECT_EQ(rig.scope.volts_of(255), 3.5);
}

TEST(DacPair, ItsBeamGoesToAnOscilloscopeAndNowhereElse) {
    Settings settings("part", "m.toml:7");
    System astray;
    output_named(astray.make<DacPair>("dac", settings), "beam").connect(astray.make<Probe>("lamp").input);
    EXPECT_EQ(error_of([&] { astray.power_on(); }),
              "m.toml:7: 'dac.beam' can be wired only to an oscilloscope, not to 'lamp.in'");

    System foreign;
    const Part& scope = foreign.make<Oscilloscope>("scope", settings);
    foreign.make<Stimulus>("key").output.connect(input_named(scope, "beam"));
    EXPECT_THAT(error_of([&] { foreign.power_on(); }),
                StartsWith("m.toml:7: 'scope.beam' takes one plain wire"));
}

RC_GTEST_PROP(Oscilloscope, TheTrailKeepsEveryMoveToTheNanosecond, ()) {
    const auto gaps = *rc::gen::container<std::vector<std::int64_t>>(
        rc::gen::oneOf(rc::gen::inRange<std::int64_t>(1, 4'000'000'000),
                       rc::gen::element<std::int64_t>(1, 65'534, 65'535, 65'536)));
    ScopeRig rig(Settings().with("settling_ns", 0));
    std::vector<Dwell> expected;
    for (const std::int64_t gap : gaps) {
        const auto code = static_cast<std::uint8_t>(expected.size() + 1);
        expected.push_back(
            {{code, 0}, rig.system.now(), rig.system.now() + std::min<Time>(Time{gap}, 200us)});
        rig.stand_at(code, 0, Time{gap});
    }
    RC_ASSERT(rig.scope.dwells() == expected);
}

TEST(Oscilloscope, ASpotIsBrightestAtItsOwnPixelAndHasAFaintHalo) {
    ScopeRig rig;
    rig.stand_at(200, 40, 100us);
    const Picture picture = rig.scope.picture();
    EXPECT_EQ(TubeFace::pixel_of({128, 128}), (TubeFace::Pixel{picture.width / 2, picture.height / 2}));
    EXPECT_EQ(TubeFace::pixel_of({200, 40}),
              (TubeFace::Pixel{picture.width / 2 + 2 * 72, picture.height / 2 + 2 * 88}));
    const int middle = green_near(picture, {200, 40});
    EXPECT_GT(middle, 150);
    EXPECT_EQ(green_near(picture, {200, 40}, -1), green_near(picture, {200, 40}, 1));
    EXPECT_LT(green_near(picture, {200, 40}, 2), middle / 2);
    EXPECT_GT(green_near(picture, {200, 40}, 5), 0);
    EXPECT_EQ(green_near(picture, {200, 40}, 12), 0);
}

TEST(Oscilloscope, APointOfThePictureGivesTheNearestCodes) {
    for (const Spot spot : {Spot{0, 0}, Spot{255, 255}, Spot{17, 201}}) {
        const auto [column, row] = TubeFace::pixel_of(spot);
        EXPECT_EQ(TubeFace::spot_at({column - 0.4, row + 1.4}), spot);
    }
    EXPECT_EQ(TubeFace::spot_at({3, 100}), std::nullopt);
}

TEST(Oscilloscope, ASpotsLightIsItsShareOfTheTime) {
    ScopeRig rig;
    while (rig.system.now() < 1s) {
        rig.stand_at(50, 50, 12us);
        rig.stand_at(100, 50, 42us);
        rig.stand_at(150, 50, 946us);
    }
    EXPECT_NEAR(share_of_beam(rig.light_at({50, 50})), 0.010, 0.0002);
    EXPECT_NEAR(share_of_beam(rig.light_at({100, 50})), 0.040, 0.0008);
    EXPECT_NEAR(share_of_beam(rig.light_at({150, 50})), 0.198, 0.004);
    const Picture picture = rig.scope.picture();
    EXPECT_LT(green_near(picture, {50, 50}, 2), green_near(picture, {100, 50}, 2));
    EXPECT_LT(green_near(picture, {100, 50}, 2), green_near(picture, {150, 50}, 2));
}

TEST(Oscilloscope, AFlightLeavesAFaintStraightTrace) {
    ScopeRig rig;
    while (rig.system.now() < 300ms) {
        rig.stand_at(20, 20, 5ms);
        rig.stand_at(220, 220, 5ms);
    }
    const Picture picture = rig.scope.picture();
    EXPECT_GT(green_near(picture, {110, 110}), 3);
    EXPECT_LT(green_near(picture, {110, 110}), green_near(picture, {20, 20}) / 8);
    EXPECT_EQ(green_near(picture, {220, 20}), 0);
}

TEST(Oscilloscope, APictureRedrawnThirtyTimesASecondHasNoBandsAndNoFlicker) {
    for (const auto& [lines, per_point] :
         {std::pair{4U, 32500ns}, {4U, 24000ns}, {1U, 27000ns}, {4U, 5000ns}}) {
        ScopeRig rig;
        rig.draw_lines(lines, per_point, 250ms);
        const Exposure first = rig.scope.exposure();
        const double share = (1 - Seconds(2us) / per_point) / (256 * lines);
        for (int look = 0; look < 5; ++look) {
            rig.draw_lines(lines, per_point, 7ms);
            for (const Spot spot : {Spot{10, 50}, Spot{240, static_cast<std::uint8_t>(50 * lines)}}) {
                EXPECT_NEAR(share_of_beam(rig.light_at(spot)) / share, 1, 0.04) << per_point.count();
            }
            EXPECT_TRUE(look_alike(first, rig.scope.exposure()));
        }
    }
}

TEST(Oscilloscope, ThePictureFadesAwayWhenTheDrawingStops) {
    ScopeRig rig;
    rig.draw_lines(4, 27us, 250ms);
    const Exposure drawn = rig.scope.exposure();
    int green = green_near(rig.scope.picture(), {77, 100});
    for (int tenth = 0; tenth < 3; ++tenth) {
        rig.system.run_for(100ms);
        const int later = green_near(rig.scope.picture(), {77, 100});
        EXPECT_THAT(later, AllOf(testing::Gt(0), testing::Lt(green)));
        EXPECT_FALSE(look_alike(drawn, rig.scope.exposure()));
        green = later;
    }
    rig.system.run_for(300ms);
    EXPECT_TRUE(rig.scope.picture().pixels == tube_picture({}).pixels);
}

TEST(Oscilloscope, ASingleFlashShowsAtOnceAndOnlyFades) {
    ScopeRig rig;
    rig.stand_at(9, 9, 200us);
    std::int64_t light = rig.light_at({9, 9});
    EXPECT_GT(light, 0);
    for (int look = 0; look < 60; ++look) {
        rig.system.run_for(10ms);
        EXPECT_LE(rig.light_at({9, 9}), light);
        light = rig.light_at({9, 9});
    }
    EXPECT_EQ(light, 0);
}

TEST(Oscilloscope, AStateHoldsThePictureAndLookingChangesNothing) {
    ScopeRig watched;
    ScopeRig unseen;
    watched.draw_lines(2, 27us, 500ms);
    unseen.draw_lines(2, 27us, 500ms);
    const Picture picture = watched.scope.picture();
    EXPECT_EQ(watched.system.digest(), unseen.system.digest());

    ScopeRig restored;
    State state = watched.system.save();
    restored.system.restore(state);
    EXPECT_TRUE(restored.scope.picture().pixels == picture.pixels);
    restored.stand_at(3, 4, 1ms);
    unseen.stand_at(3, 4, 1ms);
    EXPECT_EQ(restored.system.digest(), unseen.system.digest());

    state.fields["scope.moves"] = Bytes(5);
    EXPECT_THAT(error_of([&] { restored.system.restore(state); }), HasSubstr("'scope.moves'"));
}

}  // namespace sprocket::test
