#include "tests/support/helpers.hpp"
#include "tests/support/process.hpp"

namespace sprocket::test {
namespace {

std::string completions_for(std::vector<std::string> words) {
    words.insert(words.begin(), "__complete");
    return run_sprocket(words).output;
}

/// What the installed script offers for `words`, which are already broken as bash breaks them.
std::string bash_offers(const std::string& words) {
    const std::string script = R"(source "$0"; compopt() { echo "+$2"; }
        COMP_WORDS=(sprocket )" +
                               words +
                               R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _sprocket "$1" "${COMP_WORDS[-1]#=}"; echo "${COMPREPLY[*]}")";
    return run_program({"/usr/bin/env", "bash", "-c", script,
                        project_path("packaging/completions/sprocket.bash"), SPROCKET_PROGRAM})
        .output;
}

TEST(Completion, KnowsCommandsAndTheirOptions) {
    EXPECT_THAT(completions_for({""}), StartsWith("words\nrun\tRun a machine\n"));
    EXPECT_THAT(completions_for({"media", "c"}), AllOf(HasSubstr("\nconvert\t"), Not(HasSubstr("\nrun\t"))));
    EXPECT_THAT(completions_for({"asm", "--"}), AllOf(HasSubstr("\n--output\t"), Not(HasSubstr("--bare"))));
    EXPECT_THAT(completions_for({"run", "--bare", "gimini", ""}), HasSubstr("\n--headless\t"));
}

TEST(Completion, KnowsWhatIsBuiltIn) {
    EXPECT_THAT(completions_for({"run", "--speed", "2", ""}),
                AllOf(StartsWith("files\n"), HasSubstr("\npdp15\t")));
    EXPECT_THAT(completions_for({"machines", ""}), AllOf(StartsWith("words\n"), HasSubstr("\nnascom1\t")));
    EXPECT_THAT(completions_for({"examples", ""}), HasSubstr("\nsquares\t"));
    EXPECT_THAT(completions_for({"media", "export", ""}), HasSubstr("\nsimuprog\t"));
    EXPECT_THAT(completions_for({"disasm", "--cpu=z"}), HasSubstr("\nz80\t"));
}

TEST(Completion, OffersOnlyTheExamplesOfTheMachineNamed) {
    EXPECT_THAT(completions_for({"run", "pdp15", "--example", ""}),
                AllOf(HasSubstr("\ntriode\t"), Not(HasSubstr("\nsquares\t"))));
}

TEST(Completion, LeavesFilesAndFoldersToTheShell) {
    EXPECT_EQ(completions_for({"run", "gimini", "--tape", ""}), "files\n");
    EXPECT_EQ(completions_for({"cc", "one.c", "two.c", ""}), "files\n");
    EXPECT_EQ(completions_for({"cc", "-I", ""}), "folders\n");
    EXPECT_EQ(completions_for({"run", "--no-such-option=", "--nor-this=x"}), "words\n");
}

TEST(Completion, TheBashScriptJoinsWhatBashHasBroken) {
    EXPECT_EQ(bash_offers("asm --cpu = z"), "z80\n");
    EXPECT_EQ(bash_offers("run --set cpu.clock = 1MHz nas"), "+default\nnascom1\n");
}

TEST(ManPage, HasEveryCommandAndOptionInItsFrame) {
    TemporaryFolder folder;
    const std::string page =
        run_sprocket(
            {"__manual", folder.write("frame", ".SH SYNOPSIS\n@synopsis\n.SH COMMANDS\n@commands\n")})
            .output;
    EXPECT_THAT(page, StartsWith(".SH SYNOPSIS\n\\fBsprocket\\fR [\\fIOPTION\\fR...]\n"));
    EXPECT_THAT(page,
                HasSubstr("\\fBsprocket asm\\fR \\fB\\-\\-cpu\\fR \\fICPU\\fR \\fB\\-o\\fR \\fIFILE\\fR "
                          "\\fISOURCE\\fR... "));
    EXPECT_THAT(page, HasSubstr(".TP\n\\fB\\-\\-bare\\fR\nDo not boot the default program.\n"));
    EXPECT_THAT(page, HasSubstr(".SS sprocket media convert\n"));
}

}  // namespace
}  // namespace sprocket::test
