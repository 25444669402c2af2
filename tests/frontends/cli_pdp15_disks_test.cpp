#include <csignal>

#include "devices/media/drive_image.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

constexpr Word disk_platter_words = 01000000;

struct Pdp15Disks : Pdp15Commands {
    /// Does `function` at 2000 on the disk, with 765 in the first word of the buffer.
    std::string disk_tape(Word function) {
        return assembled(
            fmt::format(" LAC (765); DAC 1000; LAC (2000); DAC disk_address; LAC ({}); JMS transfer; HLT{}",
                        function, pdp15_routines),
            "a.tape");
    }
    /// Writes a count in each word of the first two blocks, again and again, with a star after each round.
    std::string endless_writer() {
        return assembled(fmt::format(R"(
round   ISZ number; LAC (400); PAL; CLX; LAC number
        DAC 1000,X; AXS 1; JMP .-2
        DZM disk_address; LAC (4); JMS transfer
        LAC (400); DAC disk_address; LAC (4); JMS transfer
        LAW 252; JMS print; JMP round
number  0{})",
                                     pdp15_routines),
                         "endless.tape");
    }
    std::vector<Word> words_of(std::string_view name) {
        return read_drive_image(read_file(folder.path(name)));
    }
    Outcome simh(std::string_view commands) {
        return run_program(
            {"pdp15", folder.write("simh.ini", fmt::format("set cpu 32k\n{}\nexit\n", commands))});
    }
};

}  // namespace

TEST_F(Pdp15Disks, AShortImageIsExtendedOnlyWhenWrittenTo) {
    const std::string image = folder.write("a.rf", drive_image_of({1, 2, 3}));
    EXPECT_EQ(run({"--load", disk_tape(2), "--disk", image}).status, 0);
    EXPECT_THAT(words_of("a.rf"), ElementsAre(1, 2, 3));
    EXPECT_EQ(run({"--load", disk_tape(4), "--disk", image}).status, 0);
    std::vector<Word> expected{1, 2, 3};
    expected.resize(02400);
    expected[02000] = 0765;
    EXPECT_EQ(words_of("a.rf"), expected);
}

TEST_F(Pdp15Disks, AReadOnlyImageIsWriteLocked) {
    const std::string image = folder.write("a.rf", drive_image_of({1, 2, 3}));
    std::filesystem::permissions(image, std::filesystem::perms::owner_read);
    const Outcome outcome = run({"--load", disk_tape(4), "--disk", image, "--script",
                                 folder.write("script", "continue\nassert AC & 4000")});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.errors + outcome.output, HasSubstr("write-locked"));
    EXPECT_THAT(words_of("a.rf"), ElementsAre(1, 2, 3));
}

TEST_F(Pdp15Disks, WhatIsNoImageIsRefusedAndLeftAlone) {
    const Outcome outcome = run({"--disk", folder.write("a.rf", "a letter"), "--load", disk_tape(4)});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr("a.rf: byte 0: not an image"));
    EXPECT_EQ(folder.read("a.rf"), "a letter");
}

TEST_F(Pdp15Disks, ASecondEmulatorIsRefusedAndAKillLeavesTheImageAsAPowerCutWould) {
    std::vector<Word> before = patterned_words(disk_platter_words);
    std::fill_n(before.begin(), 01000, 0);
    const std::string image = folder.write("a.rf", drive_image_of(before));
    Conversation first(Conversation::Through::pipes,
                       {"run", "pdp15", "--headless", "--bare", "--load", endless_writer(), "--disk", image});
    first.await("***");
    const Outcome second = run({"--load", disk_tape(4), "--disk", image});
    EXPECT_EQ(second.status, 2);
    EXPECT_THAT(second.errors, HasSubstr("a.rf: in use"));
    first.signal(SIGKILL);
    first.finish();

    const std::vector<Word> after = words_of("a.rf");
    ASSERT_EQ(after.size(), before.size());
    EXPECT_GE(after[0777], 2);
    EXPECT_LE(after[0] - after[0777], 1);
    EXPECT_TRUE(std::is_sorted(after.begin(), after.begin() + 01000, std::greater()));
    EXPECT_TRUE(std::equal(after.begin() + 01000, after.end(), before.begin() + 01000));
}

TEST_F(Pdp15Disks, AnOlderStateDoesNotOverwriteTheImage) {
    const std::string image = folder.write("a.rf", drive_image_of({1, 2, 3}));
    const Outcome outcome =
        run({"--load", disk_tape(4), "--disk", image, "--script",
             folder.write("script", fmt::format("save {0}\ncontinue\nload {0}\nset [101]=740000\ncontinue",
                                                folder.path("s")))});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.errors + outcome.output, HasSubstr("is no longer mounted, and is left as it is"));
    EXPECT_EQ(words_of("a.rf").at(02000), 0765);
}

TEST_F(Pdp15Disks, OurTapesGiveTheSameResultOnSimh) {
    const std::string source = fmt::format(R"(
        DBA
        LAW -30; DAC count
next    LAC seed; MUL; 54321; LACQ; AAC 13; DAC seed
        IDIV; 32; TAD (301); JMS print
        ISZ count; JMP next
        HLT
seed    1
count   0{})",
                                           pdp15_routines);
    std::string letters;
    for (std::uint64_t seed = 1; letters.size() < 030;) {
        seed = (seed * 054321 + 013) & 0777777;
        letters += static_cast<char>('A' + seed % 26);
    }
    for (const auto& [name, address] : {std::pair("a.tape", "17720"), std::pair("b.rim", "100")}) {
        const std::string tape = assembled(source, name);
        EXPECT_THAT(run({"--tape", tape + '@' + address}).output, StartsWith(letters));
        EXPECT_THAT(simh(fmt::format("attach ptr {}\ndeposit asw {}\nboot ptr", tape, address)).output,
                    HasSubstr(letters));
    }
}

TEST_F(Pdp15Disks, ADiskWrittenByEitherIsReadByTheOther) {
    const std::string writer = assembled(fmt::format(R"(
        LAW 304; DAC 1000; LAW 313; DAC 1377
        LAC (654321); DAC disk_address; LAC (4); JMS transfer; HLT{})",
                                                     pdp15_routines),
                                         "writer.tape");
    const std::string reader = assembled(fmt::format(R"(
        LAC (654321); DAC disk_address; LAC (2); JMS transfer
        LAC 1000; JMS print; LAC 1377; JMS print; LAW 241; JMS print; HLT{})",
                                                     pdp15_routines),
                                         "reader.tape");
    const auto on_simh = [this](const std::string& tape, const char* image) {
        return simh(fmt::format("attach rf {}\nattach ptr {}\ndeposit asw 17720\nboot ptr",
                                folder.path(image), tape))
            .output;
    };
    run({"--tape", writer, "--disk", folder.path("ours.rf")});
    EXPECT_THAT(on_simh(reader, "ours.rf"), HasSubstr("DK!"));
    on_simh(writer, "theirs.rf");
    EXPECT_THAT(run({"--tape", reader, "--disk", folder.path("theirs.rf")}).output, StartsWith("DK!"));
}

}  // namespace sprocket::test
