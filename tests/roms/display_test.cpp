// SIMUPROG's graphs, as the oscilloscope shows them. Heights follow section 4.6 of the thesis.

#include <cmath>
#include <set>

#include "core/interrupter.hpp"
#include "devices/cmos_ram.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/linked_pair.hpp"

namespace sprocket::test {
namespace {

std::uint8_t height_of(const std::string& value, double scale) {
    return static_cast<std::uint8_t>(128 + std::trunc(127 * std::clamp(std::stod(value) / scale, -1.0, 1.0)));
}

std::vector<Spot> time_plot(const std::vector<Row>& table, std::size_t column, double scale) {
    std::vector<Spot> spots;
    spots.reserve(table.size());
    for (const Row& row : table) {
        spots.push_back({static_cast<std::uint8_t>(spots.size()), height_of(row[column], scale)});
    }
    return spots;
}

/// A sine, a cosine, a parabola that leaves the screen, and a line with a negative scale.
struct FourGraphs : LinkedPair {
    static constexpr std::array scales{1.5, 1.25, 100.0, -16.0};

    explicit FourGraphs(int steps = 255) : LinkedPair({"serial.baud=19200", "tty.baud=19200"}) {
        enter("S=S+C*DT\nC=C-S*DT\nT=T+DT\nP=T*T", {{"C", "1"}, {"DT", ".05"}});
        graph("S\nC\nP\nT", "1.5\n1.25\n100\n-16");
        tabulate("S\nC\nP\nT", steps);
    }

    std::vector<Row> run(std::string_view command = "RRUN") {
        printed = type(command);
        run_for(200ms);
        return table_in(printed);
    }

    void expect_drawn(const std::vector<Row>& table) const {
        ASSERT_GT(table.size(), 5);
        for (std::size_t column = 0; column < scales.size(); ++column) {
            EXPECT_GE(times_drawn(time_plot(table, column, scales[column])), 4) << column;
        }
    }

    /// While the run is under way.
    void reset_nascom_after(Time delay) {
        typist.type("RRUN", "test");
        while (run_for(10ms).find('.') == std::string::npos) {
        }
        run_for(delay);
        z80().reset(now());
    }

    std::string printed;
};

/// The starts of the first graph, which begins at zero.
std::vector<Time> frame_starts(const LinkedPair& pair) {
    std::vector<Time> starts;
    for (const Dwell& dwell : pair.points()) {
        if (dwell.spot.x == 0 && (starts.empty() || dwell.from - starts.back() > 22ms)) {
            starts.push_back(dwell.from);
        }
    }
    return starts;
}

}  // namespace

TEST(Graphs, FourOf256PointsEqualTheTableAtOver30FramesASecond) {
    FourGraphs pair;
    const std::vector<Row> table = pair.run();
    ASSERT_EQ(table.size(), 256);
    pair.expect_drawn(table);

    const std::vector<Dwell> points = pair.points();
    const Seconds span = points.back().from - points.front().from;
    EXPECT_GT(static_cast<double>(points.size()) / (4 * 256) / span.count(), 30);
}

TEST(Graphs, TheyKeepOver30FramesASecondWhileDataArrivesAtFullSpeed) {
    LinkedPair pair;
    pair.enter("T=T+DT", {{"DT", ".0001"}});
    pair.graph("T\nT\nT\nT", "1\n2\n3\n4");
    pair.type("STPS\nY\n30000");
    pair.typist.type("RUN", "test");
    pair.run_for(5s);
    const std::vector<Time> starts = frame_starts(pair);
    ASSERT_GE(starts.size(), 4);
    EXPECT_LT((starts.back() - starts.front()) / (starts.size() - 1), 33ms);
}

TEST(Graphs, ARunErasesTheLastAndALongOneShowsItsLast256Points) {
    FourGraphs pair(300);
    std::vector<Row> table = pair.run();
    table.erase(table.begin(), table.end() - 256);
    pair.expect_drawn(table);

    pair.type("STPS\nY\n9");
    pair.expect_drawn(pair.run("RUN"));
    EXPECT_THAT(pair.points().back().spot.x, testing::Le(9));
}

TEST(Graphs, GintPlotsEveryNthStep) {
    FourGraphs pair(100);
    pair.type("GINT\nY\n5\nTINT\nY\n5");
    pair.expect_drawn(pair.run());
}

TEST(Graphs, PPlotsTheFirstAgainstTheSecondWithAxesAndTGoesBack) {
    FourGraphs pair(100);
    const std::vector<Row> table = pair.run();
    std::vector<Spot> phase_plot;
    phase_plot.reserve(table.size());
    for (const Row& row : table) {
        phase_plot.push_back({height_of(row[1], 1.25), height_of(row[0], 1.5)});
    }
    pair.type_at_nascom("XP");
    EXPECT_GE(pair.times_drawn(phase_plot), 4);
    EXPECT_EQ(pair.times_drawn(time_plot(table, 0, 1.5)), 0);
    EXPECT_GE(pair.times_drawn({{128, 250}, {128, 248}, {128, 246}}), 4);
    EXPECT_GE(pair.times_drawn({{8, 128}, {6, 128}, {4, 128}}), 4);
    pair.type_at_nascom("T");
    pair.expect_drawn(table);
}

TEST(Graphs, AScaleOfZeroCountsAsOneAndAQuotientTooLargeIsLimited) {
    LinkedPair pair;
    pair.enter("X=H\nY=-B*B*B*B*B", {{"H", ".5"}, {"B", "8000000"}});
    pair.graph("X\nY", "\n.000000001");
    EXPECT_THAT(pair.type("STPS\nY\n2\nRUN"), HasSubstr("AFTER 2 STEPS"));
    EXPECT_GT(pair.times_drawn({{0, 128}, {1, 191}, {2, 191}}), 0);
    EXPECT_GT(pair.times_drawn({{0, 128}, {1, 1}, {2, 1}}), 0);
}

TEST(Graphs, TabdSendsTheTableToTheNascomsScreen) {
    LinkedPair pair;
    pair.enter("X=X+H\nY=X*X", {{"H", "1"}});
    pair.tabulate("X\nY\nH\nX", 20);
    EXPECT_THAT(pair.type("TABD\nY\nY\nRUN"), EndsWith("RUN\nAFTER 20 STEPS\nC >"));
    std::string screen;
    for (Address address = 0x800; address < 0xC00; ++address) {
        screen += static_cast<char>(pair.z80().spaces().front()->peek(address));
    }
    EXPECT_THAT(screen.substr(0x30A), StartsWith("20.0          400.0         1.0 "));
    EXPECT_THAT(screen.substr(0x34A), StartsWith("       20.0 "));
}

TEST(Graphs, EveryExampleForTheOscilloscopeDrawsAWholeGraph) {
    int count = 0;
    for (const Example& example : built_in_examples()) {
        if (std::ranges::count(example.machines, "gimini-nascom") == 0) {
            continue;
        }
        SCOPED_TRACE(example.name);
        ++count;
        LinkedPair pair(quick_lines);
        pair.machine.reader().mount(example.tape ? example.tape->bytes : Bytes{});
        EXPECT_THAT(pair.type(decode_text(example.keys)),
                    AllOf(EndsWith(" STEPS\nC >"), Not(HasSubstr("NO LINK"))));
        pair.run_for(100ms);
        std::set<int> columns;
        for (const Dwell& dwell : pair.points()) {
            columns.insert(dwell.spot.x);
        }
        EXPECT_EQ(columns.size(), 256);
    }
    EXPECT_GE(count, 10);
}

TEST(Graphs, FiguresOfTheSecondOrderSystemPeakWhereItsDampingSays) {
    // From -1, the first peak of y'' + y'/Q + y = 0 is exp(-pi/sqrt(4Q^2-1)). Euler's method at W*DT = 0.1
    // takes 0.1 from 1/Q.
    for (const auto& [name, q] : {std::pair{"damped", 1.0}, {"underdamped", 2.5}}) {
        LinkedPair pair({"serial.baud=19200", "tty.baud=19200"});
        pair.type(decode_text(built_in_example(name).keys));
        const double effective = 1 / (1 / q - 0.1);
        const double peak = std::exp(-std::acos(-1.0) / std::sqrt(4 * effective * effective - 1));
        const int highest =
            std::ranges::max(pair.points(), {}, [](const Dwell& each) { return each.spot.y; }).spot.y;
        EXPECT_NEAR(highest, 128 + 127 * peak, 3) << name;
    }
}

TEST(NascomReset, InMidRunTheGiminiFinishesWithoutGraphsAndE1000BringsThemBack) {
    FourGraphs pair(40);
    pair.reset_nascom_after(100ms);
    const std::string printed = pair.type("");
    EXPECT_THAT(printed, AllOf(HasSubstr("\nNO LINK, GRAPHS NOT DRAWN\n"), EndsWith("AFTER 40 STEPS\nC >")));
    pair.type_at_nascom("E1000\r");
    pair.expect_drawn(pair.run());
}

TEST(NascomReset, OneDuringTheInterruptLeavesThePioInServiceUntilTheProgramStarts) {
    FourGraphs pair(40);
    pair.typist.type("RRUN", "test");
    const Interrupter& pio = pair.part<Interrupter>("link_pio");
    while (pio.vectors_in_service().empty()) {
        pair.run_for(50us);
    }
    pair.z80().reset(pair.now());
    pair.type("");
    EXPECT_THAT(pio.vectors_in_service(), Not(IsEmpty()));
    pair.type_at_nascom("E1000\r");
    pair.expect_drawn(pair.run());
}

TEST(DisplayProgram, SurvivesARunawayThatFillsMemory) {
    FourGraphs pair(20);
    const CmosRam::Contents before = pair.part<CmosRam>("cmos").contents();
    // PUSH HL and JR back, until the stack has come all the way round to them.
    for (const auto& [address, byte] : {std::pair{0xC80, 0xE5}, {0xC81, 0x18}, {0xC82, 0xFD}}) {
        pair.z80().spaces().front()->deposit(address, byte);
    }
    for (const auto& [name, value] : {std::pair{"SP", 0x1900}, {"HL", 0x7676}, {"PC", 0xC80}}) {
        pair.z80().set_register_named(name, value);
    }
    pair.run_for(100ms);
    const CmosRam::Contents after = pair.part<CmosRam>("cmos").contents();
    EXPECT_EQ(after.cells[CmosRam::block_size], 0x76);
    EXPECT_TRUE(
        std::equal(before.cells.begin(), before.cells.begin() + CmosRam::block_size, after.cells.begin()));
    pair.z80().reset(pair.now());
    pair.type_at_nascom("E1000\r");
    pair.expect_drawn(pair.run());
}

}  // namespace sprocket::test
