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

TEST(Text, TheLastLineNeedsNoEnd) {
    EXPECT_THAT(lines_of("A\n\nB"), ElementsAre("A", "", "B"));
    EXPECT_THAT(lines_of("A\n"), ElementsAre("A"));
}

TEST(Text, TypographyBecomesPlainAndTheRestIsKept) {
    EXPECT_EQ(plain_form("“A”\u00A0−1 – ‘b’ é←𝄞"), "\"A\" -1 - 'b' é_𝄞");
}

}  // namespace sprocket::test
