// What the extended edition of SIMUPROG adds to its equations.

#include <zlib.h>

#include <set>

#include "machines/catalogue.hpp"
#include "tests/support/exact_real.hpp"
#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

struct ExtendedLanguage : testing::Test, ExtendedSimuprog {
    /// Runs one step, and gives X or the message that stopped it.
    std::string result_of(std::string_view equations) {
        enter(equations, {{"A", "1"}, {"B", "2"}, {"X", "99"}});
        tabulate("X", 1);
        const std::string printed = type("RUN");
        return std::string(lines_of(printed).at(3));
    }
};

/// A chain, in which the last variable ends each step equal to the count of equations times the steps.
std::string chain_of_equations(int count) {
    std::string text = "V1=V1+1\n";
    for (int number = 2; number <= count; ++number) {
        text += fmt::format("{}{}={}{}+V1\n", number < 1000 ? 'V' : 'W', number % 1000,
                            number <= 1000 ? 'V' : 'W', (number - 1) % 1000);
    }
    return text;
}

}  // namespace

/// The checksum is that of the tape as it was before there was another edition.
TEST(Editions, TheTapeOf1981IsUnchanged) {
    const Bytes& tape = built_in_program("simuprog").tape.bytes;
    EXPECT_EQ(crc32(0, tape.data(), static_cast<uInt>(tape.size())), 0xE0128399);
}

TEST_F(ExtendedLanguage, ConstantsAreReadAsTypedValuesAre) {
    EXPECT_EQ(result_of("X=2*.1+1.5E1-25E-1/-4"), (2_r * .1_r + 15_r - 2.5_r / -4_r).text());
    EXPECT_EQ(result_of("X=0"), "0.0");
    EXPECT_EQ(result_of("X=2E+1+E"), "20.0");
    EXPECT_EQ(result_of("X=4E9"), "4.000000E+09");
    enter("X=0.50*1E3+.000001");
    EXPECT_THAT(type("DAEQ"), HasSubstr("\n1 X= 0.5 1000 * 1E-06 +\n"));
}

TEST_F(ExtendedLanguage, FormChoosesHowEveryNumberIsPrinted) {
    enter("X=A", {{"A", "-1.25E-2"}, {"X", "65536"}});
    EXPECT_EQ(type("FORM\nY\nHEX\nSCI"),
              "FORM\nNUMBER FORM IS FIX\nNEW Y/N?: Y\nFIX, SCI OR ENG>HEX\n##NO SUCH CHOICE! ENTER AGAIN\n"
              "FIX, SCI OR ENG>SCI\nC >");
    tabulate("A\nX", 1);
    EXPECT_THAT(type("RUN"), HasSubstr("\n-1.249999E-02 6.553600E+04\n"));
    EXPECT_THAT(type("FORM\nY\nENG\nRRUN"), HasSubstr("\n-12.49999E-03 65.53600E+03\n"));
    EXPECT_THAT(type("FORM\nY\n\nSPAR\nN"), HasSubstr("A= -12.49999E-03\n"));
}

TEST_F(ExtendedLanguage, AConditionIsWrittenAsItsComparison) {
    // For V from -2 to 2.
    const std::map<std::string, std::string> holds{
        {"V<0", "11000"},     {"V<=0", "11100"},    {"V=0", "00100"},    {"V<>0", "11011"},
        {"V>=0", "00111"},    {"2*V>V", "00011"},   {"-1<V<1", "00100"}, {"-1<=V<1", "01100"},
        {"-1<V<=1", "00110"}, {"-1<=V<=1", "01110"}};
    for (const auto& [comparison, pattern] : holds) {
        enter(fmt::format("V=V+1\nX=0\nY=1\nX=%IFT({0})1\nY=%IFF({0})0", comparison), {{"V", "-3"}});
        tabulate("X\nY", 5);
        std::string seen;
        const std::vector<Row> table = table_in(type("RUN"));
        for (const Row& row : std::span(table).subspan(1)) {
            EXPECT_EQ(row.at(0), row.at(1)) << comparison;
            seen += row.at(0).at(0);
        }
        EXPECT_EQ(seen, pattern) << comparison;
    }
    EXPECT_EQ(result_of("X=B+%IFT(A<B)%IFT(B>0)5"), "7.0");
}

TEST_F(ExtendedLanguage, AFunctionHasItsOwnArgumentsAndMayCallEarlierOnes) {
    EXPECT_EQ(result_of("%F(B,X,C,D)=A*1000+B*100+X*10+C-D\nX=5+%F(3,B,7,1)*2"), "2657.0");
    EXPECT_EQ(result_of("%SQ(X)=X*X\n%HYP(X,Y)=%SQRT(%SQ(X)+%SQ(Y))\nX=%HYP(%HYP(3,4),12)"), "13.0");
    EXPECT_EQ(result_of("%G=B+1\nX=A-%G*%G"), "-8.0");
    EXPECT_EQ(result_of("%F(X)=1/X\nY=1\nX=%F(0)"), "##ERROR: DIVISION BY ZERO AT / IN EQN 2");
}

TEST_F(ExtendedLanguage, AFunctionWhoseConditionFailsGivesZero) {
    const std::string functions = "%RAMP(X)=%IFT(X>0)X\n%ABS(X)=%RAMP(X)+%RAMP(-X)\n";
    EXPECT_EQ(result_of(functions + "X=%ABS(-3)*10+%ABS(2)"), "32.0");
    EXPECT_EQ(result_of(functions + "%F(X)=%IFT(%ABS(X)>9)1\nX=1+%F(3)"), "1.0");
}

TEST_F(ExtendedLanguage, DefiningAFunctionAgainChangesItsCallers) {
    ASSERT_EQ(result_of("%F(X)=X+1\n%G(X)=2*%F(X)\nX=%G(A)"), "4.0");
    EXPECT_EQ(type("APEQ\n%F(Y)=Y*10+B"), "APEQ\nENTER EQN\n>%F(Y)=Y*10+B\nC >");
    EXPECT_THAT(type("DAEQ"), StartsWith("DAEQ\n%F(Y)= Y 10 * B +\n%G(X)= 2 X %F *\n1 X= A %G\nOPERATE"));
    EXPECT_THAT(type("RUN"), HasSubstr("\n20.0\n"));
}

TEST_F(ExtendedLanguage, CallsThatWouldOverrunTheStackStopTheRun) {
    std::string functions = "%F0(X)=X\n";
    for (int number = 1; number < 30; ++number) {
        functions += fmt::format("%F{}(X)=1+(1+(1+(1+(1+(1+%F{}(X))))))\n", number, number - 1);
    }
    EXPECT_EQ(result_of(functions + "X=%F9(0)"), "54.0");
    EXPECT_THAT(type("APEQ\n%MORE=1\n\n"), HasSubstr("##THERE ARE TOO MANY FUNCTIONS\n##ERROR 24"));
    EXPECT_THAT(type("APEQ\nX=%F29(0)\nRUN"), HasSubstr("##ERROR: FUNCTIONS NESTED TOO DEEPLY AT %F"));
}

TEST_F(ExtendedLanguage, AWrongEquationIsExplainedAndChangesNothing) {
    const std::vector<std::tuple<std::string, int, std::string>> cases{
        {"N=" + std::string(71, '1'), 11, "THE EQUATION IS TOO LONG"},
        {"N=%SINE(A)", 13, "NO SUCH OPERATOR OR EARLIER FUNCTION, NEAR N=%SINE("},
        {"%F(X)=%F(X)", 13, "NO SUCH OPERATOR OR EARLIER FUNCTION, NEAR %F(X)=%F("},
        {"N=%POW(A)", 14, "A FUNCTION LACKS AN ARGUMENT, NEAR N=%POW(A)"},
        {"N=ONE+TWO+SIX+TEN$+A", 15, "A WRONG CHARACTER, OR TOO LONG A NAME, NEAR +TWO+SIX+TEN$"},
        {"N''=1", 15, "A WRONG CHARACTER, OR TOO LONG A NAME, NEAR N''"},
        {"N=A*/B", 16, "AN OPERAND IS MISSING, OR A ) IS EXTRA, NEAR N=A*/"},
        {"N=2A", 18, "AN OPERAND IS EXTRA, OR A ) IS MISSING, NEAR N=2A"},
        {"N=1.2.3", 19, "NOT A NUMBER OF UP TO 12 DIGITS, TO 1.7E38, NEAR N=1.2.3"},
        {"N=A<B", 20, "A CONDITION IS LIKE %IFT(X>0) OR %IFF(0<X<=1), NEAR N=A<"},
        {"N=%IFT(A)B", 20, "A CONDITION IS LIKE %IFT(X>0) OR %IFF(0<X<=1), NEAR N=%IFT(A)"},
        {"N=%IFT(1>A>0)B", 20, "A CONDITION IS LIKE %IFT(X>0) OR %IFF(0<X<=1), NEAR N=%IFT(1>A>0)"},
        {"%G(A,A)=1", 21, "ARGUMENTS ARE UP TO FOUR DIFFERENT NAMES, NEAR %G(A,A)"},
        {"%G(A,B,C,D,E)=1", 21, "ARGUMENTS ARE UP TO FOUR DIFFERENT NAMES, NEAR %G(A,B,C,D,E)"},
        {"%SIN(X)=X", 22, "THAT FUNCTION IS BUILT IN"},
        {"%F(X,Y)=X", 23, "A FUNCTION MUST KEEP ITS NUMBER OF ARGUMENTS"},
        {"N'=%RDSI", 25, "A DERIVATIVE OR FUNCTION MAY NOT USE %RDSI OR %SKPI"},
    };
    enter("%F(Z)=Z\nX=Y");
    const std::string before = save();
    type("APEQ");
    for (const auto& [equation, number, words] : cases) {
        EXPECT_THAT(type(equation),
                    EndsWith(fmt::format("\n##{}\n##ERROR {} EQN WRONG! ENTER AGAIN\n>", words, number)));
    }
    type("\n");
    EXPECT_EQ(save(), before);
    EXPECT_THAT(type("STAB\nY\nN\nY\n\n"), HasSubstr("TAB:>N\n##NO SUCH VARIABLE! ENTER AGAIN\n>Y\nTAB:>"));
}

TEST_F(ExtendedLanguage, ReplacingAnEquationByALongerOrShorterOneLeavesTheOthers) {
    enter("A=1\nB=A+2\nC=B*3");
    type("REEQ\n2\nY\nB=A+2+0+10\nREEQ\n1\nY\nA=D\nREEQ\n2\nY\nB=4");
    EXPECT_THAT(type("DAEQ"), StartsWith("DAEQ\n1 A= D\n2 B= 4\n3 C= B 3 *\nOPERATE LIST IS\n1 2 3\n"));
}

TEST_F(ExtendedLanguage, AThousandEquationsTakeTenTimesAsLongAsAHundred) {
    std::map<int, std::array<Seconds, 3>> times;
    for (const int count : {100, 1000}) {
        const auto time_of = [this](const std::string& keys, const std::string& wanted) {
            const Time start = now();
            EXPECT_THAT(type(keys), AllOf(HasSubstr(wanted), Not(HasSubstr("##"))));
            return Seconds(now() - start);
        };
        times[count][0] = time_of("INEQ\n" + chain_of_equations(count) + "\n", ">\nC >");
        tabulate(count == 100 ? "V100" : "W0", 20, 20);
        times[count][1] = time_of("RUN", fmt::format("\n{}.0\n", count * 20));
        mount(save());
        type("INEQ\n\n");
        times[count][2] = time_of("LOAD", fmt::format("LOADED {} EQUATIONS", count));
    }
    // The names are longer too.
    for (const std::size_t part : {0, 1, 2}) {
        EXPECT_LT(times[1000][part] / times[100][part], 12.5) << part;
    }
}

TEST_F(ExtendedLanguage, TheStoreHoldsAThousandEquationsOf25ElementsAndRefusesWhatDoesNotFit) {
    std::string tape = "SIMUPROG MODEL 1\nVAR A 1\n";
    for (int number = 0; number < 1000; ++number) {
        tape += fmt::format("V{}=A+A+A+A+A+A+A+A+A+A+A+A+A\n", number);
    }
    EXPECT_EQ(load(tape + "STAB V999\nSTPS 1\nEND"), "LOADED 1000 EQUATIONS");
    std::string printed;
    for (int count = 0; count < 30 && printed.find("##") == std::string::npos; ++count) {
        printed = type("APEQ\nA=1+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0");
    }
    EXPECT_THAT(printed,
                EndsWith("##THERE IS NO ROOM FOR THE EQUATION\n##ERROR 17 EQN WRONG! ENTER AGAIN\n>"));
    EXPECT_THAT(type("\nRUN"), HasSubstr("\n13.0\nAFTER 1 STEPS"));
    EXPECT_THAT(load("SIMUPROG MODEL 1\nEND"), StartsWith("##ERROR: NO ROOM TO KEEP THE OLD MODEL"));
    EXPECT_THAT(type("RUN"), HasSubstr("\n13.0\nAFTER 1 STEPS"));
}

TEST_F(ExtendedLanguage, ControlCEndsAListing) {
    enter(chain_of_equations(200));
    for (const char* const command : {"DAEQ", "CHEQ", "SIC", "REOR", "SAVE", "HELP"}) {
        typist.type(command, "test");
        while (run_for(10ms).size() < 10) {
        }
        typist.type_live("\x03");
        EXPECT_THAT(run_for(150ms), EndsWith("\nC >")) << command;
    }
}

TEST_F(ExtendedLanguage, HelpNamesEveryCommandAndNoOther) {
    const std::string menu = type("HELP");
    std::vector<std::string> commands;
    for (const std::string_view line : lines_of(menu)) {
        EXPECT_LE(line.size(), 72);
        if (line.size() > 42 && line[4] == ' ' && line[0] != ' ') {
            for (const std::size_t column : {0, 21, 42}) {
                commands.emplace_back(line.substr(column, 4));
            }
        }
    }
    EXPECT_EQ(std::set(commands.begin(), commands.end()).size(), 20 + 7);
    for (const std::string& command : commands) {
        EXPECT_THAT(type(command + (command == "STOP" ? "\nG" : "\n\x03")),
                    Not(HasSubstr("NO SUCH COMMAND")));
    }
}

}  // namespace sprocket::test
