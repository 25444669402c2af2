#include <zlib.h>

#include "tests/support/helpers.hpp"

namespace sprocket::test {

struct Files : testing::Test {
    [[nodiscard]] std::string gzipped(const std::string& contents) const {
        gzFile file = gzopen(folder.path("z").c_str(), "wb");
        gzwrite(file, contents.data(), static_cast<unsigned>(contents.size()));
        gzclose(file);
        return folder.path("z");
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
