#include "tests/frontends/desktop/screen.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

struct Pdp15Window : testing::Test, Screen {};

}  // namespace

TEST_F(Pdp15Window, AWordIsDepositedFromTheSwitchesAndShownInTheLamps) {
    launch({"run", "pdp15", "--bare"});
    click("switch: AS 17$");
    click("switch: DS 0$");
    click("switch: DS 16$");
    click("panel key: deposit$");
    await("lamps: Address 017721");
    await_that("the word is in memory",
               [this] { return machine()->machine().main_cpu().spaces().front()->peek(017721) == 0400002; });
}

TEST_F(Pdp15Window, ATapeThatIsOpenedAtTheLauncherIsReadInByAPdp15) {
    launch({});
    press("ctrl+shift+o");
    choose(project_path("tests/fixtures/absolute-v1.abs"));
    await_paper("OLD TAPE\n");
}

}  // namespace sprocket::test
