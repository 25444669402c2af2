#include "tests/support/gimini.hpp"

namespace sprocket::test {

/// The extended edition keeps every one of these dialogues.
struct Commands : testing::TestWithParam<std::string>, Simuprog {
    static bool is_extended() { return GetParam() == "simuprog-extended"; }
    static std::vector<std::string> memory_needed() {
        return is_extended() ? std::vector{full_memory} : std::vector<std::string>{};
    }

    Commands() : Simuprog("gimini", memory_needed(), GetParam()) {}
};

INSTANTIATE_TEST_SUITE_P(Editions, Commands, testing::Values("simuprog", "simuprog-extended"));

TEST_P(Commands, TheLineEditorRubsOutCharactersAndDeletesLines) {
    EXPECT_EQ(type("\x7FTIMX\x7F\x7FNT\nN"), "TIMX\\\\NT\nPRINT INTERVAL IS 1\nNEW Y/N?: N\nC >");
    EXPECT_EQ(type("RUN←\n  TINT\nN"), "RUN_\n>  TINT\nPRINT INTERVAL IS 1\nNEW Y/N?: N\nC >");
}

TEST_P(Commands, AnUnknownOrEmptyCommandPromptsAgain) {
    EXPECT_EQ(type("\nRUNS\nINEQS\nRUN X"),
              "\nC >RUNS\nNO SUCH COMMAND\nC >INEQS\nNO SUCH COMMAND\nC >RUN X\nNO SUCH COMMAND\nC >");
}

TEST_P(Commands, AQuestionIsAskedUntilTheKeyIsYOrN) {
    EXPECT_EQ(type("GINT\nQ\n\nN"), "GINT\nGRAPH INTERVAL IS 1\nNEW Y/N?: Q\nY/N?: \nY/N?: N\nC >");
}

TEST_P(Commands, ControlCAbandonsACommand) {
    EXPECT_THAT(type("STPS\nY\n12\x03\nSTPS\nN"), HasSubstr(">12\nC >STPS\nSTEP= 255\n"));
}

TEST_P(Commands, CountsRunFrom1To32768AndAnEmptyReplyKeepsThem) {
    for (const char* wrong : {"0", "32769", "65537", "99999999999", "-1", "1.5", "X"}) {
        EXPECT_THAT(type(fmt::format("STPS\nY\n{}\n\nSTPS\nN", wrong)),
                    AllOf(HasSubstr("##NOT FROM 1 TO 32768! ENTER AGAIN\n>\n"),
                          EndsWith("STEP= 255\nNEW Y/N?: N\nC >")));
    }
    enter("X=X+A", {{"A", "1"}});
    tabulate("X", 32768, 32768);
    EXPECT_EQ(type("RUN"), "RUN\nX\n0.0\n32768.0\nAFTER 32768 STEPS\nC >");
}

TEST_P(Commands, CheqShowsReversePolishAndOffersANewSet) {
    enter("Y=B*(D+E)\nZ=-%SQRT(Y)/%PI");
    EXPECT_EQ(type("CHEQ\nN"), "CHEQ\n1 Y= B D E + *\n2 Z= Y %SQRT %NEG %PI /\nNEW Y/N?: N\nC >");
    EXPECT_THAT(type("CHEQ\nY\nA=B\n\nDAEQ"),
                EndsWith("ENTER EQN\n>A=B\n>\nC >DAEQ\n1 A= B\nOPERATE LIST IS\n1\nC >"));
}

TEST_P(Commands, ReeqReplacesOneEquationOrLeavesIt) {
    enter("A=B\nC=D");
    EXPECT_EQ(type("REEQ\n3\n2\nY\nC=A+E"),
              "REEQ\nEQN NUMBER>3\n##NOT FROM 1 TO 2! ENTER AGAIN\n>2\n2 C= D\nREPLACE Y/N?: Y\nENTER "
              "EQN\n>C=A+E\nC >");
    type("REEQ\n1\nN\nREEQ\n1\nY\n\nREEQ\n\nAPEQ\n\n");
    EXPECT_EQ(type("DAEQ"), "DAEQ\n1 A= B\n2 C= A E +\nOPERATE LIST IS\n1 2\nC >");
}

TEST_P(Commands, ReorMayRepeatAndDropEquationsWhichMakesTheirVariablesParameters) {
    enter("A=A+B\nB=C", {{"B", "1"}});
    type("REOR\nY\n1\n1\n1\n\n");
    EXPECT_EQ(type("SPAR\nN\nSIC\nN"),
              "SPAR\nPRESENT PARAM\nB= 1.0\nC= 0.0\nNEW Y/N?: N\nC >SIC\nPRESENT INITIAL COND.\nA= 0.0\nNEW "
              "Y/N?: N\nC >");
    EXPECT_EQ(type("DAEQ"), "DAEQ\n1 A= A B +\n2 B= C\nOPERATE LIST IS\n1 1 1\nC >");
    tabulate("A", 1);
    EXPECT_THAT(type("RUN"), HasSubstr("0.0\n3.0\n"));
}

TEST_P(Commands, RunGoesOnAndRrunStartsFromTheLastSic) {
    enter("X=X+DT", {{"X", "10"}, {"DT", "1"}});
    tabulate("X", 2, 2);
    EXPECT_THAT(type("RUN\nRUN"), AllOf(HasSubstr("10.0\n12.0\n"), HasSubstr("12.0\n14.0\n")));
    EXPECT_EQ(type("SDT\n1E39\n.5"),
              fmt::format("SDT\nDT= 1.0>1E39\n##INVALID NUMBER ({})! ENTER AGAIN\n>.5\nC >",
                          is_extended() ? "12 DIGITS, TO 1.7E38" : "FIXED POINT, 12 DIGITS, TO 8388608"));
    EXPECT_THAT(type("RRUN"), HasSubstr("10.0\n11.0\n"));
    EXPECT_THAT(type("SIC\nY\n\nRUN\nRRUN"), EndsWith("11.0\n12.0\nAFTER 2 STEPS\nC >"));
}

TEST_P(Commands, ThoseThatNeedAModelSaySo) {
    EXPECT_EQ(type("RUN\nREEQ\nREOR\nSDT\nGRSC"),
              "RUN\nNO EQUATIONS\nC >REEQ\nNO EQUATIONS\nC >REOR\nNO EQUATIONS\nC >SDT\nNO VARIABLE DT\nC "
              ">GRSC\nNO GRAPHS!\nC >");
}

TEST_P(Commands, ATableHasSixColumnsOf14WithTheSixthCarriedOver) {
    enter("A=B+C+D+E+F", {{"B", "-.01"}, {"F", "6"}});
    EXPECT_THAT(type("STAB\nY\nG\nA\nB\nC\nD\nE\nF"),
                AllOf(HasSubstr("##NO SUCH VARIABLE!"), EndsWith("TAB:>F\nC >")));
    EXPECT_THAT(type("STAB\nN"), HasSubstr("PRESENT OUTPUT IS\nA B C D E F\n"));
    EXPECT_THAT(type("STPS\nY\n1\nRUN"),
                HasSubstr("RUN\nA             B             C             D             E\n       F\n"
                          "0.0           -0.009999999  0.0           0.0           0.0\n       6.0\n"));
}

TEST_P(Commands, WithNoNascomGraphsKeepTheirSettingsAndTheTableStaysOnTheTeletype) {
    enter("A=B+C+D");
    tabulate("A", 1);
    EXPECT_THAT(type("GRAM\nY\nY\nA\nB\nC\nD\nGRSC\n1\n2\n\n4\nGINT\nY\n5\nTABD\nY\nY\nTABD\nN"),
                HasSubstr("OUTPUT TO VDU"));
    EXPECT_EQ(type("RUN"), "RUN\nNO LINK, GRAPHS NOT DRAWN\nA\n0.0\n0.0\nAFTER 1 STEPS\nC >");
    EXPECT_THAT(type("GRAM\nN\nGRSC\n\n\n\n\nGINT\nN\nTABD\nN"),
                AllOf(HasSubstr("GRAPHS OF\nA B C D\n"), HasSubstr("A= 1.0>\nB= 2.0>\nC= 0.0>\nD= 4.0>\n"),
                      HasSubstr("GRAPH INTERVAL IS 5"), HasSubstr("OUTPUT TO TELETYPE")));
    EXPECT_THAT(type("GRAM\nY\nN\nGRAM\nN"), EndsWith("NO GRAPHS!\nNEW Y/N?: N\nC >"));
}

TEST_P(Commands, StopAndGoKeepTheModel) {
    enter("A=B", {{"B", "7"}});
    EXPECT_THAT(type("STOP"), EndsWith("P 015000 017072\n*"));
    EXPECT_EQ(type("G\nSPAR\nN"), "G\nSIMUPROG V3\nC >SPAR\nPRESENT PARAM\nB= 7.0\nNEW Y/N?: N\nC >");
}

TEST_P(Commands, APunchedModelComesBackAfterTheProgramsTape) {
    enter("X=X*K", {{"X", "3"}, {"K", "2"}});
    tabulate("X", 3);
    type("STOP\nP 15000 17072");
    for (const char* const edition : {"simuprog", "simuprog-extended"}) {
        Simuprog other("gimini", {full_memory}, edition);
        other.machine.reader().mount(machine.punch().punched());
        EXPECT_THAT(
            other.type("STOP\nL\nG\nRUN"),
            EndsWith("*L\nLOADED\n*G\nSIMUPROG V3\nC >RUN\nX\n3.0\n6.0\n12.0\n24.0\nAFTER 3 STEPS\nC >"));
    }
}

TEST_P(Commands, AModelTapeOfTheFirstFormatStillLoads) {
    machine.reader().mount(read_file(project_path("tests/fixtures/model-v1.tape")).bytes);
    type("STOP\nL\nG");
    mount("1 2 3 4 5 6 7 8");
    EXPECT_THAT(
        type("DAEQ\nGRSC\n\nGINT\nN\nRRUN"),
        AllOf(HasSubstr("1 X= X A + A - A * A / %SQRT %NEG %INT\n2 Y= %SKPI %PI %RDSI A %READ %INTG\n"
                        "3 Z= A A A %IFT1 A A A %IFT2 A A A %IFT3 A A A %IFT4 %STOP\n"
                        "4 Z= A A A %IFF1 A A A %IFF2 A A A %IFF3 A A A %IFF4 A\nOPERATE LIST IS\n1 3 4\n"),
              HasSubstr("X= 2.5>"), HasSubstr("GRAPH INTERVAL IS 7"),
              HasSubstr("X             A\n16.0          1.0\n-4.0          1.0\nAFTER 1 STEPS")));
}

}  // namespace sprocket::test
