#include "devices/nascom/video.hpp"

#include <ranges>
#include <set>

#include "core/system.hpp"
#include "devices/media/raster.hpp"
#include "devices/nascom/glyphs.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

/// Writes to video RAM in the ways of the two families of monitors.
struct NascomScreen : testing::Test {
    static constexpr Address first_row = 0x00A;
    static constexpr Address bottom_row = 0x38A;
    static constexpr Address title_row = 0x3CA;

    NascomScreen() {
        video.transcript().set_listener([this](std::string_view text) { told += text; });
        clear();
    }

    void put(Address offset, std::string_view codes) {
        for (const char code : codes) {
            video.write(offset++, static_cast<std::uint8_t>(code), system.now());
            system.run_for(10us);
        }
    }
    void clear() {
        for (Address offset = first_row; offset < 0x3FA; ++offset) {
            put(offset, {(offset - first_row) % 64 < 48 ? " " : "\0", 1});
        }
    }
    void scroll() {
        for (Address offset = first_row; offset < bottom_row - 16; ++offset) {
            put(offset, std::string{static_cast<char>(video.peek(offset + 64))});
        }
        for (Address offset = bottom_row + 48; offset-- > bottom_row;) {
            put(offset, " ");
        }
    }
    /// On the bottom row, with a cursor after every character.
    void print_as_nasbug(std::string_view text) {
        for (const char code : text) {
            put(cursor, " ");
            if (code == '\n') {
                scroll();
                cursor = bottom_row;
            } else if (code == '\b') {
                --cursor;
            } else {
                put(cursor++, std::string{code});
            }
            put(cursor, "_");
        }
    }
    /// From the top, with no cursor.
    void print_as_nas_sys(std::string_view text) {
        for (const char code : text) {
            if (code != '\n') {
                put(cursor++, std::string{code});
            } else if (cursor >= bottom_row) {
                scroll();
                cursor = bottom_row;
            } else {
                cursor = cursor / 64 * 64 + 64 + first_row;
            }
        }
    }
    void blink() {
        const std::string hidden{static_cast<char>(video.peek(cursor))};
        for (int count = 0; count < 3; ++count) {
            put(cursor, "_");
            system.run_for(300ms);
            put(cursor, hidden);
            system.run_for(300ms);
        }
    }
    std::string settled() {
        system.run_for(11ms);
        return std::exchange(told, {});
    }

    Settings settings;
    System system;
    NascomVideo& video = system.make<NascomVideo>("video", settings);
    Address cursor = bottom_row;
    std::string told;
};

std::vector<int> lit_lines_of(std::uint8_t code) {
    std::vector<int> lines;
    for (int y = 0; y < nascom::cell_height; ++y) {
        int dots = 0;
        for (int x = 0; x < nascom::cell_width; ++x) {
            dots |= nascom::is_lit(code, x, y) ? 0x80 >> x : 0;
        }
        lines.push_back(dots);
    }
    return lines;
}

}  // namespace

TEST(NascomGlyphs, All128DifferAndFitSevenDotsByNine) {
    std::set<std::vector<int>> shapes;
    for (std::uint8_t code = 0; code < 0x80; ++code) {
        const std::vector<int> lines = lit_lines_of(code);
        const auto is_used = [](int dots) { return dots != 0; };
        const auto top = std::ranges::find_if(lines, is_used);
        const auto end = std::ranges::find_if(lines | std::views::reverse, is_used).base();
        EXPECT_LE(end - top, 9) << +code;
        EXPECT_THAT(lines, testing::Each(testing::Lt(0x80))) << +code;
        EXPECT_EQ(end - lines.begin() > 9,
                  std::string_view(",;_gjpqy").find(static_cast<char>(code)) != std::string::npos)
            << +code;
        EXPECT_EQ(lines, lit_lines_of(code | 0x80));
        shapes.insert(lines);
    }
    EXPECT_EQ(shapes.size(), 128);
}

TEST_F(NascomScreen, TheLastRowOfRamIsShownFirstAndTheMarginsAreHidden) {
    put(title_row - 1, "<TOP");
    put(first_row + 46, "AB>");
    put(bottom_row, "\xC1\x01z");
    const std::vector<std::string> lines = video.lines();
    EXPECT_EQ(lines.size(), 16);
    EXPECT_EQ(lines[0], "TOP");
    EXPECT_EQ(lines[1], std::string(46, ' ') + "AB");
    EXPECT_EQ(lines[15], "A.z");
    EXPECT_EQ(video.peek(first_row + 48), '>');
    EXPECT_EQ(video.peek(bottom_row), 0xC1);
}

TEST_F(NascomScreen, ThePictureHasACellOfEightDotsBySixteenLines) {
    put(first_row + 64 + 5, "L");  // The third row.
    const Raster raster = rasterize(video.picture());
    EXPECT_EQ(raster.width, 2 * (384 + 24));
    EXPECT_EQ(raster.height, 2 * (256 + 24));
    std::set<std::pair<int, int>> lit;
    for (int pixel = 0; pixel < raster.width * raster.height; ++pixel) {
        if (raster.pixels[pixel * Raster::bytes_per_pixel] > 0x80) {
            lit.emplace(pixel % raster.width / 2 - 12, pixel / raster.width / 2 - 12);
        }
    }
    ASSERT_EQ(lit.size(), 9 + 6);
    EXPECT_EQ(*lit.begin(), std::pair(5 * 8 + 1, 2 * 16));
    EXPECT_EQ(*lit.rbegin(), std::pair(5 * 8 + 7, 2 * 16 + 8));
}

TEST_F(NascomScreen, ScrollingEndsEachLineOnceEvenIfItIsBlankOrRepeated) {
    std::string text = "ONE\n\n\nA_B_\n";
    for (int count = 0; count < 40; ++count) {
        text += "SAME\n";
    }
    print_as_nasbug(text + "NAME? ");
    EXPECT_EQ(settled(), text + "NAME? ");
}

TEST_F(NascomScreen, LinesWithoutACursorAreToldFromTheTopAndThroughScrolls) {
    std::string text = "ONE\n\n\nA_B\n";
    for (int count = 0; count < 40; ++count) {
        text += count % 7 == 0 ? "\n" : fmt::format("LINE {}_\n", count / 2);
    }
    cursor = first_row;
    print_as_nas_sys(text + "END");
    EXPECT_EQ(settled(), text + "END");
}

TEST_F(NascomScreen, WhatIsRubbedOutAtOnceIsNeverTold) {
    print_as_nasbug("0C00 11 5A\b\b\n>");
    EXPECT_EQ(settled(), "0C00 11\n>");
}

TEST_F(NascomScreen, ALineThatChangesAfterItWasToldIsWrittenAfresh) {
    print_as_nasbug(">AB");
    EXPECT_EQ(settled(), ">AB");
    print_as_nasbug("\b");
    EXPECT_EQ(settled(), "\r   \r>A");
    print_as_nasbug("C\n");
    EXPECT_EQ(settled(), "C\n");
    EXPECT_EQ(video.transcript().text(), ">AC\n");
}

TEST_F(NascomScreen, ABlinkingCursorEndsTheLineAboveAndSaysNothingMore) {
    cursor = first_row;
    print_as_nas_sys("READY\n");
    EXPECT_EQ(settled(), "READY");
    blink();
    EXPECT_EQ(settled(), "\n");
    print_as_nas_sys("0D00 3E");
    cursor -= 2;
    blink();
    EXPECT_EQ(settled(), "0D00 3E");
}

TEST_F(NascomScreen, ClearingEndsTheLineAndLosesNothing) {
    cursor = first_row;
    print_as_nas_sys("ONE\nTWO");
    clear();
    cursor = first_row + 5 * 64;
    print_as_nas_sys("THREE");
    EXPECT_EQ(settled(), "ONE\nTWO\nTHREE");
}

TEST_F(NascomScreen, ATitleIsALineOfItsOwnAndAnswersNoKey) {
    print_as_nasbug(">A");
    settled();
    const std::int64_t lines = video.transcript().lines_started();
    put(title_row, "12:00");
    EXPECT_EQ(settled(), "\n12:00\n");
    EXPECT_EQ(video.transcript().lines_started(), lines);
    print_as_nasbug("B");
    EXPECT_EQ(settled(), ">AB");
}

TEST_F(NascomScreen, AScreenThatIsNeverStillIsToldToo) {
    put(first_row, "SCORE");
    for (int count = 0; count < 300; ++count, system.run_for(1ms)) {
        put(bottom_row, " ");
    }
    EXPECT_EQ(told, "SCORE");
}

TEST_F(NascomScreen, PendingTextIsWhatSettlingWillTellAndChangesNothing) {
    print_as_nasbug("HALF");
    const State before = system.save();
    EXPECT_EQ(video.transcript().pending_text(), "HALF");
    EXPECT_EQ(differences(system.save(), before), "");
    EXPECT_EQ(settled(), "HALF");
    EXPECT_EQ(video.transcript().pending_text(), "");
}

}  // namespace sprocket::test
