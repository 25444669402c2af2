#include "core/names.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {

struct FuzzTarget : testing::TestWithParam<fuzz::Target> {};

/// A fuzzer that starts from nothing sound seldom gets past the first check.
TEST_P(FuzzTarget, TakesItsSeedsAndSurvivesTheirHalves) {
    const std::vector<Bytes> seeds = GetParam().seeds();
    ASSERT_THAT(seeds, Not(IsEmpty()));
    for (File seed{"seed", {}}; const Bytes& bytes : seeds) {
        seed.bytes = bytes;
        EXPECT_EQ(error_of([&] { GetParam().take(seed); }), "no error");
        seed.bytes.resize(bytes.size() / 2);
        EXPECT_NO_THROW(fuzz::is_accepted([&] { GetParam().take(seed); }));
    }
}

INSTANTIATE_TEST_SUITE_P(Each, FuzzTarget, testing::ValuesIn(fuzz::all_targets()),
                         [](const auto& each) { return replaced(each.param.name, '-', "_"); });

}  // namespace sprocket::test
