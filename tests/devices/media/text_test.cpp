#include "tests/support/helpers.hpp"

namespace sprocket::test {

using namespace std::string_view_literals;

TEST(Text, IsTheSameInEveryFormThatPeopleSave) {
    for (const std::string_view saved : {
             "A\xC3\xA9\nB\n"sv,
             "\xEF\xBB\xBF"
             "A\xC3\xA9\r\nB\r\n"sv,
             "A\xE9\rB\r"sv,
             "A\xE9\r\nB\r\n\x1A\x1A"sv,
             "\xFF\xFE"
             "A\0\xE9\0\r\0\n\0B\0\n\0"sv,
             "\xFE\xFF\0A\0\xE9\0\n\0B\0\n"sv,
             "A\0\xE9\0\n\0B\0\n\0"sv,
         }) {
        EXPECT_EQ(decode_text(text_file(saved)), "Aé\nB\n");
    }
}

TEST(Text, WhatIsNoTextIsRefusedByLine) {
    EXPECT_THAT(error_of([] { std::ignore = decode_text(text_file("A\nB\x81")); }),
                StartsWith("test.txt:2: this is not text"));
    EXPECT_THAT(error_of([] {
                    std::ignore =
                        decode_text(text_file("\xFF\xFE"
                                              "A\0B"sv));
                }),
                HasSubstr("UTF-16"));
}

TEST(Text, Utf32IsNamed) {
    EXPECT_THAT(error_of([] { std::ignore = decode_text(text_file("\xFF\xFE\0\0X\0\0\0"sv)); }),
                HasSubstr("UTF-32; save it as UTF-8"));
}

TEST(Text, MayHaveBeenThroughTwoEditorsOrJoinedFromTwoFiles) {
    EXPECT_EQ(decode_text(text_file("\xC3\xA9\n\xE9\n")), "é\né\n");
    EXPECT_EQ(decode_text(text_file("\uFEFFX\r\n\uFEFFY\r\n")), "X\nY\n");
}

TEST(Text, AccentsAreNotTakenForParity) {
    EXPECT_EQ(decode_text(text_file("ééé\n")), "ééé\n");  // Every byte of it has even parity.
}

TEST(Text, WhatIsPrintableCannotWorkATerminal) {
    EXPECT_EQ(printable("é\t\x1B[2J\r\x9B\xC2\x9B\xE2\x80\xAE\xC0\x9B\xED\xA0\x80\n"),
              "é\t\\x1B[2J\\x0D\\x9B\\u009B\\u202E\\xC0\\x9B\\xED\\xA0\\x80\n");
}

TEST(Text, TheLastLineNeedsNoEnd) {
    EXPECT_THAT(lines_of("A\n\nB"), ElementsAre("A", "", "B"));
    EXPECT_THAT(lines_of("A\n"), ElementsAre("A"));
}

TEST(Text, TypographyBecomesPlainAndTheRestIsKept) {
    EXPECT_EQ(plain_form("“A”\u00A0−1 – ‘b’ é←𝄞"), "\"A\" -1 - 'b' é_𝄞");
}

}  // namespace sprocket::test
