#include "devices/media/dec_tape.hpp"
#include "devices/media/image_file.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

std::string prints_ok() {
    return fmt::format(" LAW 317; JMS print; LAW 313; JMS print; HLT\n .REPT 100,1234\n 1{}", pdp15_routines);
}

/// Frames for words, by the layout in DEC's manuals.
Bytes punched_words(const std::vector<Word>& words) {
    Bytes frames(10, 0);
    for (const Word word : words) {
        for (const unsigned shift : {12U, 6U, 0U}) {
            frames.push_back(static_cast<std::uint8_t>(0200 | (word >> shift & 077)));
        }
    }
    return frames;
}

struct Pdp15Tapes : Pdp15Commands {
    /// What is in the first 400 words once the machine has halted.
    std::string memory_after(const std::string& option, const std::string& tape) {
        const Outcome outcome = run({option, tape, "--script", folder.write("script", "continue\nx 0 256")});
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return outcome.errors.substr(std::min(outcome.errors.find("\n000000"), outcome.errors.size()));
    }
    std::string rim_tape() {
        return folder.write("old.rim",
                            punched_words({0040100, 0760005, 0040101, 0040200, 0040102, 0740040, 0600100}));
    }
    std::string blocks_alone() {
        return folder.write(
            "blocks.bin",
            punched_words({0100, 0777775, 0777777 & -(0100 + 0777775 + 0760005 + 0040200 + 0740040), 0760005,
                           0040200, 0740040, 0600100, 0}));
    }
};

}  // namespace

TEST_F(Pdp15Tapes, TheGuestsLoaderAndTheHostLeaveTheSameProgramInMemory) {
    for (const std::string& tape : {assembled(prints_ok(), "a.tape"),
                                    assembled(prints_ok(), "b.rim") + "@100", rim_tape(), blocks_alone()}) {
        const std::string by_guest = memory_after("--tape", tape);
        EXPECT_THAT(by_guest, HasSubstr("000100: 760")) << tape;
        EXPECT_EQ(by_guest, memory_after("--load", tape)) << tape;
    }
}

TEST_F(Pdp15Tapes, TheKindIsToldByContentAndInfoSaysWhereItLoads) {
    const auto info = [this](const std::string& tape) {
        return run_sprocket({"media", "info", folder.write("nameless", read_file(tape).bytes)}).output;
    };
    EXPECT_THAT(info(assembled(" NOP; HLT", "a.tape")),
                AllOf(HasSubstr("absolute"), HasSubstr("000100-000101")));
    EXPECT_THAT(info(assembled(prints_ok(), "b.rim")), HasSubstr("read-in"));
    EXPECT_THAT(info(rim_tape()), AllOf(HasSubstr("RIM"), HasSubstr("000100-000102")));
    EXPECT_THAT(info(blocks_alone()), HasSubstr("absolute"));
}

TEST_F(Pdp15Tapes, TheFixturesOfTheFirstFormatsStillRun) {
    EXPECT_EQ(run({"--tape", project_path("tests/fixtures/absolute-v1.abs")}).output, "OLD TAPE\n");
    EXPECT_EQ(run({"--tape", project_path("tests/fixtures/read-in-v1.rim").string() + "@100"}).output,
              "OLD TAPE\n");
    // It was saved with the first of those half read, and with 123456 in word 1000 of the disk.
    Debugging old("pdp15");
    old.obey(fmt::format("load {}\ncontinue", project_path("tests/fixtures/pdp15-v1.state").string()));
    EXPECT_EQ(old.printed, "OLD TAPE\n");
    EXPECT_EQ(dynamic_cast<DriveBay&>(*old.timeline.system().find("disk")).drives()[0].medium.at(01000),
              0123456);
}

TEST_F(Pdp15Tapes, ABadChecksumNamesItsBlock) {
    Bytes frames = read_file(assembled(prints_ok(), "a.tape")).bytes;
    const Bytes word = punched_words({1 + 01234 * 30});
    std::search(frames.begin(), frames.end(), word.end() - 3, word.end())[2] ^= 1;
    for (const char* option : {"--tape", "--load"}) {
        const Outcome outcome = run({option, folder.write("bad.tape", frames)});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.errors, AllOf(HasSubstr("bad.tape: block 2 ("), HasSubstr("the checksum is")));
    }
}

TEST_F(Pdp15Tapes, ATornTapeAndAFileOfAnotherKindAreRefused) {
    for (const char* name : {"a.tape", "b.rim"}) {
        Bytes frames = read_file(assembled(prints_ok(), name)).bytes;
        frames.resize(frames.size() - 100);
        const Outcome outcome = run({"--tape", folder.write("torn", frames)});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.errors, AllOf(HasSubstr("torn: "), HasSubstr("the tape runs out")));
    }
    EXPECT_THAT(run({"--tape", folder.write("a.txt", "HELLO\n")}).errors,
                HasSubstr("a.txt: not a read-in, absolute or RIM tape"));
}

TEST_F(Pdp15Tapes, TextGetsItsParityAndTheHostSaysWhenItRunsOut) {
    const std::string copier = assembled(R"(
next    RSA; RSF; JMP .-1
        IORS; AND (1000); SZA; HLT
        RRB; PSA; PSF; JMP .-1
        JMP next)",
                                         "copy.tape");
    const Outcome outcome =
        run({"--load", copier, "--punch", folder.path("out"), "--script",
             folder.write("script", fmt::format("tape {}\ncontinue", folder.write("a.txt", "AC\n")))});
    EXPECT_EQ(folder.read("out"), "\101\303\215\012");
    EXPECT_THAT(outcome.errors + outcome.output,
                HasSubstr("The tape has run out of the reader, after 4 frames."));
}

TEST_F(Pdp15Tapes, AProgramInTheLoadersPlaceIsLoadedFromAnotherBank) {
    const std::string tape = assembled(prints_ok() + " .LTORG\n .LOC 17750\n 1", "a.tape");
    EXPECT_THAT(run({"--tape", tape}).output, StartsWith("OK"));
}

}  // namespace sprocket::test
