#include <numeric>
#include <set>

#include "devices/media/raster.hpp"
#include "devices/storage_tube.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

/// Stores (100, 200) and shows (700, 200) without storing it.
constexpr std::string_view two_points = R"(
        .DEC
        LAC (100); LXB; LAC (200); LYBD; SDDF; JMP .-1
        LAC (700); LXB; LAC (200); LYDNS; SDDF; JMP .-1
        .OCT
)";

/// The addresses at which the picture has ink.
std::set<std::pair<int, int>> inked_addresses(const StorageTube& tube) {
    std::set<std::pair<int, int>> addresses;
    for (const Stroke& stroke : tube.picture().strokes) {
        for (const Polyline& line : stroke.lines) {
            if (const std::optional<StorageTube::Dot> dot = tube.dot_at(line.front());
                dot && line.size() == 1) {
                addresses.emplace(dot->x, dot->y);
            }
        }
    }
    return addresses;
}

}  // namespace

TEST(StorageTube, AStoredPointStaysAndAnUnstoredOneFades) {
    Pdp15Program program(fmt::format("{} JMP .", two_points));
    const auto& tube = program.part<StorageTube>("tube");
    program.obey("run 0.001");
    EXPECT_THAT(inked_addresses(tube), ElementsAre(std::pair(100, 200), std::pair(700, 200)));
    EXPECT_TRUE(tube.is_fading());
    program.obey("run 1");
    EXPECT_THAT(inked_addresses(tube), ElementsAre(std::pair(100, 200)));
    EXPECT_FALSE(tube.is_fading());
}

TEST(StorageTube, TheOriginIsAtTheBottomLeft) {
    Pdp15Program program(" HLT");
    const auto& tube = program.part<StorageTube>("tube");
    const auto dot = tube.dot_at({StorageTube::picture_width / 8.0, StorageTube::picture_height * 7 / 8.0});
    EXPECT_LT(dot.value_or(StorageTube::Dot{999, 999}).x, 200);
    EXPECT_LT(dot.value_or(StorageTube::Dot{999, 999}).y, 200);
}

TEST(StorageTube, AnEraseFlashesForHalfASecondAndNothingIsStoredMeanwhile) {
    const std::string source = fmt::format("{} CDDF!EST; SDDF; JMP .-1; HLT", two_points);
    Pdp15Program whole(source);
    EXPECT_THAT(whole.run_to_halt(), AllOf(testing::Ge(500ms), testing::Le(501ms)));
    EXPECT_FALSE(whole.part<StorageTube>("tube").is_stored(100, 200));

    Pdp15Program early(fmt::format(" EST\n{} JMP .", two_points));
    const auto& tube = early.part<StorageTube>("tube");
    const auto brightness = [&tube] {
        const Raster raster = rasterize(tube.picture(0.1));
        return std::accumulate(raster.pixels.begin(), raster.pixels.end(), 0);
    };
    early.obey("run 0.05");
    const int flash = brightness();
    early.obey("run 1");
    EXPECT_GT(flash, brightness() * 5 / 4);
    EXPECT_THAT(inked_addresses(tube), IsEmpty());
}

}  // namespace sprocket::test
