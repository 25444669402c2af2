#include "devices/media/image_file.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "devices/media/gimini_tape.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

std::string reading_error(const File& file, unsigned word_bits = 16) {
    return error_of([&] { std::ignore = read_image(file, word_bits); });
}

Image sample() {
    Image image{.word_bits = 16, .start = 0x100};
    for (Address address = 0x100; address < 0x130; ++address) {
        image.words[address] = address * 517 & 0xFFFF;
    }
    return image;
}

}  // namespace

// The example is GNU objcopy's.
TEST(IntelHex, HelloIsWrittenAsOtherToolsWriteIt) {
    const Image image{.words = {{0xC50, 'H'}, {0xC51, 'E'}, {0xC52, 'L'}, {0xC53, 'L'}, {0xC54, 'O'}}};
    EXPECT_EQ(encode_image(image, Format::intel_hex), to_bytes(":050C500048454C4C4F2B\n:00000001FF\n"));
}

TEST(IntelHex, ReadsSegmentsAndAStartAddress) {
    const Image image = read_image(
        text_file(":020000021000EC\r\n:02FFFF000102FD\r\n:0400000300000C509D\r\n:00000001FF\r\njunk"), 8);
    EXPECT_THAT(image.words, ElementsAre(std::pair(0x10000U, 2U), std::pair(0x1FFFFU, 1U)));
    EXPECT_EQ(image.start, 0xC50);
}

TEST(IntelHex, AWideWordIsHighByteFirstAtTwiceItsAddress) {
    EXPECT_THAT(read_image(text_file(":020200001234B6\n:00000001FF"), 16).words,
                ElementsAre(std::pair(0x100U, 0x1234U)));
}

TEST(IntelHex, IsReadFromATapeWithLeaderAndParity) {
    File tape{"tape", Bytes(20, 0)};
    for (const char character : std::string_view(":0100000041BE\r\n:00000001FF\r\n")) {
        tape.bytes.push_back(static_cast<std::uint8_t>(character | 0x80));
    }
    EXPECT_THAT(read_image(tape, 8).words, ElementsAre(std::pair(0U, 0x41U)));
}

TEST(IntelHex, FaultsAreNamedByLine) {
    const auto error = [](const char* second) {
        return reading_error(text_file(fmt::format(":0100000041BE\n{}", second)));
    };
    EXPECT_EQ(error(":0100000041BF"), "test.txt:2: the checksum is BF, but the record needs BE");
    EXPECT_EQ(error(":01000000G1BE"), "test.txt:2:10: expected two hexadecimal digits");
    EXPECT_EQ(error(":0200000041BE"), "test.txt:2: the record's length does not match its count");
    EXPECT_EQ(error(":00000006FA"), "test.txt:2: there is no record type 06");
    EXPECT_THAT(error(""), StartsWith("test.txt:1: the file is cut short"));
}

TEST(WordList, TakesItsAddressesFromComments) {
    const Image image = read_image(text_file("# load=0100 entry=0101 (hex);\n0034 0000\n"), 16);
    EXPECT_THAT(image.words, ElementsAre(std::pair(0x100U, 0x34U), std::pair(0x101U, 0U)));
    EXPECT_EQ(image.start, 0x101);
    EXPECT_EQ(reading_error(text_file("0034 12")), "test.txt:1:6: expected four hexadecimal digits");
}

TEST(RawImage, GoesWhereItIsToldAndMustHoldWholeWords) {
    EXPECT_THAT(read_image({"x", {0, 0x34, 0, 0x35}}, 16, 8).words,
                ElementsAre(std::pair(8U, 0x34U), std::pair(9U, 0x35U)));
    EXPECT_THAT(reading_error({"x", {0, 1, 2}}), StartsWith("x: byte 3: the last word is cut short"));
    EXPECT_EQ(reading_error({"x", {}}), "x: the file is empty");
    EXPECT_THAT(reading_error(text_file(" MVII 1,R0\n")), HasSubstr("this is text"));
}

TEST(TapeFrames, AreTheFileUnlessItIsTextInAnotherDress) {
    EXPECT_EQ(tape_frames(text_file("1 −2\r\n")), to_bytes("1 -2\n"));
    EXPECT_EQ(tape_frames(text_file("\xEF\xBB\xBF"
                                    "1.5")),
              to_bytes("1.5"));
    for (const char* frames : {"1 2\r\n", "0.5 0.3 \xB1\xA0"}) {
        EXPECT_EQ(tape_frames(text_file(frames)), to_bytes(frames));
    }
}

// Worked from the layout in docs/formats.md. The sums are 257, 578, 1208; then 2673 and 5410.
TEST(GiminiTape, ARecordIsAMarkAndGroupsOfThreePrintingFrames) {
    const std::string leader(30, '\0');
    EXPECT_EQ(write_gimini_tape({.word_bits = 16, .words = {{0100, 064}}, .start = 0100}),
              to_bytes(leader +
                       "\1 $! !   T 2X\r\n\1"
                       "0$  ! !4B\r\n" +
                       leader));
}

TEST(GiminiTape, TheFirstFormatStillOpens) {
    const Image image = read_image(read_file(project_path("tests/fixtures/relocatable-v1.tape")), 16, 0x1000);
    EXPECT_THAT(image.runs().at(0).words,
                ElementsAre(0x2B8, 0x1008, 1, 0x2B9, 0x08, 0x10, 0x200, 0, 4, 0x310, 0));
    EXPECT_EQ(image.start, 0x1000);
}

TEST(GiminiTape, EveryChangeOfOneHoleIsRefusedOrHarmless) {
    const Bytes sound = write_gimini_tape(sample());
    for (std::size_t frame = 0; frame < sound.size(); ++frame) {
        for (unsigned track = 0; track < 8; ++track) {
            File tape{"t", sound};
            tape.bytes[frame] ^= static_cast<std::uint8_t>(1U << track);
            const std::string error = error_of([&] { ASSERT_EQ(read_image(tape, 16), sample()); });
            ASSERT_THAT(error, testing::AnyOf("no error", StartsWith("t: frame ")));
        }
    }
}

TEST(GiminiTape, EveryCutBeforeTheLastChecksumIsRefused) {
    const Bytes sound = write_gimini_tape(sample());
    for (std::size_t length = 31; length < sound.size() - 32; ++length) {
        const File tape{"t", {sound.begin(), sound.begin() + static_cast<std::ptrdiff_t>(length)}};
        ASSERT_THAT(reading_error(tape),
                    AllOf(StartsWith(fmt::format("t: frame {},", length)), HasSubstr("cut short")));
    }
}

TEST(GiminiTape, ALostRecordIsNoticed) {
    Bytes frames = write_gimini_tape(sample());
    frames.erase(frames.begin() + 30, frames.begin() + 30 + 72);
    EXPECT_THAT(reading_error({"t", frames}), HasSubstr("checksum"));
}

TEST(GiminiTape, SectionsParityAndJunkAreTakenAsTheLoaderTakesThem) {
    Bytes frames = to_bytes("A TITLE");
    for (const Image& section : {sample(), Image{.word_bits = 16, .words = {{0x100, 7}}}}) {
        std::ranges::transform(write_gimini_tape(section), std::back_inserter(frames),
                               [](std::uint8_t frame) { return frame | 0x80; });
    }
    frames.insert(frames.end(), {0xFF, 1, 2, 3});
    Image expected = sample();
    expected.words[0x100] = 7;
    EXPECT_EQ(read_image({"t", frames}, 16), expected);
}

TEST(GiminiTape, AnAbsoluteTapeCannotBeMoved) {
    EXPECT_THAT(error_of([] {
                    std::ignore = read_image({"t", write_gimini_tape(sample())}, 16, 5);
                }),
                HasSubstr("cannot be moved"));
}

RC_GTEST_PROP(ImageFile, TapeAndHexGiveBackWhatWasWritten,
              (const std::map<std::uint16_t, std::uint16_t>& words, bool starts)) {
    Image image{.word_bits = 16};
    for (const auto& [address, word] : words) {
        image.words[address] = word;
    }
    image.start = starts ? std::optional<Address>(0xF000) : std::nullopt;
    for (const Format format : {Format::gimini_tape, Format::intel_hex}) {
        RC_ASSERT(read_image({"x", encode_image(image, format)}, 16) == image);
    }
}

}  // namespace sprocket::test
