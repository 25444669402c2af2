// SIMNON's compiler and interpreter, built with the host's compiler, against the report's appendices 1 and 2.

#include <cmath>
#include <numbers>
#include <random>
#include <set>

#include "tests/support/simnon.hpp"

namespace sprocket::test {
namespace {

/// Each error's number, and the column of its arrow in the line.
using Errors = std::vector<std::pair<int, int>>;

Errors errors_in_listing(std::string_view printed) {
    constexpr int margin = 5;
    Errors errors;
    for (const std::string_view line : lines_of(printed)) {
        if (line.starts_with("ERR")) {
            errors.emplace_back(std::stoi(std::string(line.substr(3))),
                                static_cast<int>(line.find('^')) - margin);
        }
    }
    return errors;
}

Errors errors_of_description(std::string_view lines) {
    return errors_in_listing(run_host_simnon(fmt::format("ECHO ON\nSYSTT\n{}\n", lines)).output);
}

/// `pattern` with each number from 1 to `count`.
std::string numbered_lines(int count, std::string_view pattern) {
    std::string lines;
    for (int number = 1; number <= count; ++number) {
        lines += fmt::format(fmt::runtime(pattern), number) + "\n";
    }
    return lines;
}

struct WrongLine {
    int error;
    int column;
    std::string lines;
};

std::vector<WrongLine> wrong_lines() {
    const std::string table = "*FCN1\n0 0\n1 1\n";
    return {
        {0, 1, " 1A=2"},
        {1, 2, "X1=5"},
        {2, 2, "A:B"},
        {2, 2, "A:-"},
        {3, 4, "X4:1,5"},
        {4, 3, "DX1:1"},
        {5, 0, "ABCDEF=1"},
        {5, 4, "A=1+ABCDEF"},
        {6, 2, "A 1"},
        {7, 0, "A=1\nA:2"},
        {8, 0, "A:1\nA=2"},
        {8, 0, "B=A\nA=2"},
        {9, 6, "A=SIN T"},
        {9, 6, "A=FCN1"},
        {10, 4, "A=1+."},
        {11, 3, "A=1;"},
        {12, 3, "A=1$"},
        {20, 0, "T=1"},
        {20, 0, "FCN1=1"},
        {20, 0, "THEN:1"},
        {30, 3, "A=2T"},
        {30, 5, "A=(1)(2)"},
        {31, 4, "A=1+NOT T"},
        {31, 6, "A=NOT NOT T"},
        {32, 4, "A=1+IF T THEN 1 ELSE 2"},
        {32, 12, "A=IF T THEN IF T THEN 1 ELSE 2 ELSE 3"},
        {33, 4, "A=2*-T"},
        {33, 3, "A=+-T"},
        {33, 4, "A=1+"},
        {33, 6, "A=SIN()"},
        {34, 9, "A=ATAN2(T)"},
        {35, 8, "A=ATAN(X,Y)"},
        {35, 10, "A=AMOD(1,2,3)"},
        {36, 4, "A=(1"},
        {36, 3, "A=1)"},
        {36, 4, "A=(1,2)"},
        {36, 5, "A=1<T<2"},
        {36, 13, "A=IF T THEN 1"},
        {36, 4, "A=T THEN 1"},
        {36, 4, "A=T ELSE 1"},
        {40, 1, "*STOP"},
        {40, 1, "*FIN"},
        {40, 1, table + "*END"},
        {41, 5, "*END 1"},
        {41, 6, "*FCN1 1"},
        {41, 4, "*FCN1\n1 2 3"},
        {42, 0, "*FCN1\nA=1"},
        {43, 1, "*FCN1\n1"},
        {44, 1, "*FCN1\n1 1\n*FIN"},
        {50, 2, "A=1.2345678901"},
        {50, 2, "A:1E999"},
        {51, 0, numbered_lines(134, "A{}:1") + "B:1"},
        {52, 0, "A:1\nA:1"},
        {53, 2, "A=A+1"},
        {54, 2, "*FCN1\n" + numbered_lines(149, "{0} {0}") + "*FIN\nA=0.5"},
        {70, 2, "A=X0"},
        {70, 0, "DX0=1"},
        {71, 0, "X11:1"},
        {71, 2, "A=FCN99999999999999999999(1)"},
        {72, 4, "DX1=DX1"},
        {73, 0, "DX2=1"},
        {73, 0, "DX1=1\nDX1=2"},
        {74, 2, "A=U1"},
        {75, 0, "U2=1"},
        {76, 2, "A=Y1"},
        {77, 0, "Y2=1"},
        {80, 3, numbered_lines(199, "A=T") + "A=T"},
        {90, 1, "*FCN0"},
        {91, 1, "*FCN11"},
        {92, 1, "*FCN2"},
        {93, 2, "*FCN1\n1 12345678901"},
        {94, 0, table + "1 2"},
        {95, 4, "*FCN1\n" + numbered_lines(150, "{0} {0}")},
        {96, 1, "A=B\n*END"},
        {97, 1, "X1:1\n*END"},
        {98, 1, "A=FCN1(T)\n*END"},
    };
}

/// The value of an expression at T = 2.
double value_of_expression(std::string_view expression, std::string_view definitions = "") {
    const std::string input = described(fmt::format("{}A={}", definitions, expression));
    return values_in(run_host_simnon(input + "COMPU 2 2 1\n" + disp).output).at("A");
}

}  // namespace

TEST(SimnonLanguage, EveryErrorOfAppendix2HasItsNumberAndArrow) {
    std::set<int> seen;
    for (const auto& [error, column, lines] : wrong_lines()) {
        EXPECT_EQ(errors_of_description(lines), (Errors{{error, column}})) << lines;
        seen.insert(error);
    }
    EXPECT_EQ(seen.size(), 49);
}

TEST(SimnonLanguage, AWrongLineLeavesNoTrace) {
    const std::string wrong = "DX1=P+X7+FCN3(4)+\nA=1/\nB:2 3\nX9:1 1\n";
    const std::string printed =
        run_host_simnon(described(wrong + "DX1=1\nP=3\nA:4\nB=5") + "SIMU 0 2\n" + disp).output;
    EXPECT_EQ(values_in(printed),
              (std::map<std::string, double>{
                  {"X1", 2}, {"X1(0)", 0}, {"DX1", 1}, {"T", 2}, {"P", 3}, {"A", 4}, {"B", 5}}));
}

TEST(SimnonLanguage, Example7sMixedExpressionsAreAccepted) {
    EXPECT_THAT(errors_of_description("C=IF A+B THEN 1 ELSE 2\nC=IF SIN(A) THEN 1 ELSE 2\nC=NOT A+B\n"
                                      "C=A+(B>C)\nC=SIN((NOT A))"),
                IsEmpty());
}

TEST(SimnonLanguage, OperatorsBindAsInAlgolAndTruthIsOneOrMinusOne) {
    const std::map<std::string, double> cases{
        {"1+2*3-4/8", 6.5},
        {"10-3-2", 5},
        {"2^3^2", 64},
        {"-T^2", -4},
        {"(-T)^3", -8},
        {"+T^(-1)", 0.5},
        {"1.+.5E1+25E-2+3.14159265-3.14159265", 6.25},
        {"T=2", 1},
        {"T>-1+3", -1},
        {"T<3", 1},
        {"NOT 0", -1},
        {"1 OR -1 AND -1", 1},
        {"NOT T<1 AND T<0", -1},
        {"IF T<1 THEN 1/0 ELSE IF T<3 THEN 20ELSE 1/0", 20},
        {"IF IF T>1 THEN T>3 ELSE T<3 THEN 1 ELSE 2+3", 5},
        {"1+(IF T THEN 1 ELSE 2)*3 \" A COMMENT", 4},
        {"SIGN(IF T THEN 3 ELSE 4,IF T THEN -1 ELSE 1)", -3},
    };
    for (const auto& [expression, expected] : cases) {
        EXPECT_NEAR(value_of_expression(expression), expected, 1e-5) << expression;
    }
}

TEST(SimnonLanguage, TheTwelveFunctionsAreFortrans) {
    const std::map<std::string, double> cases{
        {"SIN(T)", std::sin(2)},
        {"COS(T)", std::cos(2)},
        {"EXP(T)", std::exp(2)},
        {"SQRT(T)", std::numbers::sqrt2},
        {"ATAN(T)", std::atan(2)},
        {"ABS(-T)", 2},
        {"ALOG(T)", std::numbers::ln2},
        {"TANH(T)", std::tanh(2)},
        {"AINT(-2.7)", -2},
        {"ATAN2(1,-T)", std::atan2(1, -2)},
        {"1+AMOD(-7.5,T)", -0.5},
        {"SIGN(-3,0)", 3},
    };
    for (const auto& [expression, expected] : cases) {
        EXPECT_NEAR(value_of_expression(expression), expected, 1e-5) << expression;
    }
}

TEST(SimnonLanguage, ATableInterpolatesAndGoesOnAlongItsEnds) {
    const std::string tables =
        "*FCN1\n0 0\n1 1\n*FIN\n*FCN2\n-1 5\n\" A COMMENT\n0 3\n2 4\n3 -1\n7 1\n*FIN\n";
    for (const auto& [argument, expected] :
         std::map<double, double>{{-3, 9}, {-1, 5}, {1, 3.5}, {2, 4}, {2.2, 3}, {7, 1}, {11, 3}}) {
        EXPECT_NEAR(value_of_expression(fmt::format("FCN2({})", argument), tables), expected, 1e-5);
    }
}

TEST(SimnonLanguage, NamesMayStartLikeReservedWords) {
    EXPECT_EQ(value_of_expression("X2A+DX+TT+U1+Y1+X", "X2A:1\nDX:2\nTT:4\nU01=8\nY1=U1*2\nX=16\nX=X*2\n"),
              63);
}

TEST(SimnonLanguage, TheLongestLinesFitTheStacks) {
    std::string nested = "T";
    while (nested.size() + 8 <= 78) {
        nested = fmt::format("1+1*1^({})", nested);
    }
    EXPECT_EQ(value_of_expression(nested), 2);
    EXPECT_EQ(errors_of_description("A=" + std::string(78, '(')), (Errors{{33, 79}}));
}

// The sanitizers are the judges.
TEST(SimnonLanguage, RandomLinesAreCompiledOrRefused) {
    const std::vector<std::string> pieces{"A", "B", "T", "X1", "2",  "1E9",  "SIN(", "FCN1(", "AMOD(",
                                          "(", ")", ")", ",",  "+",  "-",    "*",    "/",     "^",
                                          "<", "=", "T", ".",  "IF", "THEN", "ELSE", "NOT",   "AND"};
    std::mt19937 random(1972);
    std::string input;
    for (int system = 0; system < 100; ++system) {
        input += "SYSTT\nB:-3\n*FCN1\n0 1\n1 9\n*FIN\nA=1\n";
        for (int line = 0; line < 100; ++line) {
            input += "A=";
            for (auto count = random() % 7 + 1; count > 0; --count) {
                input += pieces[random() % pieces.size()] + " ";
            }
            input += "\n";
        }
        input += "DX1=A\n*END\nPLOT X1_A\nSIMU 1 2 3\n";
    }
    EXPECT_THAT(run_host_simnon(input + "STOP\n").output, EndsWith("STOP 000000\n"));
}

}  // namespace sprocket::test
