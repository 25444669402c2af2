// The results and the speeds that Haining's thesis reports.

#include <cmath>

#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

const std::string ab4_predictor =
    "YP=Y+DT*(C55*V-C59*V1+C37*V2-C9*V3)/C24\nVP=V-DT*(C55*Y-C59*Y1+C37*Y2-C9*Y3)/C24\n";
const std::string history = "Y3=Y2\nY2=Y1\nY1=Y\nV3=V2\nV2=V1\nV1=V\n";

/// y'' + y = 0.
const std::map<std::string, std::string> oscillator{
    {"Euler", "YP=Y+DT*V\nV=V-DT*Y\nY=YP"},
    {"RK-2", "YP=Y+DT*V/C2\nVP=V-DT*Y/C2\nY=Y+DT*VP\nV=V-DT*YP"},
    {"RK-4",
     "A1=V*DT\nB1=-Y*DT\nA2=(V+B1/C2)*DT\nB2=-(Y+A1/C2)*DT\nA3=(V+B2/C2)*DT\nB3=-(Y+A2/C2)*DT\n"
     "A4=(V+B3)*DT\nB4=-(Y+A3)*DT\nY=Y+(A1+C2*A2+C2*A3+A4)/C6\nV=V+(B1+C2*B2+C2*B3+B4)/C6"},
    {"AB-2", "YP=Y+DT*(C3*V-V1)/C2\nVP=V-DT*(C3*Y-Y1)/C2\nY1=Y\nV1=V\nY=YP\nV=VP"},
    {"AB-4", ab4_predictor + history + "Y=YP\nV=VP"},
    {"AM-4", ab4_predictor + "YC=Y+DT*(C9*VP+C19*V-C5*V1+V2)/C24\nVC=V-DT*(C9*YP+C19*Y-C5*Y1+Y2)/C24\n" +
                 history + "Y=YC\nV=VC"},
};

/// tau y' + y = x.
const std::map<std::string, std::string> first_order{
    {"Euler", "DY=(X-Y)/TAU\nY=Y+DY*DT\nT=T+DT"},
    {"RK-2", "K1=(X-Y)/TAU*DT\nK2=(X-Y-K1/C2)/TAU*DT\nY=Y+K2\nT=T+DT"},
    {"RK-3",
     "K1=(X-Y)/TAU*DT\nK2=(X-Y-K1/C2)/TAU*DT\nK3=(X-Y+K1-C2*K2)/TAU*DT\nY=Y+(K1+C4*K2+K3)/C6\nT=T+DT"},
    {"RK-4",
     "K1=(X-Y)/TAU*DT\nK2=(X-Y-K1/C2)/TAU*DT\nK3=(X-Y-K2/C2)/TAU*DT\nK4=(X-Y-K3)/TAU*DT\n"
     "Y=Y+(K1+C2*K2+C2*K3+K4)/C6\nT=T+DT"},
};

std::map<std::string, std::string> starting_values(const char* step) {
    std::map<std::string, std::string> values{{"DT", step}, {"Y", "1"}, {"X", "-1"}, {"TAU", "1.5"}};
    for (const int constant : {2, 3, 4, 5, 6, 9, 19, 24, 37, 55, 59}) {
        values[fmt::format("C{}", constant)] = std::to_string(constant);
    }
    for (const int back : {1, 2, 3}) {
        values[fmt::format("Y{}", back)] = fmt::format("{:.12f}", std::cos(back / 10.0));
        values[fmt::format("V{}", back)] = fmt::format("{:.12f}", std::sin(back / 10.0));
    }
    return values;
}

/// The largest error of Y over steps 5000 to 5050.
double long_term_error(const std::string& method) {
    Simuprog simuprog;
    simuprog.enter(oscillator.at(method), starting_values(".1"));
    simuprog.tabulate("Y", 5000, 5000);
    simuprog.type("RUN");
    simuprog.tabulate("Y", 50);
    const std::vector<Row> table = table_in(simuprog.type("RUN"));
    EXPECT_EQ(table.size(), 51);
    double largest = 0;
    double step = 5000;
    for (const Row& row : table) {
        largest = std::max(largest, std::abs(std::stod(row.at(0)) - std::cos(step++ / 10)));
    }
    return largest;
}

/// As Haining timed it, over 1000 steps with no printing; the dialogue's time is taken off.
double milliseconds_per_step(const std::string& equations, const char* step) {
    Simuprog simuprog;
    simuprog.enter(equations, starting_values(step));
    std::vector<Time> times;
    for (const int steps : {1000, 2000}) {
        simuprog.type(fmt::format("STPS\nY\n{}", steps));
        const Time start = simuprog.now();
        EXPECT_THAT(simuprog.type("RRUN"), HasSubstr(fmt::format("AFTER {} STEPS", steps)));
        times.push_back(simuprog.now() - start);
    }
    return std::chrono::duration<double, std::milli>(times[1] - times[0]).count() / 1000;
}

void check_times(const std::map<std::string, std::string>& problem, const char* step,
                 const std::map<std::string, double>& original) {
    for (const auto& [method, limit] : original) {
        const double time = milliseconds_per_step(problem.at(method), step);
        fmt::print("{:<5} {:5.1f} ms a step, against {}\n", method, time, limit);
        EXPECT_LE(time, limit) << method;
    }
}

}  // namespace

// The thesis prints 0.84, 0.018, 0.001 and 0.0007. The further digits are from a separate model of its
// arithmetic.
TEST(Figure5_15, RungeKutta2) {
    EXPECT_NEAR(long_term_error("RK-2"), 0.84106, 5e-6);
}

TEST(Figure5_15, AdamsBashforth4) {
    EXPECT_NEAR(long_term_error("AB-4"), 0.01778, 5e-6);
}

TEST(Figure5_15, AdamsMoulton4) {
    EXPECT_NEAR(long_term_error("AM-4"), 0.00105, 5e-6);
}

TEST(Figure5_15, RungeKutta4) {
    EXPECT_NEAR(long_term_error("RK-4"), 0.00070, 5e-6);
}

TEST(StepTimes, AreWithinFigure5_7ForTheFirstOrderProblem) {
    check_times(first_order, ".001", {{"Euler", 14}, {"RK-2", 30}, {"RK-3", 50}, {"RK-4", 62.5}});
}

TEST(StepTimes, AreWithinFigure5_14ForTheOscillator) {
    check_times(
        oscillator, ".01",
        {{"Euler", 17.3}, {"RK-2", 40.2}, {"RK-4", 91.5}, {"AB-2", 36.1}, {"AB-4", 69.8}, {"AM-4", 121.5}});
}

}  // namespace sprocket::test
