#include <cstdlib>
#include <regex>

#include "core/names.hpp"
#include "tests/support/debugging.hpp"

namespace sprocket::test {
namespace {

/// A probe's file, as GTKWave's tools give it back from their own format.
class Waves {
public:
    Waves(const TemporaryFolder& folder, std::string_view name) {
        const std::string command =
            fmt::format("cd '{}' && vcd2fst {} waves.fst >log && fst2vcd waves.fst >back.vcd",
                        folder.root().string(), name);
        if (std::system(command.c_str()) != 0) {  // NOLINT(bugprone-command-processor): a pipeline of ours.
            throw Error("failed: {}", command);
        }
        const std::string text = folder.read("back.vcd");
        for (const std::string_view line : lines_of(text)) {
            read(split(line));
        }
    }

    [[nodiscard]] std::string at(const std::string& signal, Time time) const {
        return std::prev(changes.at(signal).upper_bound(time))->second;
    }

    /// By "part.name".
    std::map<std::string, std::map<Time, std::string>> changes;

private:
    void read(const std::vector<std::string_view>& words) {
        const char first = words.empty() ? ' ' : words[0].front();
        if (first == '$' && words[0] == "$scope") {
            scope_ = words[2];
        } else if (first == '$' && words[0] == "$var") {
            names_[std::string(words[3])] = fmt::format("{}.{}", scope_, words[4]);
        } else if (first == '#') {
            now_ = Time{*parse_digits(words[0].substr(1), 10)};
        } else if (!names_.empty() && (first == 'b' || first == 's')) {
            changes[names_.at(std::string(words[1]))][now_] = words[0].substr(1);
        } else if (!names_.empty() && (first == '0' || first == '1')) {
            changes[names_.at(std::string(words[0].substr(1)))][now_] = first;
        }
    }

    std::string scope_;
    std::map<std::string, std::string> names_;
    Time now_{};
};

/// Own cycles, inclusive cycles and calls.
std::vector<std::int64_t> row_of(const std::string& profile, std::string_view routine) {
    for (const std::string_view line : lines_of(profile)) {
        if (const std::vector<std::string_view> cells = split(line);
            cells.size() == 6 && cells[5] == routine) {
            return {*parse_digits(cells[0], 10), *parse_digits(cells[2], 10), *parse_digits(cells[4], 10)};
        }
    }
    return {};
}

}  // namespace

TEST(Probe, TheCp1600sPhasesMatchTheDataSheetForOneInstructionOfEachKind) {
    // After the fetch, BAR - DTB -, where - is NACT.
    const std::vector<std::pair<std::string, std::string>> kinds{
        {"CLRC", ""},
        {"INCR R1", "- -"},
        {"MOVR R1,R6", "- - -"},
        {"SLL R1", "- -"},
        {"SLL R1,2", "- - - -"},
        {"MVII 0500,R6", "BAR - DTB -"},
        {"MVI@ R1,R2", "BAR - DTB -"},
        {"SDBD", ""},
        {"MVI@ R4,R2", "BAR - DTB BAR - DTB"},
        {"MVI 0500,R2", "BAR - ADAR - DTB -"},
        {"PSHR R2", "BAR - DW DWS -"},
        {"PULR R2", "- - - BAR - DTB -"},
        {"MVO R2,0500", "BAR - ADAR - DW DWS -"},
        {"BC *", "BAR - DTB"},
        {"B *+2", "BAR - DTB - -"},
        {"J *+3", "BAR - DTB - BAR - DTB -"},
        {"SIN", "- - INTAK - DW DWS - IAB - - -"},  // On the GIMINI its pulse interrupts.
    };
    const std::map<std::string, std::string> status_codes{{"NACT", "000"}, {"ADAR", "001"}, {"IAB", "010"},
                                                          {"DTB", "011"},  {"BAR", "100"},  {"DW", "101"},
                                                          {"DWS", "110"},  {"INTAK", "111"}};
    std::string source = "\nstart:";
    for (const auto& [instruction, phases] : kinds) {
        source += fmt::format(" {}\n", instruction);
    }
    GiminiProgram gimini(source);
    const TemporaryFolder folder;
    gimini.obey(fmt::format("probe {} cpu\nstep {}\nprobe off", folder.path("a.vcd"), kinds.size()));

    const Waves waves(folder, "a.vcd");
    Time time{};
    for (const auto& [instruction, phases] : kinds) {
        const std::string all = "BAR - DTB - " + phases;
        for (const std::string_view written : split(all)) {
            const std::string phase(written == "-" ? "NACT" : written);
            EXPECT_EQ(waves.at("cpu.phase", time), phase) << instruction;
            EXPECT_EQ(waves.at("cpu.bdir_bc2_bc1", time), status_codes.at(phase)) << instruction;
            time += 400ns;
        }
    }
    EXPECT_EQ(time, gimini.timeline.now());
    EXPECT_EQ(std::stoi(waves.at("cpu.address", 0ns), nullptr, 2), 0100);
    EXPECT_EQ(std::stoi(waves.at("cpu.data", 800ns), nullptr, 2), 006);  // CLRC
}

TEST(Probe, ATeletypeFrameIsElevenBitsIn100Milliseconds) {
    Debugging gimini;
    const TemporaryFolder folder;
    gimini.obey(
        fmt::format("probe {} tty.printer tty.keyboard\nrun 0.05\nkey \"U\"\nkey \"U\"\nrun 0.3\nprobe off",
                    folder.path("a.vcd")));
    const Waves waves(folder, "a.vcd");
    const auto frame_from = [&](const std::string& signal, Time start) {
        std::string bits;
        for (int bit = 0; bit < 11; ++bit) {
            bits += waves.at(signal, start + Time{100ms} * (2 * bit + 1) / 22);
        }
        return bits;
    };
    // The monitor prints "GI" as fast as it can, and notices the free line within a turn of its polling loop.
    const std::map<Time, std::string>& printer = waves.changes.at("tty.printer");
    const Time first = std::next(printer.begin())->first;
    const Time second = printer.upper_bound(first + 95ms)->first;
    EXPECT_EQ(frame_from("tty.printer", first),
              "0"
              "11100010"
              "11");
    EXPECT_EQ(frame_from("tty.printer", second),
              "0"
              "10010010"
              "11");
    EXPECT_THAT(second - first, AllOf(testing::Ge(100ms), testing::Lt(100'100us)));
    // 'U' changes level at each of its first eight bits, and the keyboard marks the next.
    EXPECT_EQ(frame_from("tty.keyboard", 50ms),
              "0"
              "10101011"
              "11");
    EXPECT_EQ(std::next(waves.changes.at("tty.keyboard").find(50ms), 7)->first, 50ms + Time{100ms} * 7 / 11);
}

TEST(Probe, TwoCpusShareOneTimeAxis) {
    RacingPair pair;
    const TemporaryFolder folder;
    pair.obey(fmt::format("probe {} left.bus right left_bell.q0\nrun 0.01\nprobe off", folder.path("a.vcd")));
    const Waves waves(folder, "a.vcd");
    EXPECT_EQ(waves.changes.at("left.odd_cycle").size(), 25000);   // 5 MHz, and two periods to a cycle.
    EXPECT_EQ(waves.changes.at("right.odd_cycle").size(), 17898);  // 3.579545 MHz.
    int rings = 0;
    for (const auto& [time, level] : waves.changes.at("left_bell.q0")) {
        if (level == "1") {
            ++rings;
            EXPECT_EQ(waves.at("right.phase", time), "DWS");
            EXPECT_EQ(std::stoi(waves.at("right.address", time), nullptr, 2), 0x2001);
        }
    }
    EXPECT_GT(rings, 0);
}

TEST(Probe, GoingBackWritesNoTimeTwice) {
    const TemporaryFolder folder;
    Debugging().obey(fmt::format("probe {} cpu tty\nrun 0.002\nprobe off", folder.path("a.vcd")));
    Debugging().obey(
        fmt::format("probe {} cpu tty\nrun 0.001\nrstep 20\nrun 0.001\nseek 0.0005\nrun 0.0015\nprobe off",
                    folder.path("b.vcd")));
    EXPECT_EQ(folder.read("a.vcd"), folder.read("b.vcd"));
}

TEST(Trace, HasALineForEachInstructionWithSymbolsAndChanges) {
    GiminiProgram gimini("\nstart: MVII 5,R1\n.loop: DECR R1\n B .loop");
    const TemporaryFolder folder;
    const std::string path = folder.path("my trace");
    gimini.obey(fmt::format("trace {}\nstep 2\nstep\nrstep\nstep", path));
    EXPECT_FALSE(std::filesystem::exists(path));
    EXPECT_THAT(gimini.answer("trace off"), EndsWith("has a trace of 4 instructions.\n"));
    const std::string text = std::regex_replace(folder.read("my trace"), std::regex(" +"), " ");
    EXPECT_THAT(lines_of(text),
                ElementsAre(StartsWith("#"), "0.000000000 cpu 000100 start MVII 5,R1 R1=000005",
                            "0.000003200 cpu 000102 start.loop DECR R1 R1=000004",
                            "0.000005600 cpu 000103 start.loop+1 B start.loop",
                            "# the machine was taken to 0.000005600 s", EndsWith("B start.loop")));
}

TEST(Profile, GivesOwnAndInclusiveCyclesAndTheLinesThatNeverRan) {
    GiminiProgram gimini(R"(
start:  JSR     R5,outer
        JSR     R5,outer
        HLT
outer:  PSHR    R5
        JSR     R5,leaf
        WORD    0
        PULR    R7
leaf:   INCR    R5
        JR      R5
unused: NOP
        JR      R5)");
    const std::string profile = gimini.answer("step 13\nprofile");
    constexpr int leaf = 6 + 7;
    constexpr int outer = 9 + 12 + 11;
    constexpr int start = 12 + 12 + 4;
    EXPECT_THAT(row_of(profile, "leaf"), ElementsAre(2 * leaf, 2 * leaf, 2));
    EXPECT_THAT(row_of(profile, "outer"), ElementsAre(2 * outer, 2 * (outer + leaf), 2));
    EXPECT_THAT(row_of(profile, "start"), ElementsAre(start, start + 2 * (outer + leaf), 0));
    EXPECT_THAT(profile, testing::ContainsRegex("test.asm +2 of 10 +11-12"));
    EXPECT_EQ(gimini.answer("profile lines test.asm"),
              "Lines of test.asm that never ran:\n   11  unused: NOP\n   12          JR      R5\n");
    EXPECT_THAT(gimini.answer("profile start\nprofile"), StartsWith("The profile starts here."));
}

TEST(Profile, CountsRecursionOnceAndDropsARoutineThatAnErrorExitAbandons) {
    GiminiProgram gimini(R"(
start:  MVII    2,R0
        JSR     R5,recurse
        JSR     R5,fails
again:  MVII    010000,R6
        JSR     R5,leaf
        HLT
recurse: PSHR   R5
        DECR    R0
        BZE     .out
        JSR     R5,recurse
.out:   PULR    R7
fails:  PSHR    R5
        JSR     R5,leaf
        B       again
leaf:   JR      R5)");
    const std::string profile = gimini.answer("continue\nprofile");
    constexpr int recursion = (9 + 6 + 7 + 12 + 11) + (9 + 6 + 9 + 11);
    EXPECT_THAT(row_of(profile, "recurse"), ElementsAre(recursion, recursion, 2));
    constexpr int until_the_next_call = 9 + 12 + 9 + 8 + 12;
    EXPECT_THAT(row_of(profile, "fails"), ElementsAre(until_the_next_call, until_the_next_call + 7, 1));
}

}  // namespace sprocket::test
