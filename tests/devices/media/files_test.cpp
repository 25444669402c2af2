#include "tests/support/helpers.hpp"

namespace sprocket::test {

struct Files : testing::Test {
    std::string gzipped(const std::string& contents) {
        return folder.write("z", test::gzipped(to_bytes(contents)));
    }
    static std::string reading_error(const std::string& path, std::size_t limit = usual_size_limit.bytes) {
        return error_of([&] { std::ignore = read_file(path, {limit, "a test"}); });
    }

    TemporaryFolder folder;
};

TEST_F(Files, GzipIsKnownByContent) {
    EXPECT_EQ(read_file(gzipped("tape")).bytes, to_bytes("tape"));
}

TEST_F(Files, CutGzipIsRefused) {
    const std::string path = gzipped(std::string(1000, 'x'));
    std::filesystem::resize_file(path, 15);
    EXPECT_THAT(reading_error(path), AllOf(StartsWith(path), HasSubstr("cut short")));
}

TEST_F(Files, GzipMayHaveSeveralMembersAndJunkAfterThem) {
    const std::string member(as_characters(test::gzipped(to_bytes("ab"))));
    EXPECT_EQ(read_file(folder.write("z", member + member + "junk")).bytes, to_bytes("abab"));
}

TEST_F(Files, ATapeThatStartsAsGzipDoesIsStillATape) {
    const Bytes frames{0x1F, 0x8B, 0x20, 0x21, 0x22};
    EXPECT_EQ(read_file(folder.write("a", frames)).bytes, frames);
}

TEST_F(Files, ANameInATextIsFoundAsWindowsWouldFindIt) {
    const std::string path = folder.write("Tom’s Files/DEFS.Inc", "");
    EXPECT_EQ(find_as_written(folder.root(), "tom's files\\defs.inc"), path);
    EXPECT_EQ(find_as_written(folder.root(), "absent"), folder.path("absent"));
    const std::string exact = folder.write("Tom’s Files/defs.inc", "");
    EXPECT_EQ(find_as_written(folder.root(), "Tom’s Files/defs.inc"), exact);
}

TEST_F(Files, ADraftCannotBeSeenUntilItIsFinishedAndKeepsTheOldPermissions) {
    using std::filesystem::perms;
    std::filesystem::permissions(folder.write("a", "old"), perms::owner_read | perms::owner_write);
    DraftFile draft(folder.path("a"));
    draft.append(std::string(100'000, 'x'));
    draft.seal();
    EXPECT_EQ(folder.read("a"), "old");
    draft.finish();
    EXPECT_EQ(folder.read("a").size(), 100'000);
    EXPECT_EQ(std::filesystem::status(folder.path("a")).permissions(),
              perms::owner_read | perms::owner_write);
}

TEST_F(Files, TheLimitHoldsAfterInflating) {
    EXPECT_THAT(reading_error(gzipped(std::string(mebibyte + 1, 'x')), mebibyte),
                EndsWith("the limit of 1 MiB for a test"));
    EXPECT_EQ(reading_error(gzipped(std::string(mebibyte, 'x')), mebibyte), "no error");
}

TEST_F(Files, AMissingFileOrAFolderIsNamedWithTheCause) {
    EXPECT_EQ(reading_error(folder.path("x")),
              folder.path("x") + ": cannot be opened: No such file or directory");
    EXPECT_THAT(reading_error(folder.root()), HasSubstr("Is a directory"));
}

TEST_F(Files, WritingKeepsALinkAndLeavesNoDraft) {
    folder.write("real", "old");
    std::filesystem::create_symlink("real", folder.path("link"));
    write_file(folder.path("link"), to_bytes("new"));
    EXPECT_EQ(folder.read("real"), "new");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.root()), {}), 2);
}

TEST_F(Files, AnInputIsNeverAnOutput) {
    const std::vector inputs{folder.write("in", "x")};
    EXPECT_THAT(error_of([&] { check_writable(folder.path("./in"), inputs); }), HasSubstr("also being read"));
    EXPECT_THAT(error_of([&] { check_writable(folder.path("no/out")); }),
                HasSubstr("No such file or directory"));
}

}  // namespace sprocket::test
