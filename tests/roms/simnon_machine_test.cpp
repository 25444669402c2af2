// SIMNON on the emulated PDP-15, worked through its teletype.

#include <cmath>
#include <numbers>
#include <set>

#include "machines/catalogue.hpp"
#include "tests/support/pdp15.hpp"
#include "tests/support/simnon.hpp"

namespace sprocket::test {
namespace {

const std::string root_equation = "DX1=EXP(2+2*X1^(-2))-X1^2\nX1:2";
const std::string root_run = "SIMU 0 2.5 100 1E-6\n" + disp;
constexpr std::string_view root_line = "X1 0.303089E+01";

const std::string piecewise_system =
    "OMR1=(X2+A*X1)*(X2-X1/A) > 0\n"
    "DX1=IF OMR1 THEN -X1+A*X2 ELSE -X1\n"
    "DX2=IF OMR1 THEN -X2 ELSE -A*X1-X2\n"
    "A:3.03089\nX1:0.75";

/// The program is put straight into memory, which saves reading its tape.
struct Simnon : Pdp15Commands {
    Simnon() { folder.write("simnon.tape.sym", built_in_symbols(program.tape).value().bytes); }

    Outcome start(std::string_view input, std::vector<std::string> options = {}) {
        options.insert(options.end(), {"--headless", "--load", tape});
        Outcome outcome = run(options, input);
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return outcome;
    }
    std::string type(std::string_view input, const std::vector<std::string>& options = {}) {
        return start(input, options).output;
    }
    /// Types `input` while the debugger obeys `script`.
    Outcome debug(std::string_view input, std::string_view script) {
        return start("", {"--type", folder.write("keys", input), "--script", folder.write("script", script)});
    }
    static std::string example(std::string_view name) { return decode_text(built_in_example(name).keys); }

    const BuiltInProgram& program = built_in_program("simnon");
    std::string tape = folder.write("simnon.tape", program.tape.bytes);
};

/// What each DISP printed.
std::vector<std::map<std::string, double>> displays_in(std::string_view printed) {
    constexpr std::string_view heading = "PRESENT VALUE";
    std::vector<std::map<std::string, double>> displays;
    for (std::size_t start = printed.find(heading); start != std::string_view::npos;) {
        const std::size_t next = printed.find(heading, start + 1);
        displays.push_back(values_in(printed.substr(start, next - start)));
        start = next;
    }
    return displays;
}

double radius_of(const std::map<std::string, double>& values) {
    return std::hypot(values.at("X1"), values.at("X2"));
}

}  // namespace

TEST_F(Simnon, ItBootsByDefaultAndFindsTheRootOfExample2) {
    const Outcome outcome = run_sprocket({"run", "pdp15", "--headless", "--example", "root"});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_THAT(outcome.output, AllOf(HasSubstr("SIMNON V1A"), HasSubstr(root_line)));
}

// SIMH has no display, and gives a key every so many instructions, whether or not the last was taken. So each
// line waits behind control characters, which SIMNON ignores.
TEST_F(Simnon, ItsTapeRunsOnSimh) {
    const std::string exported = folder.path("exported.tape");
    ASSERT_EQ(run_sprocket({"media", "export", "simnon", exported}).status, 0);
    const std::string input = described(root_equation) + "SIMU 0 2.5 100 1E-6\nECHO ON\nDISP\nSTOP\n";
    std::string keys(600, '\x01');
    for (const std::string_view line : lines_of(input)) {
        keys += fmt::format("{}\r{}", line, std::string(400, '\x01'));
    }
    const std::string commands = fmt::format(
        "set cpu 32k\ndeposit tti time 10000\nattach ptr {}\ndeposit asw 17720\nboot ptr\nexit\n", exported);
    EXPECT_THAT(run_program({"timeout", "60", "pdp15", folder.write("simh.ini", commands)}, keys).output,
                AllOf(HasSubstr(root_line), HasSubstr("STOP 000000")));
}

TEST_F(Simnon, ItMakesTheCodeWordsOfExample6) {
    std::string script = "wait \"STOP 000000\"\n";
    int index = 0;
    for (const int word : {18001, 17002, 17299, 17003, 17298, 7000, 9000,  7000, 17297, 8000,
                           16000, 18491, 17001, 17501, 17299, 5000, 17004, 2000, 13023, 17300,
                           22001, 14028, 17296, 17502, 22004, 7000, 23002, 7000, 16000, 0}) {
        script += fmt::format("assert [_rpn+{}.] == {}.\n", ++index, word);
    }
    debug("SYSTT\nA=B+2*(C+1)-3\nDX1=A+(IF X1>2 AND BOOL THEN SIN(T) ELSE FCN2(5+SQRT(X2)))\n*CLOSE\nSTOP\n",
          script);
}

// In the second run, X3 gains what X1 does above it, and so follows its greatest value.
TEST_F(Simnon, TheTriodeReachesItsLimitCycle) {
    const std::string triode =
        "G=IF ABS(X1) < LIM THEN 2-X1*X1 ELSE 0\nDX1=X2\nDX2=-X1-EPS*(1-G)*X2\nLIM:1.414\nEPS:1";
    const auto displays = displays_in(
        type(described(triode) + "CX0 X1:0.25\nSIMU 0 25 100 1E-3\n" + disp +
             described(triode + "\nDX3=IF X1>X3 AND X2>0 THEN X2 ELSE 0\nX1:0.25") + "SIMU,,,1E-4\n" + disp));
    ASSERT_EQ(displays.size(), 2);
    EXPECT_NEAR(displays[0].at("X1"), 2.229, 0.002);
    EXPECT_NEAR(displays[0].at("X2"), 0.716, 0.004);
    EXPECT_NEAR(displays[1].at("X3"), 2.32, 0.005);
}

TEST_F(Simnon, ThePiecewiseLinearSystemMakes22AndAHalfWindings) {
    const auto displays = displays_in(
        type(described(piecewise_system) + "SIMU 0 100 1000 1E-3\n" + disp + "SIMU 0 4.43 50\n" + disp));
    ASSERT_EQ(displays.size(), 2);
    const auto turn_of = [](const std::map<std::string, double>& values) {
        return std::atan2(-values.at("X2"), values.at("X1")) / (2 * std::numbers::pi);
    };
    // A winding takes 100 / 22.58, which settles the whole ones.
    EXPECT_NEAR(turn_of(displays[1]), 0, 0.01);
    EXPECT_NEAR(23 + turn_of(displays[0]), 22.58, 0.02);
    EXPECT_NEAR(radius_of(displays[0]), 0.72, 0.05);
}

TEST_F(Simnon, ThePiecewiseLinearSystemDecaysBelowTheRootAndGrowsAboveIt) {
    const auto displays = displays_in(type(described(piecewise_system) + "CPAR A:2.8\nSIMU 0 15 100\n" +
                                           disp + "CPAR A:3.2\nSIMU\n" + disp));
    ASSERT_EQ(displays.size(), 2);
    EXPECT_LT(radius_of(displays[0]), 0.75 / 2);
    EXPECT_GT(radius_of(displays[1]), 0.75 * 1.5);
}

// A cube within a cube has 16 corners, at each of which 4 edges meet.
TEST_F(Simnon, TheTablesOfExample3MakeTheWireFigure) {
    std::string input = example("wire-figure");
    input.resize(input.find("*END"));
    constexpr int strokes = 34;
    for (int time = 0; time <= strokes; ++time) {
        input += fmt::format("P{0}=FCN1({0})*100+FCN2({0})\n", time);
    }
    const auto values = values_in(type(input + "*END\nCOMPU 0 0 1\n" + disp));
    using Corner = std::pair<int, int>;
    const auto corner_at = [&values](int time) {
        const int both = static_cast<int>(values.at(fmt::format("P{}", time)));
        return Corner(both / 100, both % 100);
    };
    std::map<Corner, std::set<Corner>> neighbours;
    for (int time = 0; time < strokes; ++time) {
        neighbours[corner_at(time)].insert(corner_at(time + 1));
        neighbours[corner_at(time + 1)].insert(corner_at(time));
    }
    EXPECT_THAT(neighbours,
                AllOf(testing::SizeIs(16), testing::Each(testing::Pair(testing::_, testing::SizeIs(4)))));
    EXPECT_THAT(neighbours[Corner(0, 0)],
                ElementsAre(Corner(0, 40), Corner(14, 8), Corner(18, 16), Corner(40, 0)));
}

TEST_F(Simnon, Example4GetsTheReportsErrorsAndMessages) {
    const std::string printed = type(example("errors") + "STOP\n");
    std::vector<int> errors;
    std::vector<std::string_view> messages;
    for (const std::string_view line : lines_of(printed)) {
        if (line.starts_with("ERR")) {
            errors.push_back(std::stoi(std::string(line.substr(3))));
        } else if (line.find_first_not_of(' ') == 2) {
            messages.push_back(line.substr(2));
        }
    }
    EXPECT_THAT(errors, ElementsAre(1, 3, 5, 70, 9, 10, 10, 10, 35, 36, 72, 74, 76, 96, 97, 98));
    EXPECT_THAT(messages,
                ElementsAre("PAR", "DX  2", "FCN  1", "AFTER DISP SHOULD FOLLOW <COMMENT>",
                            "INDEX OF <STATE VARIABLE> SHOULD BE IN RANGE 1 - 2", "NOT <PARAMETER>: F",
                            "NEVER DEFINED: A", "<MAXIMUM VALUE> SHOULD BE GREATER THAN <MINIMUM VALUE>",
                            "<NUMBER OF INTERVALS> SHOULD BE POSITIVE <INTEGER>",
                            "NOT CORRECT CONT/MARK/EVERY/<UPPER ERROR BOUND>",
                            "AFTER STOP SHOULD FOLLOW <COMMENT>", "ILLEGAL COMMAND"));
    EXPECT_THAT(printed, HasSubstr("     A=ATAN(X,Y)\nERR35        ^\n"));
    EXPECT_THAT(printed, EndsWith("STOP 000000\n"));
}

// Lotka and Volterra's equations keep this quantity constant.
TEST_F(Simnon, PredatorAndPreyStayOnTheirOrbit) {
    const auto constant = [](double hares, double lynxes) {
        return 0.026 * hares - 0.84 * std::log(hares) + 0.028 * lynxes - 0.55 * std::log(lynxes);
    };
    const auto values = values_in(type(example("predator")));
    EXPECT_NEAR(constant(values.at("HARES"), values.at("LYNX")), constant(30, 4), 1e-4);
}

// The expected values are from Runge-Kutta in double precision, with a step of 0.00001.
TEST_F(Simnon, LorenzsSystemFollowsAFineRun) {
    const std::string input = example("lorenz");
    const auto values = values_in(type(input.substr(0, input.find("PLOT"))));
    EXPECT_NEAR(values.at("X1"), 5.5237, 0.005);
    EXPECT_NEAR(values.at("X3"), 13.5835, 0.005);
}

TEST_F(Simnon, ARunThatCannotGoOnSaysWhyAndKeepsTheDescription) {
    const std::vector<std::array<std::string, 3>> cases{
        {"DX1=K*X1\nX1:1E70", "SIMU 0 20", "OVERFLOW AT T = 0.1"},
        {"DX1=K*X1*X1\nX1:1", "SIMU 0 2 10", "STEP TOO SMALL AT T = 0."},
        {"DX1=K/T", "SIMU 0 1", "DIVISION BY ZERO AT T = 0.000000E+00"},
        {"A=SQRT(K-T)", "COMPU 0 3 3", "ILLEGAL <ARGUMENT> AT T = 0.200000E+01"},
        {"A=K", "SIMU 1E77", "<START VALUE> HAS TOO MANY DIGITS"},
    };
    for (const auto& [lines, command, message] : cases) {
        const std::string printed =
            type(fmt::format("{}{}\nCPAR K:2\nCOMPU 1 1 1\n{}", described(lines + "\nK:1"), command, disp));
        EXPECT_THAT(printed, HasSubstr(fmt::format(">{}\n  {}", command, message)));
        EXPECT_THAT(printed, HasSubstr("COMPU 1 1 1\n>"));
        EXPECT_EQ(values_in(printed).at("K"), 2);
    }
}

TEST_F(Simnon, AFullTableRefusesOnlyTheLine) {
    std::string lines = "*FCN1\n";
    for (int pair = 1; pair <= 149; ++pair) {
        lines += fmt::format("{} 7\n", pair);
    }
    EXPECT_EQ(
        values_in(type(described(lines + "150 9\n*FIN\nA=FCN1(T)") + "COMPU 150 150 1\n" + disp)).at("A"), 7);
}

TEST_F(Simnon, ABreakpointOnALineOfTheIntegratorShowsItsVariables) {
    const std::string source = decode_text(built_in_source("simnon/integrator.c").value());
    const auto line =
        std::ranges::count(source.substr(0, source.find("mismatch[index] = difference")), '\n') + 1;
    const Outcome outcome = debug(
        described("DX1=2") + "SIMU 0 8 16\n",
        fmt::format("break integrator.c:{}\ncontinue\nprint step\nprint end_time\nprint state[0]", line));
    // Runge-Kutta has made three steps.
    EXPECT_THAT(outcome.errors, AllOf(HasSubstr("in try_hamming"), HasSubstr("step = 0.5\n"),
                                      HasSubstr("end_time = 2.0\n"), HasSubstr("state[0] = 3.0\n")));
}

TEST_F(Simnon, RuboutControlUAndAltModeEditALine) {
    const Outcome outcome = debug("", R"(type "SIMU\x15STOPPP\x7f\x7f\x1b"
                                         wait "STOP 000000")");
    EXPECT_THAT(outcome.output, HasSubstr("@\n>STOPPP\\\\\n"));
}

TEST_F(Simnon, Switch0PausesARunAndSwitch1ThenEndsIt) {
    const auto end_after = [this](std::string_view pause) {
        const std::string script = fmt::format(
            "wait \"1E4 1E4\"\nswitches 200000\nrun 1\n{}switches 0\nrun 1\nswitches 600000\nwait \"ECHO "
            "OFF\"",
            pause);
        const std::string printed = debug(described("DX1=1") + "SIMU 0 1E4 1E4\n" + disp, script).output;
        EXPECT_THAT(printed, HasSubstr("INTERRUPTED AT T = "));
        const auto values = values_in(printed);
        EXPECT_NEAR(values.at("X1"), values.at("T"), 0.01);
        return values.at("T");
    };
    const double unpaused = end_after("");
    EXPECT_THAT(unpaused, AllOf(testing::Gt(50), testing::Lt(1e4)));
    EXPECT_NEAR(end_after("switches 400000\nrun 2\n"), unpaused, 2);
}

TEST_F(Simnon, ADescriptionIsKeptOnTheDiskAsVersion1) {
    const std::vector<std::string> disk{"--disk", folder.path("a.rf")};
    type("SYSTT 2A\n" + root_equation + "\n*END\n", disk);
    EXPECT_TRUE(to_bytes(folder.read("a.rf")) ==
                read_file(project_path("tests/fixtures/simnon-v1.rf")).bytes);
    EXPECT_THAT(type("SYSDK 2A\n" + root_run, disk), HasSubstr(root_line));
}

TEST_F(Simnon, ALockedDiskIsReadButNotWritten) {
    const std::string image =
        folder.write("a.rf", read_file(project_path("tests/fixtures/simnon-v1.rf")).bytes);
    std::filesystem::permissions(image, std::filesystem::perms::owner_read);
    const std::string printed =
        type("SYSTT 2A\nP:3\n*END\n" + disp + "SYSDK 2A\n" + root_run, {"--disk", image});
    EXPECT_THAT(printed, AllOf(HasSubstr("2A.NON NOT SAVED: THE DISK IS WRITE-LOCKED"),
                               HasSubstr("P 0.300000E+01"), HasSubstr(root_line)));
}

TEST_F(Simnon, AnotherSystemsDiskIsLeftAlone) {
    const Bytes contents = drive_image_of(patterned_words(1000));
    EXPECT_THAT(type("SYSTT A\n*END\n", {"--disk", folder.write("a.rf", contents)}),
                HasSubstr("A.NON NOT SAVED: THE DISK BELONGS TO ANOTHER SYSTEM"));
    EXPECT_TRUE(to_bytes(folder.read("a.rf")) == contents);
}

TEST_F(Simnon, ItRunsWithNoDisk) {
    const std::string whole = decode_text(built_in_machine("pdp15"));
    std::string machine;
    for (const std::string_view line : lines_of(whole)) {
        if (!line.starts_with("disk ") && line.find("\"disk.") == std::string_view::npos) {
            machine += std::string(line) + "\n";
        }
    }
    const Outcome outcome =
        run_sprocket({"run", folder.write("a.toml", machine), "--headless", "--bare", "--load", tape},
                     "SYSTT A\nP:3\n*END\n" + disp);
    EXPECT_THAT(outcome.output,
                AllOf(HasSubstr("A.NON NOT SAVED: THERE IS NO DISK"), HasSubstr("P 0.300000E+01")))
        << outcome.errors;
}

}  // namespace sprocket::test
