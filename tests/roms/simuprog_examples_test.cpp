// Each example has the prompts of its figure in the thesis, and a table that equals an exact model's.

#include <cmath>

#include "machines/catalogue.hpp"
#include "tests/support/exact_real.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

std::string run_example(std::string_view name) {
    const Example& example = built_in_example(name);
    Simuprog simuprog;
    if (example.tape) {
        simuprog.machine.reader().mount(example.tape->bytes);
    }
    return "C >" + simuprog.type(decode_text(example.keys));
}

std::vector<Row> model_table(int steps, int interval, const std::vector<const Real*>& columns,
                             const std::function<void(int)>& take_step) {
    std::vector<Row> rows;
    for (int step = 0; step <= steps; ++step) {
        if (step % interval == 0) {
            rows.emplace_back();
            for (const Real* column : columns) {
                rows.back().push_back(column->text());
            }
        }
        take_step(step);
    }
    return rows;
}

/// Figure 5.16, with W = 10.
struct SecondOrder {
    void step() {
        const Real acceleration = 10_r * 10_r * (x - y) - rate * 10_r / q;
        y = y + rate * .01_r;
        rate = rate + acceleration * .01_r;
        t = t + .01_r;
    }

    Real q;
    Real x{};
    Real y = -1_r;
    Real rate{};
    Real t{};
};

}  // namespace

TEST(Examples, SquaresIsFigure5_4) {
    EXPECT_EQ(
        run_example("squares"),
        "C >INEQ\nENTER EQN\n>X=X+ONE\n>Y=X*X\n>\n"
        "C >SPAR\nPRESENT PARAM\nONE= 0.0\nNEW Y/N?: Y\nONE= >1\n"
        "C >SIC\nPRESENT INITIAL COND.\nX= 0.0\nY= 0.0\nNEW Y/N?: N\n"
        "C >STAB\nPRESENT OUTPUT IS\nNEW Y/N?: Y\nTAB:>X\nTAB:>Y\nTAB:>\n"
        "C >STPS\nSTEP= 255\nNEW Y/N?: Y\nSTEP= >10\n"
        "C >TINT\nPRINT INTERVAL IS 1\nNEW Y/N?: N\n"
        "C >RUN\nX             Y\n"
        "0.0           0.0\n1.0           1.0\n2.0           4.0\n3.0           9.0\n4.0           16.0\n"
        "5.0           25.0\n6.0           36.0\n7.0           49.0\n8.0           64.0\n9.0           81.0\n"
        "10.0          100.0\nAFTER 10 STEPS\nC >");
}

TEST(Examples, FirstOrderIsFigure5_5) {
    const std::string printed = run_example("first-order");
    EXPECT_THAT(
        printed,
        StartsWith(
            "C >INEQ\nENTER EQN\n>DY=(X-Y)/TAU\n>Y=Y+DY*DT\n>T=T+DT\n>\n"
            "C >SPAR\nPRESENT PARAM\nX= 0.0\nTAU= 0.0\nDT= 0.0\nNEW Y/N?: Y\nX= >1\nTAU= >1.5\nDT= >.04\n"
            "C >SIC\nPRESENT INITIAL COND.\nDY= 0.0\nY= 0.0\nT= 0.0\nNEW Y/N?: Y\nDY= >\nY= >-1\nT= >\n"
            "C >GRAM\nNO GRAPHS!\nNEW Y/N?: Y\nGRAPHIC OUTPUT Y/N?:Y\nGRAPH 1>X\nGRAPH 2>Y\nGRAPH 3>\n"
            "C >GRSC\nGRAPH SCALES\nX= 0.0>1\nY= 0.0>1\n"
            "C >STPS\nSTEP= 255\nNEW Y/N?: Y\nSTEP= >255\n"
            "C >GINT\nGRAPH INTERVAL IS 1\nNEW Y/N?: Y\nINT=>1\n"));
    Real t;
    Real y = -1_r;
    EXPECT_EQ(table_in(printed), model_table(255, 15, {&t, &y}, [&](int) {
                  y = y + (1_r - y) / 1.5_r * .04_r;
                  t = t + .04_r;
              }));
}

TEST(Examples, OscillatorIsFigure5_9) {
    const std::string printed = run_example("oscillator");
    EXPECT_THAT(
        printed,
        AllOf(
            HasSubstr("PRESENT PARAM\nDT= 0.0\nTWO= 0.0\nSIX= 0.0\nNEW Y/N?: Y\nDT= >.5\nTWO= >2\nSIX= >6\n"),
            HasSubstr("GRAPH SCALES\nY= 0.0>1.5\nDY= 0.0>1.5\n"),
            HasSubstr("AFTER 255 STEPS\nC >SDT\nDT= 0.5>.1\nC >RRUN\n")));
    std::vector<Row> expected;
    for (const Real h : {.5_r, .1_r}) {
        Real t;
        Real y = 1_r;
        Real v;
        const std::vector<Row> run = model_table(255, 15, {&t, &y, &v}, [&](int) {
            const Real v1 = -y * h;
            const Real y1 = v * h;
            const Real v2 = -(y + y1 / 2_r) * h;
            const Real y2 = (v + v1 / 2_r) * h;
            const Real v3 = -(y + y2 / 2_r) * h;
            const Real y3 = (v + v2 / 2_r) * h;
            const Real v4 = -(y + y3) * h;
            const Real y4 = (v + v3) * h;
            v = v + (v1 + 2_r * v2 + 2_r * v3 + v4) / 6_r;
            y = y + (y1 + 2_r * y2 + 2_r * y3 + y4) / 6_r;
            t = t + h;
        });
        expected.insert(expected.end(), run.begin(), run.end());
    }
    EXPECT_EQ(table_in(printed), expected);
    EXPECT_NEAR(std::stod(table_in(printed).back().at(1)), std::cos(25.5), 1e-4);
}

TEST(Examples, SecondOrderIsFigure5_17) {
    const std::string printed = run_example("second-order");
    EXPECT_THAT(
        printed,
        HasSubstr(
            "PRESENT PARAM\nW= 0.0\nX= 0.0\nQ= 0.0\nDT= 0.0\nNEW Y/N?: Y\nW= >10\nX= >\nQ= >.5\nDT= >.01\n"
            "C >SIC\nPRESENT INITIAL COND.\nD2Y= 0.0\nY= 0.0\nDY= 0.0\nT= 0.0\nNEW Y/N?: Y\n"
            "D2Y= >\nY= >-1\nDY= >\nT= >\nC >STPS\nSTEP= 255\nNEW Y/N?: N\n"));
    SecondOrder model{.5_r};
    EXPECT_EQ(table_in(printed),
              model_table(255, 15, {&model.t, &model.y, &model.rate}, [&](int) { model.step(); }));
}

TEST(Examples, LimiterIsFigure5_22) {
    const std::string printed = run_example("limiter");
    EXPECT_THAT(
        printed,
        HasSubstr(
            "C >APEQ\nENTER EQN\n>DY=%IFT1(L,DY,\n##ERROR 18 EQN WRONG! ENTER AGAIN\n>DY=%IFT1(ONE,DY,M)ONE\n"
            "C >APEQ\nENTER EQN\n>DY=%IFT1(ONE,%NEG(DY),M)%NEG(ONE)\n"
            "C >SPAR\nPRESENT PARAM\nW= 10.0\nX= 0.0\nQ= 2.5\nDT= 0.009999999\nONE= 0.0\nM= 0.0\n"
            "NEW Y/N?: Y\nW= >\nX= >\nQ= >\nDT= >\nONE= >1\nM= >100000\nC >RRUN\n"));
    SecondOrder model{2.5_r};
    EXPECT_EQ(table_in(printed), model_table(255, 15, {&model.t, &model.y, &model.rate}, [&](int) {
                  model.step();
                  model.rate = std::clamp(model.rate, -1_r, 1_r);
              }));
}

TEST(Examples, SquareWaveIsFigure5_24) {
    const std::string printed = run_example("square-wave");
    EXPECT_THAT(
        printed,
        AllOf(
            HasSubstr("C >SIM\nNO DATA INPUT\nNEW Y/N?: Y\nDATA INPUT Y/N?: Y\nFORMATTED DATA INPUT Y/N?: Y\n"
                      "STREAMS= >1\nSTEPS BETWEEN INPUTS= >88\nC >APEQ\nENTER EQN\n>X=%READ(ONE)\n"
                      "C >REOR\nOPERATE LIST IS\n1 2 3 4 5 6 7\nNEW LIST Y/N?: Y\nEQN "
                      "NUMBERS\n>7\n>1\n>2\n>3\n>4\n>\n"
                      "C >STPS\nSTEP= 255\nNEW Y/N?: Y\nSTEP= >1020\n"
                      "C >GINT\nGRAPH INTERVAL IS 1\nNEW Y/N?: Y\nINT=>4\n"),
            EndsWith("AFTER 1020 STEPS\nC >")));
    SecondOrder model{2.5_r};
    EXPECT_EQ(table_in(printed), model_table(1020, 34, {&model.t, &model.x, &model.y}, [&](int step) {
                  model.x = step / 88 % 2 == 0 ? .5_r : -.5_r;
                  model.step();
              }));
}

TEST(Examples, NonlinearStaysWithinOneStepOfTheDisplayAsFigure5_26Did) {
    const std::vector<Row> table = table_in(run_example("nonlinear"));
    Real t;
    Real y = 1_r;
    Real exact = 1_r;
    EXPECT_EQ(table, model_table(255, 15, {&t, &y, &exact}, [&](int) {
                  y = y - y * y * .01_r;
                  t = t + .01_r;
                  exact = 1_r / (1_r + t);
              }));
    for (const Row& row : table) {
        EXPECT_NEAR(std::stod(row.at(1)), 1 / (1 + std::stod(row.at(0))), 1.0 / 256);
    }
}

}  // namespace sprocket::test
