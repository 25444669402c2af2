// The extended edition's Runge-Kutta methods.

#include <cmath>

#include "tests/support/exact_real.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

struct Integrator : testing::Test, ExtendedSimuprog {
    void enter_oscillator(const std::string& step) { enter("Y'=V\nV'=-Y", {{"Y", "1"}, {"DT", step}}); }

    /// The distance of (Y, V) from the true solution at t = 10.
    double error_at_ten(const std::string& step) {
        enter_oscillator(step);
        const auto steps = static_cast<int>(std::lround(10 / std::stod(step)));
        tabulate("Y\nV", steps, steps);
        const Row last = table_in(type("RUN")).back();
        return std::hypot(std::stod(last.at(0)) - std::cos(10), std::stod(last.at(1)) + std::sin(10));
    }

    Row after_steps(std::string_view columns, int steps) {
        tabulate(columns, steps, steps);
        return table_in(type("RUN")).back();
    }
};

}  // namespace

TEST_F(Integrator, RungeKutta4MeetsFigure5_15) {
    enter_oscillator(".1");
    after_steps("Y", 5000);
    tabulate("Y", 50);
    double largest = 0;
    double step = 5000;
    for (const Row& row : table_in(type("RUN"))) {
        largest = std::max(largest, std::abs(std::stod(row.at(0)) - std::cos(step++ / 10)));
    }
    fmt::print("The largest error is {:.5f}\n", largest);
    EXPECT_EQ(step, 5051);
    EXPECT_LT(largest, 0.00075);
}

TEST_F(Integrator, HalvingTheStepShowsEachMethodsOrder) {
    for (const int order : {4, 2}) {
        type(fmt::format("METH\nY\nRK{}", order));
        const double ratio = error_at_ten(".4") / error_at_ten(".2");
        fmt::print("RK-{}: the error falls {:.2f} times\n", order, ratio);
        EXPECT_NEAR(std::log2(ratio), order, 0.1);
    }
}

TEST_F(Integrator, AStepsIncrementIsAddedOnce) {
    enter("S=Y*Y\nY'=1-S", {{"Y", "-.3"}, {"DT", ".3"}});
    const auto slope = [](Real y) { return 1_r - y * y; };
    const Real half = .3_r / 2_r;
    Real y = -.3_r;
    for (int step = 0; step < 7; ++step) {
        const Real k1 = slope(y);
        const Real k2 = slope(y + k1 * half);
        const Real k3 = slope(y + k2 * half);
        const Real k4 = slope(y + k3 * .3_r);
        y = y + (k1 + 2_r * k2 + 2_r * k3 + k4) / 6_r * .3_r;
    }
    EXPECT_EQ(after_steps("Y", 7).at(0), y.text());

    type("METH\nY\nRK2");
    y = y + slope(y + slope(y) * half) * .3_r;
    EXPECT_EQ(after_steps("Y", 1).at(0), y.text());
}

TEST_F(Integrator, WhatFollowsTheLastDerivativeSeesTheNewStates) {
    enter("T'=1\nY'=2*T\nZ=Y+T\nN=N+1", {{"DT", ".5"}});
    EXPECT_THAT(after_steps("T\nY\nZ\nN", 6), ElementsAre("3.0", "9.0", "12.0", "6.0"));
}

TEST_F(Integrator, CountersLimitsAndTheTapeActOnceInAStep) {
    enter("N=N+1\nU=%RDSI\nY=%IFT(Y>4)0\nY'=U", {{"DT", "1"}});
    type("SIM\nY\nY\nN");
    mount("2 3 1 7");
    EXPECT_THAT(after_steps("N\nY", 3), ElementsAre("3.0", "1.0"));
}

TEST_F(Integrator, ACounterCountsStepsHoweverItIsWritten) {
    for (const std::string step_counter : {"N=%IFT(T>100)0\nN=N+1", "%INC=N+1\nN=%INC", "M=N+1\nN=M"}) {
        enter(step_counter + "\nOLD=T\nT'=1", {{"DT", ".25"}});
        EXPECT_THAT(after_steps("N\nOLD\nT", 3), ElementsAre("3.0", "0.5", "0.75")) << step_counter;
    }
}

TEST_F(Integrator, ATrialValueDoesNotStopTheRun) {
    enter("%Q(X)=%IFT(X>.3)%STOP\nN=%Q(T)\nT'=1", {{"DT", ".25"}});
    EXPECT_THAT(type("RUN\nSIC\nN"),
                AllOf(HasSubstr("STOPPED AT %STOP IN EQN 1\n"), HasSubstr("\nT= 0.5\n")));
}

TEST_F(Integrator, ALimitOnAnAuxiliaryVariableActsAtEveryStage) {
    enter("A=Y+5\nA=%IFT(A>1)1\nY'=A", {{"DT", ".25"}});
    EXPECT_THAT(after_steps("Y", 4), ElementsAre("1.0"));
}

TEST_F(Integrator, ADerivativeCanBeReadAndIsZeroIfItsConditionFails) {
    enter("T'=1\nY'=%IFT(T<1.6)1\nZ'=2*Y'", {{"DT", ".75"}});
    EXPECT_THAT(after_steps("Y\nZ", 9),
                ElementsAre((1.5_r + 1_r / 6_r * .75_r).text(), (3_r + 2_r / 6_r * .75_r).text()));
}

TEST_F(Integrator, AnErrorInMidStepLeavesTheStatesAsTheStepFoundThem) {
    enter("T'=1\nY'=1/(1.5-T)", {{"DT", "1"}});
    EXPECT_THAT(type("RUN\nSIC\nN"),
                AllOf(HasSubstr("##ERROR: DIVISION BY ZERO AT / IN EQN 2\n"), HasSubstr("\nT= 1.0\n")));
    enter("X=1\nY'=1E38", {{"DT", "8"}, {"Y", "5"}});
    EXPECT_THAT(type("RUN\nSIC\nN"),
                AllOf(HasSubstr("##ERROR: OVERFLOW AT %RK IN EQN 2\n"), HasSubstr("\nY= 5.0\n")));
}

TEST_F(Integrator, ADerivativeBringsTheParameterDtWhichMustBeSet) {
    enter("Y'=-K*Y");
    EXPECT_THAT(type("SPAR\nN\nSIC\nN"),
                AllOf(HasSubstr("PARAM\nK= 0.0\nDT= 0.0\nNEW"), HasSubstr("COND.\nY= 0.0\nNEW")));
    EXPECT_EQ(type("RUN"), "RUN\n##ERROR: DT IS ZERO. SET IT WITH SDT\nC >");
}

TEST_F(Integrator, AThousandStatesFit) {
    std::string tape = "SIMUPROG MODEL 1\nVAR DT .5\nV0'=1\n";
    for (int number = 1; number < 1000; ++number) {
        tape += fmt::format("V{}'=V{}'+1\n", number, number - 1);
    }
    ASSERT_EQ(load(tape + "END"), "LOADED 1000 EQUATIONS");
    EXPECT_THAT(after_steps("V0\nV999", 2), ElementsAre("1.0", "1000.0"));
}

}  // namespace sprocket::test
