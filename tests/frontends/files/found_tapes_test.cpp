// Every kind of tape, in every dress in which tapes are found.

#include <bit>
#include <set>

#include "devices/media/image_file.hpp"
#include "machines/boot.hpp"
#include "machines/dec_boot.hpp"
#include "tests/support/pdp15.hpp"

namespace sprocket::test {
namespace {

using namespace std::string_view_literals;

struct KindOfTape {
    std::string name;
    Format format;
    unsigned word_bits;
    Address origin;
    /// Empty if none boots it.
    std::string machine;
    bool ignores_track_8 = false;
    bool has_sections = true;
};

Bytes joined(std::initializer_list<Bytes> pieces) {
    Bytes whole;
    for (const Bytes& piece : pieces) {
        whole.insert(whole.end(), piece.begin(), piece.end());
    }
    return whole;
}

Bytes without_blank_ends(const Bytes& tape) {
    const std::string_view frames = as_characters(tape);
    const std::size_t first = frames.find_first_not_of('\0');
    return to_bytes(frames.substr(first, frames.find_last_not_of('\0') + 1 - first));
}

struct FoundTape : testing::TestWithParam<KindOfTape> {
    static Image section(Address offset) {
        Image image{.word_bits = GetParam().word_bits};
        for (Address index = 0; index < 16; ++index) {
            image.words[GetParam().origin + offset + index] =
                ((index + offset) * 40503 + 1) & low_bits(image.word_bits);
        }
        return image;
    }
    static Bytes punched(const Image& image) { return encode_program(image, GetParam().format); }

    static std::vector<std::pair<std::string, Bytes>> dresses(const Bytes& tape) {
        const Bytes blank(40, 0);
        // The letters HI, to be read by eye.
        const Bytes title = to_bytes("\0\0\xFF\x18\x18\xFF\0\x81\xFF\x81\0\x01\x01\xFF\x01\x01"sv);
        std::vector<std::pair<std::string, Bytes>> all{
            {"a long leader", joined({Bytes(5000, 0), tape})},
            {"a leader of rubouts", joined({Bytes(41, 0xFF), tape, Bytes(41, 0xFF)})},
            {"a leader of track 8", joined({Bytes(41, 0x80), blank, tape})},
            {"junk after the trailer", joined({tape, blank, to_bytes("\x93\x05junk\xFF\x81\x01:")})},
            {"gzip", gzipped(tape)}};
        if (GetParam().format != Format::cas_tape) {
            all.emplace_back("no leader or trailer", without_blank_ends(tape));
            all.emplace_back("a title", joined({title, blank, tape}));
        }
        for (const int parity : GetParam().ignores_track_8 ? std::vector{0, 1, 2} : std::vector<int>{}) {
            Bytes frames = tape;
            for (std::uint8_t& frame : frames) {
                frame = parity == 2 || std::popcount(frame) % 2 != parity ? frame | 0x80 : frame;
            }
            all.emplace_back(fmt::format("parity {}", parity), frames);
        }
        return all;
    }

    /// What the guest's loader leaves where the first section goes.
    static WordMap booted(Installation& installation, const File& tape) {
        EXPECT_EQ(fault_in_boot_tape(installation.machine(), tape), std::nullopt);
        begin_boot(installation.machine(), installation.typist(), tape);
        const Time end = installation.now() + 600s;
        do {
            installation.advance();
        } while (!installation.is_idle() && !installation.is_halted() && installation.now() < end);
        WordMap words = section(0).words;
        for (const auto [address, word] : section(0).words) {
            words[address] = installation.machine().main_cpu().spaces().front()->peek(address);
        }
        return words;
    }

    TemporaryFolder folder;
};

}  // namespace

TEST_P(FoundTape, LoadsTheSameInEveryDressAndUnderAnyName) {
    for (const auto& [dress, frames] : dresses(punched(section(0)))) {
        for (const std::string_view name : {"a", "A.TXT", "a.hex", "a.tape.gz", "a.nas", "a.rim"}) {
            const File file = read_file(folder.write(name, frames));
            Image image;
            EXPECT_EQ(error_of([&] { image = read_image(file, GetParam().word_bits); }), "no error") << dress;
            EXPECT_EQ(image.words, section(0).words) << dress << ", as " << name;
        }
    }
}

TEST_P(FoundTape, BootsInEveryDress) {
    for (const auto& [dress, frames] : dresses(punched(section(0)))) {
        Installation installation(MachineFile::open(GetParam().machine));
        EXPECT_EQ(booted(installation, read_file(folder.write("a", frames))), section(0).words) << dress;
    }
}

TEST_P(FoundTape, EverySectionIsLoaded) {
    WordMap all = section(0).words;
    for (const auto [address, word] : GetParam().has_sections ? section(0x40).words : WordMap{}) {
        all[address] = word;
    }
    const File tape{"a", joined({punched(section(0)), Bytes(50, 0), punched(section(0x40))})};
    EXPECT_EQ(read_image(tape, GetParam().word_bits).words, all);
}

TEST_P(FoundTape, NothingOfTheLastTapeSticks) {
    Installation installation(MachineFile::open(GetParam().machine));
    Bytes torn = punched(section(0x40));
    torn.resize(torn.size() * 2 / 3);
    begin_boot(installation.machine(), installation.typist(), {"first", punched(section(0x40))});
    put_tape(installation.machine().reader(), torn);
    while (installation.now() < 30s) {
        installation.advance();
    }
    installation.system().reset();
    installation.typist().drop_keys();
    installation.look_afresh();
    EXPECT_EQ(booted(installation, {"second", punched(section(0))}), section(0).words);
}

INSTANTIATE_TEST_SUITE_P(
    Each, FoundTape,
    testing::Values(KindOfTape{"Gimini", Format::gimini_tape, 16, 0x100, "gimini", true},
                    KindOfTape{"IntelHex", Format::intel_hex, 8, 0x1000, "nascom1", true},
                    KindOfTape{"NascomDump", Format::nas_dump, 8, 0x1000, "nascom1", true},
                    KindOfTape{"Cassette", Format::cas_tape, 8, 0x1000, "nascom1"},
                    KindOfTape{"Absolute", Format::dec_absolute, 18, 0100, "pdp15"},
                    KindOfTape{"ReadIn", Format::dec_read_in, 18, 017720, "pdp15", false, false}),
    [](const auto& each) { return each.param.name; });

TEST(FoundTapes, ADecTapeIsLoadedUpToTheSectionThatStartsAProgram) {
    const auto tape_of = [](Address address, std::optional<Address> start) {
        return encode_image({.word_bits = 18, .words = {{address, 5}}, .start = start}, Format::dec_absolute);
    };
    TemporaryFolder folder;
    const std::string path = folder.write("a", joined({tape_of(1, {}), tape_of(2, 2), tape_of(3, 3)}));
    const Image image = read_image(read_file(path), 18);
    EXPECT_EQ(image.words, (WordMap{{1, 5}, {2, 5}}));
    EXPECT_EQ(image.start, 2);
    EXPECT_THAT(run_sprocket({"media", "info", path}).output, HasSubstr("section 3"));
    EXPECT_THAT(run_sprocket({"media", "convert", path, folder.path("b.abs")}).errors,
                HasSubstr("section 2 starts a program, so those after it are left out"));
}

TEST(FoundTapes, HexIsReadAsOtherAssemblersWriteIt) {
    const Image plain{.words = {{0x100, 0x41}, {0x101, 0x42}}};
    Image starting = plain;
    starting.start = 0x100;
    const std::vector<std::pair<std::string, Image>> files{
        {":0201000041427A\r\n:0000000000\r\n\x1A\x1A", plain},                    // CP/M's ASM
        {":0201000041427A\r\n:00010000FF\r\n", starting},                         // Its MAC, with END
        {":0201000041427A\n:00010001FE\n", starting},                             // Intel's ASM80
        {"   0 START 00100H\n$\n:0201000041427A\n:00000001FF\n$\n", plain},       // Symbols first
        {":020000040000FA\n:0101010042BB\n:0101000041BD\n:00000001FF\n", plain},  // In any order
        {":0101000041BD:0101010042BB:00000001FF", plain},                         // No line ends
        {"  :0201000041427A ; data\n:00000001\n", plain},
        {":0201000041427A\r\n:00000001FF\r\n\x1A"
         "00\r\n:0101000099\r\n",
         plain}};
    for (const auto& [text, image] : files) {
        EXPECT_EQ(read_image(text_file(text), 8), image) << text;
    }
}

TEST(FoundTapes, ADamagedFirstRecordIsNotTakenForATitle) {
    EXPECT_THAT(
        error_of([] { std::ignore = read_image(text_file("0101000041BD\n:0101010042BB\n:00000001FF"), 8); }),
        StartsWith("test.txt:1: a record must start with ':'"));
    EXPECT_THAT(error_of([] { std::ignore = read_image(text_file("S10401004179\nS9030000FC\n"), 8); }),
                HasSubstr("Motorola S-records"));
}

TEST(FoundTapes, ABinaryThatEndsInLeftOverRecordsIsStillABinary) {
    const File program{"A.COM",
                       joined({Bytes(1000, 0x05), to_bytes("\r\n:0101000041BD\r\n:00000001FF\r\n")})};
    EXPECT_EQ(detect_format(program), Format::raw);
}

TEST(FoundTapes, AProgramThatHoldsARecordIsNoHex) {
    EXPECT_EQ(detect_format(text_file("\x21\x10\0\x76:00000001FF\r\n\0"sv)), Format::raw);
    EXPECT_EQ(detect_format(text_file("A record is\n:0101000041BD\nand so on.\n")), Format::text);
}

TEST(FoundTapes, DamageInHexIsNotTakenForATitleOrForJunk) {
    const auto fault_in = [](std::string_view text) {
        return error_of([&] { std::ignore = read_image(text_file(text), 8); });
    };
    EXPECT_THAT(fault_in(":O101000041BD\n:0101010042BB\n:00000001FF"),
                StartsWith("test.txt:1:2: expected two"));
    EXPECT_THAT(fault_in(":0101000041BD\n:0000000000\n0101010042BB\n:00000001FF"),
                StartsWith("test.txt:3: a record must"));
}

TEST(FoundTapes, ARecordAfterTheEndIsJunkUnlessItHasAnEndOfItsOwn) {
    const Image image{.words = {{0x100, 0x41}}};
    for (const std::string_view text :
         {":0101000041BD\n:00000001FF\n:0101010042BB\n"sv, ":0101000041BD\n:00010100FE\n:00000001FF\n"sv,
          "0100 41\n.\n0108 00 00 00 00 00 00 00 00 09\njunk\n"sv, "0100 4\xB1\n.\n"sv}) {
        EXPECT_EQ(read_image(text_file(text), 8), image) << text;
    }
}

TEST(FoundTapes, WordsOfZeroAreNotTakenForALeader) {
    Bytes frames = joined({Bytes(12, 0200), {0}, Bytes(45, 0201)});
    frames.back() |= 0100;
    EXPECT_EQ(read_image({"a", frames}, 18).words.size(), 18);
}

TEST(FoundTapes, MountedTextLosesWhatItsEditorAdded) {
    EXPECT_EQ(tape_frames(text_file("1\r\n\x1A" + std::string(124, 'x'))), to_bytes("1\r\n"));
    EXPECT_EQ(tape_frames(text_file("1\0\r\0\n\0"sv)), to_bytes("1\n"));
    EXPECT_EQ(error_of([] { std::ignore = tape_frames(text_file("\uFEFF1234\n5é\n")); }),
              "test.txt:2:2: a tape has no code for 'é' (U+00E9)");
}

TEST(FoundTapes, PunchedTextIsNamedAndGoesIntoAReaderAsItIs) {
    const File tape = text_file("\0\0\0\x30\xA0\x33\x8D\x0A\xB1\xB2\x8D\x0A\0\0"sv);
    TemporaryFolder folder;
    EXPECT_THAT(run_sprocket({"media", "info", folder.write("a", tape.bytes)}).output,
                HasSubstr("punched text with even parity, 2 lines"));
    EXPECT_EQ(tape_frames(tape), tape.bytes);
    EXPECT_EQ(detect_format(text_file("$JOB\x1B\r\n")), Format::text);
}

TEST(FoundTapes, All256ValuesAreReadAndPunchedAgain) {
    struct Copier {
        std::vector<std::string> options;
        std::string source;
    };
    const std::vector<Copier> copiers{
        {{"pdp15"},
         " .LOC 100\nnext RSA; RSF; JMP .-1; RRB; PSA; PSF; JMP .-1; ISZ left; JMP next; HLT\n"
         "left -400\n .END next"},
        {{"gimini", "--set", "tty.punch=on"}, R"(
        ORG 0100
start:  MVII 256,R1
.next:  MVO R0,0xFF04
.read:  MVI 0xFF04,R0
        ANDI 1,R0
        BZE .read
        MVI 0xFF05,R2
.punch: MVI 0xFF02,R0
        ANDI 1,R0
        BZE .punch
        MVO R2,0xFF03
        DECR R1
        BNZE .next
        HLT
        END start)"}};
    Bytes values;
    for (unsigned value = 0; value < 256; ++value) {
        values.push_back(
            static_cast<std::uint8_t>(value * 108 + 0x1F + value / 64));  // It starts as gzip does.
    }
    ASSERT_EQ(std::set(values.begin(), values.end()).size(), 256);
    for (const auto& [options, source] : copiers) {
        TemporaryFolder folder;
        folder.write("0", values);
        for (const int copy : {1, 2}) {
            std::vector<std::string> command{
                "run",
                "--bare",
                "--load",
                folder.write("copy.asm", source),
                "--punch",
                folder.path(std::to_string(copy)),
                "--script",
                folder.write("s", fmt::format("tape {}\nrun 60", folder.path(std::to_string(copy - 1))))};
            command.insert(command.begin() + 1, options.begin(), options.end());
            const Outcome outcome = run_sprocket(command);
            ASSERT_EQ(outcome.status, 0) << outcome.errors;
            EXPECT_EQ(to_bytes(folder.read(std::to_string(copy))), values) << options.front();
        }
    }
}

}  // namespace sprocket::test
