#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "devices/media/cas_tape.hpp"
#include "devices/media/image_file.hpp"
#include "tests/support/nascom.hpp"

namespace sprocket::test {
namespace {

using namespace std::string_literals;

// 0C + 50 + (1 + ... + 8 = 24) = 80
constexpr std::string_view first_dump_line = "0C50 01 02 03 04 05 06 07 08 80";

Image counting_image(std::size_t count) {
    Image image;
    for (Word index = 0; index < count; ++index) {
        image.words[0xC50 + index] = index + 1;
    }
    return image;
}

/// 3E 42 76 at 1000, as block 0.
std::string last_cas_block() {
    return "\0\xFF\xFF\xFF\xFF\x00\x10\x03\x00\x13\x3E\x42\x76\xF6"s + std::string(10, '\0');
}

Image last_block_image() {
    return {.words = {{0x1000, 0x3E}, {0x1001, 0x42}, {0x1002, 0x76}}};
}

Image read_as(std::string_view contents, const std::string& name = "x") {
    return read_image(text_file(contents, name), 8);
}

std::string fault_in(std::string_view contents, const std::string& name) {
    return error_of([&] { read_as(contents, name); });
}

}  // namespace

TEST(NasDump, IsKnownByContentInEveryFormThatIsFound) {
    const std::string line(first_dump_line);
    const std::string rest = "0C58 09 0A 0B 0C";
    const std::vector<std::string> forms{
        line + "\b\b\r\n" + rest + "\r\n.\r\n",
        line + "\0\0\r\n"s + rest + "\0\0\n."s,
        line + "\n" + rest,
        line + "\r" + rest + "\r\r\r.\r\x1A",
        line + "\r\n" + rest + "\r\n\r\n\x1A\x1Ajunk",
        line.substr(0, 28) + "\r\n" + rest + "\r\n.\r\njunk",
        line + "\x1D\x1D\x1F" + rest + "\x1F.\x1F",
        "\x1F  " + line + "\x1D\x1D\x1F  " + rest + "\x1F.\x1F",
        "\xEF\xBB\xBF" + line + " ; remark\n0c58 09 0a 0b 0c\n",
    };
    for (const std::string& text : forms) {
        EXPECT_EQ(detect_format(text_file(text, "x")), Format::nas_dump) << text;
        EXPECT_EQ(read_as(text), counting_image(12)) << text;
    }
}

TEST(NasDump, ABadLineIsNamed) {
    const std::string line = std::string(first_dump_line) + "\b\b\r\n";
    EXPECT_EQ(fault_in(line + "\r\n0C58 01 02 03 04 05 06 07 08 80\r\n", "a.nas"),
              "a.nas:3: the checksum is 80, but the line for 0C58 needs 88");
    EXPECT_THAT(fault_in(line + "0C58 01 0G", "a.nas"), StartsWith("a.nas:2: byte 2 is not"));
    EXPECT_THAT(fault_in("C50 01\n" + line, "a.nas"),
                StartsWith("a.nas:1: a line must start with an address"));
    EXPECT_THAT(fault_in(line + "0C58 01 02 03 04 05 06 07 08 09 0A", "a.nas"),
                HasSubstr(":2: a line has from 1 to 8"));
}

TEST(NasDump, NumbersAndSourceAreNotTakenForOne) {
    EXPECT_NE(detect_format(text_file("1000 20 30\n1001 21 31\n")), Format::nas_dump);
    EXPECT_EQ(detect_format(text_file("start:  LD A,1\n        HALT\n", "a.nas")), Format::text);
}

TEST(NasDump, IsWrittenAsNasSysWouldWithNoChecksumOnAShortLine) {
    EXPECT_EQ(encode_image(counting_image(10), format_for_name("a.NAS")),
              to_bytes(std::string(first_dump_line) + "\b\b\r\n0C58 09 0A\r\n.\r\n"));
}

TEST(NasDump, OnCassetteEveryLineIsFullAndEndsForBothFamiliesOfMonitors) {
    const Bytes tape = cassette_frames(text_file("0C50 01 02 03 04 05 06 07 08\n0C58 09\n", "a.nas"));
    EXPECT_THAT(std::string(tape.begin(), tape.end()), StartsWith(std::string(first_dump_line) + "\r\x1F" +
                                                                  "0C51 02 03 04 05 06 07 08 09 89\r\x1F."));
    EXPECT_EQ(cassette_frames({"again", tape}), tape);
}

TEST(CasTape, IsKnownByContentWithAnyLeaderOrWrapper) {
    const std::string leader(256, '\0');
    for (const std::string& before :
         {""s, leader, "\xD3\xD3\xD3I" + leader, "hiss and crackle at the start"s}) {
        EXPECT_EQ(read_as(before + last_cas_block() + "junk\xFF\xFF\xFF\xFF junk", "a.nas"),
                  last_block_image());
    }
    Image started = last_block_image();
    started.start = 0x1001;
    for (const char end : {'\r', '\x1F'}) {
        const std::string tape = fmt::format("{0}E0{0}R{0}{1}{2}E1001 {0}", end, leader, last_cas_block());
        EXPECT_EQ(read_as(tape, "a.nas"), started);
        EXPECT_TRUE(starts_itself(to_bytes(tape)));
    }
}

TEST(CasTape, IsWrittenAsWOrWithAStartAddressAsG) {
    Image image = last_block_image();
    const std::string plain = std::string(256, '\0') + last_cas_block();
    EXPECT_EQ(encode_image(image, format_for_name("a.cas")), to_bytes(plain));
    image.start = 0x1000;
    EXPECT_EQ(encode_image(image, Format::cas_tape), to_bytes("\rE0\rR\r" + plain + "E1000 \r"));
}

TEST(CasTape, ABadBlockIsNamed) {
    constexpr std::size_t block_size = 277;
    constexpr std::size_t second = 256 + block_size;
    const Bytes sound = encode_image(patterned_image(0x1000, 600), Format::cas_tape);
    const auto fault_after = [&](const std::function<void(Bytes&)>& damage) {
        File tape{"a.cas", sound};
        damage(tape.bytes);
        return error_of([&] { static_cast<void>(read_image(tape, 8)); });
    };
    EXPECT_THAT(fault_after([](Bytes& tape) { ++tape[second + 20]; }),
                StartsWith("a.cas: block 01 (byte 534, address 1100): the checksum is"));
    EXPECT_EQ(fault_after([](Bytes& tape) { ++tape[second + 6]; }),
              "a.cas: block 01 (byte 534): the header has a wrong checksum");
    EXPECT_THAT(fault_after([](Bytes& tape) { tape.resize(second + block_size + 30); }),
                AllOf(HasSubstr("block 00"), HasSubstr("ends within its 88 bytes")));
    EXPECT_THAT(fault_after([](Bytes& tape) { tape.resize(second); }), EndsWith("block 01 is missing"));
    EXPECT_THAT(fault_after([](Bytes& tape) { std::fill_n(tape.begin() + second, block_size, 0); }),
                HasSubstr("block 01 is missing before it"));
}

TEST(CasTape, OneInAProgramsOwnFormatCanBePlayedButNotLoaded) {
    const std::string tape = "\0\0\0\xFF\xFF\xFF\xFFSource text\r\x87"s;
    EXPECT_THAT(fault_in(tape, "a.cas"), HasSubstr("no block"));
    EXPECT_EQ(cassette_frames(text_file(tape, "a.cas")), to_bytes(tape));
}

TEST(CasTape, EachRecordingIsReadAndErasedMemoryIsNoTape) {
    File tape = text_file(last_cas_block());
    const Bytes second = encode_image(counting_image(300), Format::cas_tape);
    tape.bytes.insert(tape.bytes.end(), second.begin(), second.end());
    EXPECT_EQ(read_cas_tape(tape).size(), 2);
    EXPECT_EQ(read_image(tape, 8).words.size(), 303);
    EXPECT_EQ(detect_format(text_file("\xC3\0\0\xFF\xFF\xFF\xFF"s + std::string(1000, '\0'))), Format::raw);
}

TEST(NascomFormats, HoldOnlyBytesBelow64K) {
    for (const Format format : {Format::nas_dump, Format::cas_tape}) {
        const auto fault_of = [=](const Image& image) {
            return error_of([&] { static_cast<void>(encode_image(image, format)); });
        };
        EXPECT_THAT(fault_of({.word_bits = 16, .words = {{0, 1}}}), HasSubstr("not 16-bit words"));
        EXPECT_THAT(fault_of({.words = {{0x10000, 1}}}), HasSubstr("above FFFF"));
    }
}

RC_GTEST_PROP(NascomFormats, GiveBackWhatWasWritten,
              (const std::map<std::uint16_t, std::vector<std::uint8_t>>& runs, bool starts)) {
    Image image = counting_image(1);
    for (const auto& [first, bytes] : runs) {
        for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
            image.words[(first + offset) & 0xFFFF] = bytes[offset];
        }
    }
    RC_ASSERT(read_image({"x.nas", encode_image(image, Format::nas_dump)}, 8) == image);
    image.start = starts ? std::optional<Address>(0xC50) : std::nullopt;
    RC_ASSERT(read_image({"x.cas", encode_image(image, Format::cas_tape)}, 8) == image);
}

TEST(NascomFormats, FilesThatTheFirstReleaseWroteStillLoad) {
    const Image program = z80_image(" ORG 1000H\n LD A,42H\n HALT\n DB \"OLD TAPE\"");
    EXPECT_EQ(read_image(read_file(project_path("tests/fixtures/dump-v1.nas")), 8).words, program.words);
    const Image cassette = read_image(read_file(project_path("tests/fixtures/cassette-v1.cas")), 8);
    EXPECT_EQ(cassette.words, program.words);
    EXPECT_EQ(cassette.start, 0x1000);
}

}  // namespace sprocket::test
