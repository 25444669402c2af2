// SIMNON's file system, built with the host's compiler.

#include "tests/support/pdp15.hpp"
#include "tests/support/simnon.hpp"

namespace sprocket::test {
namespace {

constexpr std::size_t simnon_block_words = 256;

struct SimnonFiles : testing::Test {
    SimnonFiles() { folder.write("disk", ""); }

    std::string run(std::string_view input) { return run_host_simnon(input, {setting}).output; }
    /// The value of the parameter P in a file, or -1 if it cannot be read.
    double parameter_in(std::string_view name) {
        const auto values = values_in(run(fmt::format("SYSDK {}\n{}", name, disp)));
        return values.contains("P") ? values.at("P") : -1;
    }
    static std::string saving(std::string_view name, int parameter, int comments = 0) {
        std::string input = fmt::format("SYSTT {}\n", name);
        for (int line = 0; line < comments; ++line) {
            input += std::string(63, '"') + "\n";
        }
        return input + fmt::format("P:{}\n*END\n", parameter);
    }
    void change_word(std::size_t word) {
        std::string image = folder.read("disk");
        image.at(4 * word) ^= 2;
        folder.write("disk", image);
    }

    TemporaryFolder folder;
    std::string setting = "SIMNON_DISK=" + folder.path("disk");
};

}  // namespace

TEST_F(SimnonFiles, WrongLinesAreNotSaved) {
    run("SYSTT 2A\nP:1,5\nP:1.5 \" RIGHT\n*END\n");
    EXPECT_THAT(run("ECHO ON\nSYSDK 2A\n"), EndsWith(">>     P:1.5 \" RIGHT\n     *END\n>"));
}

TEST_F(SimnonFiles, AMissingFileLeavesTheDescription) {
    const std::string printed = run(saving("A", 7) + "SYSDK B\n" + disp);
    EXPECT_THAT(printed, HasSubstr("B.NON NOT READ: THERE IS NO SUCH FILE"));
    EXPECT_EQ(values_in(printed).at("P"), 7);
}

TEST_F(SimnonFiles, AFullDiskStillLetsAFileBeReplaced) {
    std::string input;
    for (int file = 1; file <= 61; ++file) {
        input += saving(std::to_string(file), file);
    }
    EXPECT_THAT(run(input + saving("30", 99)), Not(HasSubstr("NOT SAVED")));
    const std::string printed = run(saving("MORE", 62) + disp);
    EXPECT_THAT(printed, HasSubstr("MORE.NON NOT SAVED: THE DISK IS FULL"));
    EXPECT_EQ(values_in(printed).at("P"), 62);
    EXPECT_EQ(parameter_in("30"), 99);
    EXPECT_EQ(parameter_in("61"), 61);
}

TEST_F(SimnonFiles, AFileThatIsTooLongLeavesTheOldOne) {
    run(saving("A", 1, 127) + saving("B", 2));
    EXPECT_THAT(run(saving("A", 3, 128)), HasSubstr("A.NON NOT SAVED: THE FILE IS TOO LONG"));
    EXPECT_EQ(parameter_in("A"), 1);
    EXPECT_EQ(parameter_in("B"), 2);
}

// Saving ten lines writes the directory, two blocks of text, and the directory again.
TEST_F(SimnonFiles, APowerCutLeavesTheOldFileOrTheNew) {
    for (const std::string& before : {std::string(), saving("A", 1)}) {
        folder.write("disk", "");
        run(before);
        const std::string image = folder.read("disk");
        for (const int words : {1, 2, 3, 5, 255, 256, 400, 768, 772, 780, 1023, 1024}) {
            folder.write("disk", image);
            run_host_simnon(saving("A", 2, 10), {setting, fmt::format("SIMNON_POWER_CUT={}", words)});
            const double old_value = before.empty() ? -1 : 1;
            EXPECT_EQ(parameter_in("A"), words == 1024 ? 2 : old_value) << words;
            EXPECT_THAT(run(saving("B", 3)), Not(HasSubstr("NOT SAVED"))) << words;
        }
    }
}

TEST_F(SimnonFiles, AnotherSystemsDiskIsNeverWritten) {
    for (const std::size_t block : {0, 1, 2, 17, 01777}) {
        std::vector<Word> words((block + 1) * simnon_block_words);
        words.back() = 0777777;
        const std::string image = folder.read(folder.write("disk", drive_image_of(words)));
        EXPECT_THAT(run(saving("A", 1)), HasSubstr("NOT SAVED: THE DISK BELONGS TO ANOTHER SYSTEM")) << block;
        EXPECT_TRUE(folder.read("disk") == image) << block;
    }
}

TEST_F(SimnonFiles, ALaterFormatIsRefused) {
    run(saving("A", 1));
    change_word(2);
    EXPECT_THAT(run(saving("A", 2)), HasSubstr("NOT SAVED: THE DISK HAS ANOTHER FORMAT VERSION"));
}

TEST_F(SimnonFiles, DamageIsFound) {
    run(saving("A", 1));
    change_word(2 * simnon_block_words + 1);
    EXPECT_THAT(run("SYSDK A\n"), HasSubstr("A.NON NOT READ: THE FILE IS DAMAGED"));
    change_word(8);
    change_word(simnon_block_words + 8);
    EXPECT_THAT(run(saving("A", 2)), HasSubstr("A.NON NOT SAVED: THE DIRECTORY IS DAMAGED"));
}

}  // namespace sprocket::test
