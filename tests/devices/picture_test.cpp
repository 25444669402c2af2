#include <stb/stb_image.h>

#include <bitset>
#include <locale>
#include <memory>
#include <numbers>
#include <numeric>
#include <set>

#include "core/system.hpp"
#include "devices/media/picture_file.hpp"
#include "devices/media/raster.hpp"
#include "devices/paper_picture.hpp"
#include "devices/serial_port.hpp"
#include "devices/teletype.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/test_parts.hpp"

namespace sprocket::test {
namespace {

constexpr Colour white{255, 255, 255};
constexpr Pen black_pen{.colour{}, .width = 2};

// At 180 pixels to the inch. The 7.2 inches of print are in the middle of the 8.5 inch roll.
constexpr int column_width = 18;
constexpr int line_height = 30;
constexpr int left_margin = 117;
constexpr int top_margin = 90;

/// The pixels that a PNG decoder finds in the picture's file.
Raster decoded(const Picture& picture) {
    const Bytes file = encode_picture(picture, PictureFormat::png);
    Raster raster;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(file.data(), static_cast<int>(file.size()), &raster.width, &raster.height,
                              nullptr, 3),
        stbi_image_free);
    raster.pixels.assign(pixels.get(), pixels.get() + raster.width * raster.height * 3);
    return raster;
}

Raster drawn(std::vector<Stroke> strokes) {
    return decoded({40, 30, white, std::move(strokes)});
}

Colour pixel(const Raster& raster, int x, int y) {
    const int first = (y * raster.width + x) * 3;
    return {raster.pixels.at(first), raster.pixels.at(first + 1), raster.pixels.at(first + 2)};
}

/// The area of black that would darken a white picture as much.
double inked_area(const Raster& raster) {
    double area = 0;
    for (const std::uint8_t byte : raster.pixels) {
        area += (255 - byte) / (255.0 * 3);
    }
    return area;
}

std::string svg_of(const Picture& picture) {
    const Bytes file = encode_picture(picture, PictureFormat::svg);
    return {file.begin(), file.end()};
}

Picture page(std::string_view text) {
    return paper_picture(text, 72);
}

using Cell = std::pair<int, int>;  // Line and column.

std::set<Cell> inked_cells(const Picture& picture) {
    const Raster raster = rasterize(picture);
    std::set<Cell> cells;
    for (int y = 0; y < raster.height; ++y) {
        for (int x = 0; x < raster.width; ++x) {
            if (pixel(raster, x, y) != picture.background) {
                cells.emplace(y < top_margin ? -1 : (y - top_margin) / line_height,
                              x < left_margin ? -1 : (x - left_margin) / column_width);
            }
        }
    }
    return cells;
}

}  // namespace

TEST(PictureFile, TheEndingPicksTheFormatInAnyCase) {
    EXPECT_EQ(picture_format_for_name("a.svg/page.png"), PictureFormat::png);
    EXPECT_EQ(picture_format_for_name("page.png.SvG"), PictureFormat::svg);
    for (const char* name : {"page.jpg", "png"}) {
        EXPECT_THAT(error_of([name] { std::ignore = picture_format_for_name(name); }),
                    AllOf(StartsWith(name), HasSubstr(".png"), HasSubstr(".svg")));
    }
}

TEST(PictureFile, APngHasThePicturesSizeAndColours) {
    const Raster raster = decoded({3, 1, {10, 20, 30}, {{{.colour{200, 100, 50}}, {{{1.5, 0}, {1.5, 1}}}}}});
    EXPECT_EQ(raster.width, 3);
    EXPECT_EQ(raster.height, 1);
    EXPECT_THAT(raster.pixels, ElementsAre(10, 20, 30, 200, 100, 50, 10, 20, 30));
}

TEST(PictureFile, AnEdgeInksThePartOfAPixelThatItCovers) {
    const Raster raster = drawn({{black_pen, {{{5, 10.2}, {35, 10.2}}}}});  // From y = 9.2 to 11.2.
    EXPECT_EQ(pixel(raster, 20, 8).red, 255);
    EXPECT_EQ(pixel(raster, 20, 9).red, 255 / 5);
    EXPECT_EQ(pixel(raster, 20, 10).red, 0);
    EXPECT_EQ(pixel(raster, 20, 11).red, 255 * 4 / 5);
    EXPECT_EQ(pixel(raster, 20, 12).red, 255);
}

TEST(PictureFile, AStrokeCoversARectangleAndTwoHalfDiscs) {
    const Pen broad{.colour{}, .width = 8};
    const double disc = std::numbers::pi * 4 * 4;
    EXPECT_NEAR(inked_area(drawn({{broad, {{{10, 7}, {26, 19}}}}})), 20 * 8 + disc, 1);
    EXPECT_NEAR(inked_area(drawn({{broad, {{{20, 15}}}}})), disc, 1);
}

TEST(PictureFile, WhatLiesOutsideIsCutOff) {
    const Stroke across{black_pen, {{{-1e12, 0}, {1e12, 0}}, {{-9, -9}}, {{99, 99}}, {}}};
    EXPECT_NEAR(inked_area(drawn({across})), 40, 0.01);
}

TEST(PictureFile, InkAddsUpBetweenStrokesButNotWithinOne) {
    const Pen faint{.colour{}, .width = 2, .opacity = 0.4};
    const Polyline level{{5, 15}, {35, 15}};
    const Polyline upright{{20, 5}, {20, 25}};
    EXPECT_NEAR(pixel(drawn({{faint, {level, upright}}}), 20, 15).red, 255 * 0.6, 0.5);
    EXPECT_NEAR(pixel(drawn({{faint, {level}}, {faint, {upright}}}), 20, 15).red, 255 * 0.6 * 0.6, 0.5);
}

TEST(PictureFile, AnSvgDefinesARepeatedShapeOnce) {
    const Pen pen{{1, 2, 255}, 1.5, 0.25};
    const std::string svg = svg_of(
        {40,
         30,
         white,
         {{pen, {{{1, 2}, {4, 1.5}}}}, {pen, {{{11, 20.254}, {14, 19.754}}}}, {black_pen, {{{7, 8}}}}}});
    EXPECT_THAT(svg, AllOf(StartsWith("<svg "), HasSubstr(R"(viewBox="0 0 40 30")"), EndsWith("</svg>\n")));
    EXPECT_THAT(svg, HasSubstr(R"(<defs>
<path id="s0" d="M0,0 3,-0.5"/>
<path id="s1" d="M0,0h0"/>
</defs>
<rect width="40" height="30" fill="#ffffff"/>
<g stroke="#0102ff" stroke-width="1.5" stroke-opacity="0.25">
<use xlink:href="#s0" x="1" y="2"/>
<use xlink:href="#s0" x="11" y="20.25"/>
</g>
<g stroke="#000000" stroke-width="2" stroke-opacity="1">
<use xlink:href="#s1" x="7" y="8"/>
</g>)"));
}

TEST(PictureFile, PixelsLieUnderTheStrokes) {
    const Raster raster = decoded({3, 1, white, {{{{}, 1}, {{{2.5, 0.5}}}}}, {1, 2, 3, 4, 5, 6, 7, 8, 9}});
    EXPECT_THAT(raster.pixels, ElementsAre(1, 2, 3, 4, 5, 6, 0, 0, 0));
}

TEST(Raster, AReducedPixelHasTheMeanLightOfTheAreaThatItCovers) {
    // Two thirds of 30 squared and a third of 60 squared make 42.4 squared.
    const Raster row{3, 1, {30, 0, 255, 60, 0, 255, 0, 60, 255}};
    EXPECT_THAT(reduced(row, 2, 1).pixels, ElementsAre(42, 0, 255, 35, 49, 255));
    EXPECT_THAT(reduced({1, 3, row.pixels}, 1, 2).pixels, ElementsAre(42, 0, 255, 35, 49, 255));
    EXPECT_EQ(reduced(row, 3, 1).pixels, row.pixels);
}

TEST(PictureFile, AnSvgEmbedsPixelsAsAPngInBase64) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int width = 1; width <= 6; ++width) {
        Picture picture{width, 1, white, {}, Bytes(3 * width)};
        std::iota(picture.pixels.begin(), picture.pixels.end(), 200);
        const std::string svg = svg_of(picture);
        const std::size_t start = svg.find("base64,") + 7;
        const std::string text = svg.substr(start, svg.find('"', start) - start);
        std::string bits;
        for (const char digit : text.substr(0, text.find('='))) {
            bits += std::bitset<6>(digits.find(digit)).to_string();
        }
        Bytes file;
        for (std::size_t first = 0; first + 8 <= bits.size(); first += 8) {
            file.push_back(static_cast<std::uint8_t>(std::bitset<8>(bits, first, 8).to_ulong()));
        }
        EXPECT_EQ(text.size() % 4, 0);
        EXPECT_EQ(file, encode_picture(picture, PictureFormat::png));
    }
}

TEST(PictureFile, AnSvgIgnoresTheLocale) {
    struct DecimalComma : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
    };
    const std::locale before = std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
    const std::string svg = svg_of({9, 9, white, {{black_pen, {{{1.5, 2}}}}}});
    std::locale::global(before);
    EXPECT_THAT(svg, HasSubstr(R"(x="1.5")"));
}

TEST(PaperPicture, BlankPaperIsTwoInchesOfTheRoll) {
    const Picture picture = page("");
    EXPECT_EQ(picture.width, 8.5 * 180);
    EXPECT_EQ(picture.height, 2 * 180);
    EXPECT_THAT(picture.strokes, IsEmpty());
}

TEST(PaperPicture, EveryCharacterIsDifferentAndKeepsToItsCell) {
    std::set<std::string> drawings;
    std::string text;
    std::set<Cell> cells;
    for (char code = '!'; code <= '_'; ++code) {
        drawings.insert(svg_of(page({&code, 1})));
        const int place = code - '!';  // Blank cells all round show any ink that strays.
        cells.emplace(place / 32 * 2, place % 32 * 2);
        text += code;
        text += place == 31 ? "\n\n" : " ";
    }
    EXPECT_EQ(drawings.size(), 63);
    EXPECT_EQ(inked_cells(page(text)), cells);
}

TEST(PaperPicture, TheLastTwoCodesAreArrows) {
    const Picture picture = page("^_");
    const Raster raster = rasterize(picture);
    const auto is_inked = [&](int column, int right, int down) {  // From the middle of the cell.
        return pixel(raster, left_margin + column * column_width + column_width / 2 + right,
                     top_margin + line_height / 2 + down) != picture.background;
    };
    EXPECT_TRUE(is_inked(0, 0, 6) && is_inked(0, -4, -4) && is_inked(0, 4, -4) && !is_inked(0, 4, 4));
    EXPECT_TRUE(is_inked(1, 5, 0) && is_inked(1, -2, -4) && is_inked(1, -2, 4) && !is_inked(1, 4, 4));
}

TEST(PaperPicture, OnlyTheLastHundredLinesAreShown) {
    const Picture picture = page("A\n B" + std::string(99, '\n') + "  C");
    EXPECT_EQ(picture.height, 100 * line_height + 2 * top_margin);
    EXPECT_THAT(inked_cells(picture), ElementsAre(Cell{0, 1}, Cell{99, 2}));
}

TEST(PaperPicture, OverprintingAddsInk) {
    const auto ink = [](std::string_view text) { return inked_area(rasterize(page(text))); };
    EXPECT_GT(ink("O\bO"), ink("O"));
    EXPECT_GT(ink("O\r/"), ink("O"));
    EXPECT_EQ(ink("O\r "), ink("O"));
    EXPECT_THAT(inked_cells(page(" O\b/\r -")), ElementsAre(Cell{0, 1}));
}

TEST(PaperPicture, APileOfOneCharacterIsOneStroke) {
    std::string text;
    for (int strike = 0; strike < 10'000; ++strike) {
        text += "X\b";
    }
    EXPECT_EQ(page(text).strokes.size(), 1);
}

TEST(PaperPicture, DamagedTextStaysWithinTheColumns) {
    EXPECT_THAT(inked_cells(page("\b\bA\x01\xFFz" + std::string(200, ' ') + "B")),
                ElementsAre(Cell{0, 0}, Cell{0, 71}));
}

TEST(PaperPicture, TheTeletypeDisplaysWhatItPrinted) {
    Settings settings;
    System system;
    auto& port = system.make<SerialPort>("port", settings);
    auto& teletype = system.make<Teletype>("teletype", settings);
    output_named(port, "tx").connect(input_named(teletype, "printer"));
    for (const char frame : std::string_view("A\nB")) {
        port.write(SerialPort::send_data, frame, system.now());
        system.run_for(101ms);
    }
    const Display& display = teletype;
    EXPECT_THAT(inked_cells(display.picture()), ElementsAre(Cell{0, 0}, Cell{1, 1}));
}

}  // namespace sprocket::test
