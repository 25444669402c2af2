#include <random>

#include "tests/support/exact_real.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

std::string repeated(std::string_view piece, int count) {
    std::string text;
    for (int done = 0; done < count; ++done) {
        text += piece;
    }
    return text;
}

struct Equations : testing::Test, Simuprog {
    /// Runs one step, and gives X or the message that stopped it.
    std::string result_of(std::string_view equation, std::map<std::string, std::string> values = {}) {
        values.merge(std::map<std::string, std::string>{{"A", "1"}, {"B", "2"}, {"C", "3"}, {"X", "99"}});
        enter(equation, values);
        tabulate("X", 1);
        const std::string printed = type("RUN");
        return std::string(lines_of(printed).at(3));
    }
};

struct Term {
    std::string text;
    Real value;
};

/// A random sum of products, with its value by the usual rules.
Term random_expression(std::mt19937& random, int depth) {
    const auto factor = [&]() -> Term {
        const auto choice = random() % (depth > 0 ? 5 : 3);
        Term term = choice < 3 ? std::array{Term{"A", 1.7_r}, Term{"B", -.3_r}, Term{"C", 11_r}}[choice]
                               : random_expression(random, depth - 1);
        term.text = choice < 3 ? term.text : "(" + term.text + ")";
        return random() % 5 == 0 ? Term{"-" + term.text, -term.value} : term;
    };
    const auto product = [&] {
        Term term = factor();
        while (random() % 3 == 0) {
            const Term next = factor();
            term = random() % 2 == 0 && next.value.fraction != 0
                       ? Term{term.text + "/" + next.text, term.value / next.value}
                       : Term{term.text + "*" + next.text, term.value * next.value};
        }
        return term;
    };
    Term sum = product();
    while (random() % 2 == 0) {
        const Term next = product();
        sum = random() % 2 == 0 ? Term{sum.text + "+" + next.text, sum.value + next.value}
                                : Term{sum.text + "-" + next.text, sum.value - next.value};
    }
    return sum;
}

}  // namespace

TEST_F(Equations, RandomExpressionsFollowTheUsualPrecedence) {
    std::mt19937 random(4);
    for (int count = 0; count < 40;) {
        const Term term = random_expression(random, 2);
        if (term.text.size() >= 7 && term.text.size() <= 25) {
            ASSERT_EQ(result_of("X=" + term.text, {{"A", "1.7"}, {"B", "-.3"}, {"C", "11"}}),
                      term.value.text())
                << term.text;
            ++count;
        }
    }
}

TEST_F(Equations, HaveTheFunctionsOfFigure5_2) {
    EXPECT_EQ(result_of("X = %SQRT( A + C ) * C"), "6.0");
    EXPECT_EQ(result_of("X=%NEG(B-C)"), "1.0");
    EXPECT_EQ(result_of("X=%INT(-C/B)"), "-1.0");
    EXPECT_EQ(result_of("X=A+%PI"), (1_r + 3.14159265359_r).text());
    EXPECT_EQ(result_of("X=A+%INTG(A,B*B,C)"), "8.5");
    EXPECT_EQ(result_of("X=A1B2*LONG", {{"A1B2", "4"}, {"LONG", "5"}}), "20.0");
}

TEST_F(Equations, ConditionsDifferOnlyAtTheirLimits) {
    // For X below, on the lower limit, inside, on the upper limit, and above.
    const std::map<std::string, std::string> holds{{"IFT1", "00100"}, {"IFT2", "01100"}, {"IFT3", "00110"},
                                                   {"IFT4", "01110"}, {"IFF1", "11011"}, {"IFF2", "10011"},
                                                   {"IFF3", "11001"}, {"IFF4", "10001"}};
    for (const auto& [function, pattern] : holds) {
        enter(fmt::format("V=V+A\nX=Z\nX=%{}(-A,V,A)A", function), {{"A", "1"}, {"V", "-3"}});
        tabulate("X", 5);
        std::string seen;
        for (const Row& row : table_in(type("RUN"))) {
            seen += row.at(0).at(0);
        }
        EXPECT_EQ(seen.substr(1), pattern) << function;
    }
}

TEST_F(Equations, TheRestIsEvaluatedOnlyIfTheConditionHolds) {
    EXPECT_EQ(result_of("X=%IFT1(B,A,C)A/Z"), "99.0");
    EXPECT_EQ(result_of("X=C+%IFT1(A,B,C)B"), "5.0");
    EXPECT_EQ(result_of("X=C+%IFT1(B,A,C)B"), "99.0");
}

TEST_F(Equations, StopEndsTheRunWithoutAStepCount) {
    enter("X=X+A\nX=%IFT2(C,X,M)%STOP", {{"A", "1"}, {"C", "3"}, {"M", "9"}});
    tabulate("X", 100);
    EXPECT_THAT(type("RUN\nSIC\nN"),
                HasSubstr("1.0\n2.0\nSTOPPED AT %STOP IN EQN 2\nC >SIC\nPRESENT INITIAL COND.\nX= 3.0\n"));
}

TEST_F(Equations, ArithmeticErrorsNameTheOperationAndKeepTheModel) {
    EXPECT_EQ(result_of("X=A\nX=A/(B-B)"), "##ERROR: DIVISION BY ZERO AT / IN EQN 2");
    EXPECT_EQ(result_of("X=%SQRT(-A)"), "##ERROR: NEGATIVE ARGUMENT AT %SQRT IN EQN 1");
    EXPECT_EQ(result_of("X=M*M*M*M*M*M", {{"M", "8000000"}}), "##ERROR: OVERFLOW AT * IN EQN 1");
    EXPECT_THAT(type("SIC\nN\nSPAR\nY\n2\nRUN"),
                AllOf(HasSubstr("X= 99.0"), HasSubstr("99.0\n64.0\nAFTER 1 STEPS")));
    EXPECT_EQ(result_of("X=M*M", {{"M", "8000000"}}), "**********");
    EXPECT_EQ(result_of("X=M*M*M*M*M*M*M", {{"M", ".000001"}}), "0.0");
}

TEST_F(Equations, WrongOnesGetTheNumbersOfFigure5_3AndChangeNothing) {
    const std::vector<std::pair<std::string, int>> cases{
        {"N=-A" + repeated("+A", 12), 11},
        {"N=" + repeated("(", 35) + "A" + repeated(")", 35), 11},
        {"N=%SINE(A)", 13},
        {"N=%", 13},
        {"N=A↑B", 13},
        {"N=A=B", 13},
        {"N=%SQRT", 14},
        {"N=%SQRT()", 14},
        {"N=%INTG(A,B)", 14},
        {"N=%INTG(A,,B)", 14},
        {"N=A$", 15},
        {"N=2*A", 15},
        {"N=ABCDE", 15},
        {"N", 15},
        {"=A", 15},
        {"N=", 16},
        {"N=A+", 16},
        {"N=A*/B", 16},
        {"N=A)", 16},
        {"N=%IFT1(A,B,C)", 16},
        {"N=(A", 18},
        {"N=(A)B", 18},
        {"N=A,B", 18},
        {"N=%NEG(A,B)", 18},
        {"DY=%IFT1(L,DY,", 18},
        {"N=" + repeated("(", 70), 18},
    };
    enter("X=Y");
    type("APEQ");
    for (const auto& [equation, number] : cases) {
        EXPECT_THAT(type(equation), EndsWith(fmt::format("\n##ERROR {} EQN WRONG! ENTER AGAIN\n>", number)))
            << equation;
    }
    EXPECT_EQ(type("\nDAEQ\nSPAR\nN"),
              "\nC >DAEQ\n1 X= Y\nOPERATE LIST IS\n1\nC >SPAR\nPRESENT PARAM\nY= 0.0\nNEW Y/N?: N\nC >");
}

TEST_F(Equations, AFullDatabaseFitsIn8KWordsAndRefusesMore) {
    std::string equations;
    for (int number = 1; number <= 29; ++number) {
        equations += fmt::format("V{0}=V{0}+P1+P2+P3+P4+P5+P6{1}\n", number, repeated("+P1", 6));
    }
    EXPECT_THAT(type("INEQ\n" + equations), AllOf(Not(HasSubstr("##")), EndsWith("EQN SPACE FULL\nC >")));
    EXPECT_EQ(type("APEQ"), "APEQ\n##ERROR 17 EQN SPACE FULL\nC >");
    EXPECT_THAT(type("REEQ\n1\nY\nV1=P7\n\n"), HasSubstr("##ERROR 12 EQN WRONG!"));
    type("SPAR\nY\n1\n2\n3\n4\n5\n6");
    tabulate("V1\nV29", 2);
    EXPECT_THAT(table_in(type("RUN")).back(), ElementsAre("54.0", "54.0"));
    EXPECT_THAT(type("DAEQ"), Not(HasSubstr("\b")));

    const auto program = assemble(" INCLUDE \"simuprog/simuprog.asm\"");
    EXPECT_LE(program.address_of("program_end") + 300, program.address_of("database"));
    EXPECT_LT(program.address_of("database_end"), 8192);
}

TEST_F(Equations, SerialDataIsReadAndSkipped) {
    using namespace std::string_view_literals;
    enter("X=%SKPI%RDSI-%RDSI");
    tabulate("X", 3);
    EXPECT_THAT(type("RUN"), HasSubstr("##ERROR: NO DATA INPUT AT %SKPI IN EQN 1"));
    EXPECT_THAT(type("SIM\nY\nY\nN\nSIM\nN"), HasSubstr("SIM\nSERIAL DATA INPUT\n"));
    mount(
        "\0\0"
        "9,5, \xB2\r\n\xFF"
        "9\t-.5 1"sv);
    EXPECT_THAT(type("RUN"), EndsWith("0.0\n3.0\n-1.5\n##ERROR: END OF DATA TAPE\nC >"));
    mount("1 2 X");
    EXPECT_THAT(type("RUN"), EndsWith("##ERROR: INVALID DATA ON TAPE: X\nC >"));
}

TEST_F(Equations, FormattedDataIsReadForAllStreamsEverySoManySteps) {
    enter("X=%READ(A)*%READ(B)", {{"A", "1"}, {"B", "2"}});
    tabulate("X", 5);
    EXPECT_THAT(type("RUN"), HasSubstr("##ERROR: NO FORMATTED DATA INPUT AT %READ"));
    type("SIM\nY\nY\nY\n2\n2");
    mount("1 2\n3 4\n5 6\n7 8");
    EXPECT_THAT(type("RUN"), HasSubstr("0.0\n2.0\n2.0\n12.0\n12.0\n30.0\nAFTER 5 STEPS"));
    EXPECT_THAT(type("SPAR\nY\n3\n\nRUN"), HasSubstr("##ERROR: NO SUCH STREAM AT %READ"));
}

}  // namespace sprocket::test
