// SIMNON's commands, integrator and graphs, built with the host's compiler.

#include <cmath>
#include <sstream>

#include "machines/catalogue.hpp"
#include "tests/support/simnon.hpp"

namespace sprocket::test {
namespace {

const std::string decay = described("DX1=-K*X1\nX1:1\nK:1\nV=2*X1");

std::map<std::string, double> values_after(const std::string& input) {
    return values_in(run_host_simnon(input + disp).output);
}

/// The tube, since it was last erased.
struct TubeRecord {
    explicit TubeRecord(const std::string& input) {
        std::istringstream record(run_host_simnon(input, {"SIMNON_TUBE=1"}).errors);
        for (std::string kind; record >> kind;) {
            std::array<int, 4> ends{};
            if (kind == "erase") {
                lines.clear();
                texts.clear();
            } else if (kind == "line") {
                record >> ends[0] >> ends[1] >> ends[2] >> ends[3];
                lines.push_back(ends);
            } else {
                record >> ends[0] >> ends[1];
                record.ignore();
                std::getline(record, texts.emplace_back());
            }
        }
    }

    std::vector<std::array<int, 4>> lines;
    std::vector<std::string> texts;
};

/// The lines that `run` adds to the axes.
std::vector<std::array<int, 4>> curves_of(const std::string& preparation, const std::string& run) {
    const auto lines = TubeRecord(preparation + run).lines;
    return {lines.begin() + std::ssize(TubeRecord(preparation).lines), lines.end()};
}

}  // namespace

TEST(SimnonCommands, AWrongCommandSaysWhyAndChangesNothing) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"SYSTT TOOLONG", "<FILENAME> SHOULD BE 1 - 5 <LETTER>/<DIGIT>:S"},
        {"SYSTT A.NON", "AFTER <FILENAME> SHOULD FOLLOW <COMMENT>"},
        {"SYSDK", "<FILENAME> SHOULD BE 1 - 5 <LETTER>/<DIGIT>:S"},
        {"SYSDK A", "A.NON NOT READ: THERE IS NO DISK"},
        {"CX0 K:2", "AFTER CX0 SHOULD FOLLOW <STATE VARIABLE>"},
        {"CX0 X0:2", "INDEX OF <STATE VARIABLE> SHOULD BE IN RANGE 1 - 1"},
        {"CX0 X1=2", "AFTER <IDENTIFIER> SHOULD FOLLOW :"},
        {"CX0 X1:2,5", "AFTER <NUMBER> SHOULD FOLLOW <COMMENT>"},
        {"CPAR K:", "THE VALUE SHOULD BE <NUMBER>"},
        {"CPAR K:1E999", "THE VALUE HAS TOO MANY DIGITS"},
        {"CPAR X1:2", "NOT <PARAMETER>: X1"},
        {"CPAR Q:2", "NEVER DEFINED: Q"},
        {"PLOT T X1", "AFTER FIRST <IDENTIFIER> SHOULD FOLLOW _"},
        {"PLOT T_", "<IDENTIFIER> IS MISSING"},
        {"PLOT T_X2", "NEVER DEFINED: X2"},
        {"PLOT T_SIN", "NOT <IDENTIFIER>: SIN"},
        {"PLOT T_KKKKKK", "<NAME> SHOULD HAVE AT MOST 5 CHARACTERS"},
        {"PLOT T_K K K K K K K K K K K", "AT MOST 10 <IDENTIFIER>:S SHOULD FOLLOW _"},
        {"AXIS 0 1", "AFTER AXIS SHOULD FOLLOW H/V/<COMMENT>"},
        {"AXIS V 0", "<MAXIMUM VALUE> SHOULD BE <NUMBER>"},
        {"AXIS V 1 1.000001", "THE RANGE IS TOO NARROW OR TOO WIDE"},
        {"AXIS V -3E38 3E38", "THE RANGE IS TOO NARROW OR TOO WIDE"},
        {"COMPU 0 5 10 EVERY", "NOT CORRECT MARK"},
        {"SIMU 0 5 1E-3", "<NUMBER OF INTERVALS> SHOULD BE POSITIVE <INTEGER>"},
        {"SIMU 0 5 200000", "<NUMBER OF INTERVALS> SHOULD BE AT MOST 100000"},
        {"SIMU 0 5 10 0", "NOT CORRECT CONT/MARK/EVERY/<UPPER ERROR BOUND>"},
        {"SIMU 0 *", "<STOP VALUE> SHOULD BE <NUMBER>"},
        {"ECHO", "AFTER ECHO SHOULD FOLLOW ON/OFF"},
        {"SYSTTT", "ILLEGAL COMMAND"},
        {"CPAR K:2" + std::string(73, ' '), "LINE IGNORED: MORE THAN 80 CHARACTERS"},
    };
    const std::string start = decay + "SIMU 0 1\n";
    const auto expected = values_after(start + "SIMU\n");
    for (const auto& [command, message] : cases) {
        const std::string printed =
            run_host_simnon(fmt::format("{}{}\nSIMU\n{}", start, command, disp)).output;
        EXPECT_THAT(printed, HasSubstr(">  " + message + "\n")) << command;
        EXPECT_EQ(values_in(printed), expected) << command;
    }
}

TEST(SimnonCommands, OnlyADescriptionThatEndedWithEndRuns) {
    for (const char* input : {"SIMU\n", "SYSTT\nA=B\n*CLOSE\nCOMPU\n", "SYSTT\n*FCN1\n*CLOSE\nSIMU\n"}) {
        EXPECT_THAT(run_host_simnon(input).output, EndsWith(">  NO EXECUTABLE <SYSTEM DESCRIPTION>\n>"));
    }
}

TEST(SimnonCommands, ACommaRepeatsTheCommandWordOrKeepsAValue) {
    EXPECT_THAT(run_host_simnon(",\n").output, EndsWith(">  ILLEGAL COMMAND\n>"));
    const auto values = values_after(decay + "CPAR K:5\n\" A COMMENT\n\n,K:2\nSIMU 1 9 10 1E-6\n,,2\n");
    EXPECT_EQ(values.at("T"), 2);
    EXPECT_NEAR(values.at("X1"), std::exp(-2), 2e-6);
}

TEST(SimnonCommands, ContGoesOnFromTheLastStateOnce) {
    const std::string twice = decay + "SIMU 0 1\nSIMU,,,CONT\n";
    EXPECT_NEAR(values_after(twice).at("X1"), std::exp(-2), 1e-4);
    EXPECT_NEAR(values_after(twice + "SIMU\n").at("X1"), std::exp(-1), 1e-4);
}

TEST(SimnonCommands, AFullPageWaitsAndACommandTypedThereIsObeyed) {
    std::string parameters;
    for (int number = 1; number <= 100; ++number) {
        parameters += fmt::format("P{0}:{0}\n", number);
    }
    const std::string start = described(parameters) + "DISP\n";
    EXPECT_THAT(TubeRecord(start).texts, AllOf(testing::SizeIs(39), testing::Contains("P1 0.100000E+01")));
    EXPECT_THAT(TubeRecord(start + "\n").texts, testing::Contains("P50 0.500000E+02"));
    EXPECT_EQ(TubeRecord(start + "STOP\n").texts.back(), "P100 0.100000E+03");
    EXPECT_THAT(run_host_simnon(start + "STOP\n").output,
                EndsWith(">  RETURN TURNS THE PAGE >\nSTOP 000000\n"));
}

TEST(SimnonIntegrator, TheErrorFollowsTheBoundWhateverTheIntervals) {
    const std::string oscillator = described("DX1=X2\nDX2=-X1\nX1:1");
    for (const double bound : {1e-2, 1e-4, 1e-6}) {
        for (const int intervals : {1, 7, 100}) {
            const auto values =
                values_after(fmt::format("{}SIMU 0 10 {} {:E}\n", oscillator, intervals, bound));
            EXPECT_EQ(values.at("T"), 10);
            EXPECT_NEAR(values.at("X1"), std::cos(10), 5 * bound) << intervals;
        }
    }
}

TEST(SimnonIntegrator, TimeMayRunBackwardsOrStandStill) {
    EXPECT_NEAR(values_after(decay + "SIMU 0 -2\n").at("X1"), std::exp(2), 1e-4);
    EXPECT_EQ(values_after(decay + "SIMU 3 3\n").at("X1"), 1);
}

TEST(SimnonIntegrator, ItGetsPastAJumpAnywhereInAStep) {
    for (const double jump : {0.01, 0.3, 0.5, 0.55, 0.777, 0.999}) {
        const std::string system = described(fmt::format("DX1=IF T<{} THEN 1 ELSE 0", jump));
        for (const char* run : {"SIMU 0 1 1 1E-5\n", "SIMU 0 1 10 1E-5\n", "SIMU 0 1 10 1E-12\n"}) {
            EXPECT_NEAR(values_after(system + run).at("X1"), jump, 2e-5) << run;
        }
    }
}

TEST(SimnonIntegrator, ItSlidesAlongASwitchingLine) {
    EXPECT_NEAR(values_after(described("DX1=-SIGN(1,X1)\nX1:0.53") + "SIMU 0 2 10\n").at("X1"), 0, 1e-3);
}

TEST(SimnonIntegrator, TheStepGrowsAgainAfterAFastStart) {
    const std::string start = described("DX1=-X1^3\nX1:30") + "PLOT T_X1\nAXIS V 0 30\n";
    // The first steps are under 0.0001 long.
    EXPECT_THAT(curves_of(start, "SIMU 0 10 10 EVERY\n").size(), AllOf(testing::Gt(20), testing::Lt(200)));
    EXPECT_EQ(curves_of(start, "SIMU 0 10 10\n").size(), 10);
    EXPECT_NEAR(values_after(start + "SIMU 0 10 10\n").at("X1"), 1 / std::sqrt(20 + 1 / 900.0), 1e-3);
}

TEST(SimnonGraphs, AxesAreWidenedToRoundGraduations) {
    EXPECT_THAT(
        TubeRecord("AXIS H 0 25\n,V 1.9 3.1\n").texts,
        ElementsAre("0", "5", "10", "15", "20", "25", "1.8", "2", "2.2", "2.4", "2.6", "2.8", "3", "3.2"));
    EXPECT_THAT(TubeRecord("AXIS H -1E-9 2E-9\n").texts, testing::IsSupersetOf({"-1E-09", "0", "2E-09"}));
}

TEST(SimnonGraphs, ARunBringsTheAxesBackWithItsTitleAndNames) {
    EXPECT_THAT(TubeRecord(decay + "PLOT T_X1 V \" DECAY\nAXIS H 0 7\nDISP\nSIMU\n").texts,
                AllOf(testing::IsSupersetOf({"PLOT T_X1 V \" DECAY", "T", "X1", "V", "7"}),
                      Not(testing::Contains("<TIME>"))));
}

TEST(SimnonGraphs, LinesAreCutAtTheFrame) {
    const std::string start = described("Y=K*T+C\nK:2\nC:0") + "PLOT T_Y\nAXIS H -1 1\n";
    const auto whole = curves_of(start, "COMPU -0.5 0.5 1\n");
    ASSERT_EQ(whole.size(), 1);
    EXPECT_EQ(curves_of(start, "COMPU -30 70 1\n"), whole);
    EXPECT_THAT(curves_of(start, "CPAR C:3.1\nCOMPU -5 5 1\n"), IsEmpty());
    for (const auto& line : curves_of(start, "CPAR K:1E38\nCOMPU -1 2 1\n")) {
        EXPECT_EQ(line[1], whole[0][1]);
        EXPECT_EQ(line[3], whole[0][3]);
    }
}

TEST(SimnonGraphs, TheWireFigureIsDrawnIn34Strokes) {
    const std::string input = decode_text(built_in_example("wire-figure").keys);
    EXPECT_EQ(curves_of(input.substr(0, input.rfind("COMPU")), "COMPU\n").size(), 34);
}

TEST(SimnonGraphs, EveryTenthPointIsMarked) {
    constexpr int square = 4;
    // There are four on the curve, and one beside its name.
    EXPECT_EQ(curves_of(decay + "PLOT T_X1\nAXIS\n", "SIMU 0 3 30 MARK\n").size(), 30 + 5 * square);
}

}  // namespace sprocket::test
