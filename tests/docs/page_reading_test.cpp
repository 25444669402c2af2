// A fault in reading a page would let the manual's other tests pass unseen.

#include "tests/support/helpers.hpp"
#include "tests/support/manual_commands.hpp"

namespace sprocket::test {
namespace {

std::vector<ShownCommand> commands_in_markdown(std::string_view markdown) {
    return commands_of(parse_page(markdown));
}

TEST(PageReading, FindsLinksSpansAndAnchorsOutsideCode) {
    const ManualPage page = parse_page(
        "# A CPU's `two` loops\nSee [it](a.md#b) and `x[i](j)`,\n![a\npicture](c.png)\n"
        "```\n# [not](this)\n```\n## A CPU's two loops\n");
    EXPECT_THAT(page.links, ElementsAre("a.md#b", "c.png"));
    EXPECT_THAT(page.code_spans, ElementsAre("two", "x[i](j)"));
    EXPECT_THAT(page.anchors, ElementsAre("a-cpus-two-loops", "a-cpus-two-loops-1"));
}

TEST(PageReading, ASessionGoesOnInALaterBlock) {
    const auto commands = commands_in_markdown(
        "```console\n$ one \\\ntwo\nA\n(sprocket) step\nB\n```\nThen:\n```\n(sprocket) next\nC\n```\n");
    ASSERT_EQ(commands.size(), 1);
    EXPECT_EQ(commands[0].text, "one two");
    EXPECT_EQ(commands[0].input, "step\nnext\n");
    EXPECT_EQ(commands[0].output, "A\nB\nC\n");
    EXPECT_THAT(error_of([] { commands_in_markdown("```\n(sprocket) step\n```\n"); }), HasSubstr("line 2"));
}

TEST(PageReading, TheTextBeforeABlockSaysWhatItIs) {
    const auto commands = commands_in_markdown(
        "Save it as\n`a.asm`:\n\n```asm\nHLT\n```\n\n<!-- not run: no tape -->\n```sh\n# "
        "comment\nfirst\n```\n"
        "```\nsprocket machines\n```\n<!-- printed by: echo A -->\n```\nA\n```\n```toml\nkey = 1\n```\n");
    ASSERT_EQ(commands.size(), 4);
    EXPECT_EQ(commands[0].text, "cat > a.asm");
    EXPECT_EQ(commands[0].input, "HLT\n");
    EXPECT_EQ(commands[1].why_not_run, "no tape");
    EXPECT_EQ(commands[2].text, "sprocket machines");
    EXPECT_EQ(commands[2].why_not_run, "");
    EXPECT_EQ(commands[3].output, "...\nA\n...\n");
}

TEST(PageReading, ALineIsSplitIntoItsPrograms) {
    EXPECT_THAT(invocations_in("A=1 printf 'a | b' | scripts/run run x --set a=b && scripts/run  # ; rm"),
                ElementsAre(ElementsAre("printf", "a | b"),
                            ElementsAre("sprocket", "run", "x", "--set", "a=b"), ElementsAre("scripts/run")));
}

TEST(PageReading, OnlyThreePointsStandForOtherLines) {
    EXPECT_TRUE(is_as_shown("a \nb\nc\nb\nd\n", "a\n...\nb\nd\n...\n"));
    EXPECT_FALSE(is_as_shown("a\nb\n", "a\n"));
    EXPECT_FALSE(is_as_shown("a\nb\n", "b\n"));
    EXPECT_FALSE(is_as_shown("a\nb\n", "...\nb\n...\na\n"));
    EXPECT_FALSE(is_as_shown("a\n", ""));
}

}  // namespace
}  // namespace sprocket::test
