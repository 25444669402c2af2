// The C library's drivers for the PDP-15.

#include <random>
#include <set>

#include "devices/storage_tube.hpp"
#include "devices/tape.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/pdp15.hpp"
#include "toolchain/compiler/compiler.hpp"

namespace sprocket::test {
namespace {

constexpr std::string_view driver_headers = R"(
#include <sprocket/disk.h>
#include <sprocket/paper_tape.h>
#include <sprocket/switches.h>
#include <sprocket/tube.h>
#include <stdio.h>
)";

using TubePoints = std::set<std::pair<int, int>>;

/// The machine pdp15, about to run a C program.
struct DriverProgram : Pdp15Program {
    explicit DriverProgram(std::string_view source, const std::vector<std::string>& assignments = {})
        : Pdp15Program(" HLT", assignments) {
        const File file = text_file(fmt::format("{}{}", driver_headers, source), "test.c");
        load(compiler::build(instruction_set("pdp15"), std::array{file}, {.library = built_in_source}));
    }

    TubePoints stored_points() {
        const auto& tube = part<StorageTube>("tube");
        TubePoints points;
        for (unsigned x = 0; x < StorageTube::side; ++x) {
            for (unsigned y = 0; y < StorageTube::side; ++y) {
                if (tube.is_stored(x, y)) {
                    points.emplace(x, y);
                }
            }
        }
        return points;
    }
};

/// For each address of the longer axis, the nearest point. A tie goes towards the end that is further along
/// it.
void add_ideal_line(TubePoints& points, std::array<int, 2> from, std::array<int, 2> to) {
    const int major = std::abs(to[0] - from[0]) > std::abs(to[1] - from[1]) ? 0 : 1;
    if (to[major] < from[major]) {
        std::swap(from, to);
    }
    const double rise = to[1 - major] - from[1 - major];
    const int run = std::max(to[major] - from[major], 1);
    for (int along = std::max(from[major], 0); along <= std::min(to[major], 1023); ++along) {
        const int across =
            from[1 - major] + static_cast<int>(std::lround(rise * (along - from[major]) / run));
        if (across >= 0 && across <= 1023) {
            points.insert(major == 0 ? std::pair(along, across) : std::pair(across, along));
        }
    }
}

}  // namespace

TEST(CDrivers, AKeyPrintsItselfAndReturnStartsANewLine) {
    TemporaryFolder folder;
    const std::string source = folder.write("a.c", R"(#include <stdio.h>
        int main(void) { int key = getchar(); int end = getchar(); printf("%d %d\n", key, end); })");
    ASSERT_EQ(run_sprocket({"cc", "--cpu", "pdp15", source, "-o", folder.path("a.tape")}).status, 0);
    EXPECT_EQ(Pdp15Commands::run({"--load", folder.path("a.tape")}, "A\n").output, "A\n65 10\n");
}

TEST(CDrivers, ATapeIsCopiedToItsEnd) {
    DriverProgram program(
        "int main(void) { for (int c; (c = read_frame()) != END_OF_TAPE;) punch_frame(c); }");
    const Bytes frames{0, 0377, 0200, 1, 0};
    program.mount_tape(frames);
    program.run_to_halt();
    EXPECT_EQ(program.part<TapePunch>("punch").punched(), frames);
}

TEST(CDrivers, SwitchZeroIsTheLeftmost) {
    DriverProgram program(
        R"(int main(void) { printf("%o %o", data_switches(), data_switches() & DATA_SWITCH(0)); })");
    program.obey("set DS=400017");
    program.run_to_halt();
    EXPECT_EQ(program.printed, "400017 400000");
}

TEST(CDrivers, ABlockIsCopiedToAnotherPlatter) {
    DriverProgram program(R"(int words[DISK_BLOCK_WORDS + 1];
        int main(void) {
            printf("%d", disk_read(1, words) == DISK_DONE && words[DISK_BLOCK_WORDS] == 0);
            printf("%d", disk_read(4096, words) == DISK_ABSENT && disk_write(8192, words) == DISK_ABSENT);
            printf("%d", disk_write(-1, words) == DISK_ABSENT);
            printf("%d", disk_write(4095, words) == DISK_DONE);
        })");
    const std::vector<Word> words = patterned_words(1024);
    program.mount("disk", words);
    program.run_to_halt();
    EXPECT_EQ(program.printed, "1111");
    for (Address offset = 0; offset < 256; ++offset) {
        ASSERT_EQ(program.medium("disk").at(4095 * 256 + offset), words[256 + offset]);
        ASSERT_EQ(program.medium("disk").at(offset), words[offset]);
    }
}

TEST(CDrivers, ALockedDiskCanStillBeRead) {
    DriverProgram program(R"(int words[DISK_BLOCK_WORDS];
        int main(void) {
            printf("%d", disk_write(0, words) == DISK_WRITE_LOCKED);
            printf("%d", disk_read(0, words) == DISK_DONE && words[0] == 5);
        })");
    program.mount("disk", {5}, true);
    program.run_to_halt();
    EXPECT_EQ(program.printed, "11");
}

TEST(CDrivers, EachAbsentDeviceCostsOneWait) {
    DriverProgram program(R"(int words[DISK_BLOCK_WORDS];
        int main(void) {
            for (int round = 0; round < 3; ++round) {
                tube_line(0, 0, 100, 50); tube_point(1, 1); tube_erase(); tube_text(0, 0, "A");
                punch_frame(1);
                printf("%d", read_frame() == END_OF_TAPE);
            }
            printf("%d", disk_read(0, words) == DISK_ABSENT);
        })",
                          {"display.at=cpu.io 0o45-0o47", "reader.at=cpu.io 0o41", "punch.at=cpu.io 0o42",
                           "disk.at=cpu.io 0o50-0o52"});
    EXPECT_LT(program.run_to_halt(), 4 * 2500ms);
    EXPECT_EQ(program.printed, "1111");
}

TEST(CDrivers, AnEraseIsWaitedForAndPointsOffTheFaceAreLeftOut) {
    DriverProgram program(R"(int main(void) {
        tube_point(9, 9); tube_erase();
        tube_point(0, 1023); tube_point(1023, 0);
        tube_point(1024, 5); tube_point(5, 1024); tube_point(-1, 5); tube_point(5, -1);
    })");
    program.run_to_halt();
    EXPECT_THAT(program.stored_points(), ElementsAre(std::pair(0, 1023), std::pair(1023, 0)));
}

TEST(CDrivers, ALineHasTheNearestPointsWhereverItsEndsAre) {
    std::vector<std::array<int, 4>> lines{{7, 7, 7, 7},
                                          {-131072, -131072, 131071, 131071},
                                          {131071, 3, -131072, 900},
                                          {0, 1023, 1023, 1023},
                                          {1023, 500, 1023, -1},
                                          {-5, 40, 0, 40},
                                          {1024, 50, 2000, 50},
                                          {-9, 60, -1, 60},
                                          {20, 0, 24, 2}};
    std::mt19937 random(1);
    for (const int reach : {30, 500, 1500, 130'000}) {
        const auto offset = [&] { return static_cast<int>(random() % (2 * reach)) - reach; };
        for (int count = 0; count < 10; ++count) {
            const std::array away{offset(), offset()};
            lines.push_back({512 + away[0], 512 + away[1], 512 - away[0] + offset() % 500,
                             512 - away[1] + offset() % 500});
        }
    }
    std::string calls;
    TubePoints expected;
    for (const auto& [from_x, from_y, to_x, to_y] : lines) {
        calls += fmt::format("tube_line({}, {}, {}, {});\n", from_x, from_y, to_x, to_y);
        add_ideal_line(expected, {from_x, from_y}, {to_x, to_y});
    }
    DriverProgram program("int main(void) {" + calls + "}");
    program.run_to_halt();
    EXPECT_EQ(program.stored_points(), expected);
}

TEST(CDrivers, TheCharactersAllDifferAndKeepToTheirCells) {
    constexpr int pitch = 12;
    DriverProgram program(R"(int main(void) {
        for (int code = 0; code < 64; ++code) tube_character(code * TUBE_CHARACTER_WIDTH, 100, ' ' + code);
        tube_text(64 * TUBE_CHARACTER_WIDTH, 100, "a\n~z");
    })");
    program.run_to_halt();
    std::array<TubePoints, 68> cells;
    for (const auto& [x, y] : program.stored_points()) {
        ASSERT_TRUE(x % pitch <= 8 && y >= 97 && y <= 118) << x << ", " << y;
        cells.at(x / pitch).emplace(x % pitch, y);
    }
    EXPECT_EQ(std::set(cells.begin(), cells.begin() + 64).size(), 64);
    EXPECT_THAT(std::span(cells).subspan(64),
                ElementsAre(cells['A' - ' '], IsEmpty(), IsEmpty(), cells['Z' - ' ']));
    TubePoints letter_l;
    add_ideal_line(letter_l, {0, 118}, {0, 100});
    add_ideal_line(letter_l, {0, 100}, {8, 100});
    EXPECT_EQ(cells['L' - ' '], letter_l);
}

}  // namespace sprocket::test
