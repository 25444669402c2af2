// The extended edition's SAVE and LOAD.

#include <random>

#include "tests/support/gimini.hpp"

namespace sprocket::test {
namespace {

struct ModelTape : testing::Test, ExtendedSimuprog {};

std::string random_algebra(std::mt19937& random, int depth) {
    constexpr std::array leaves{"A", "B'", "E", "2", ".1", "3E-7", "%PI", "%G"};
    constexpr std::array forms{"{}+{}",
                               "{}-{}",
                               "{}*{}",
                               "{}/{}",
                               "({}-{})",
                               "-({}*{})",
                               "%POW({},{})",
                               "%NEG({}+{})",
                               "%IFF({}<=1){}",
                               "%IFT(0<{}<=1){}",
                               "%F({},%STOP({}))",
                               "%IFT({}<>{})(A)"};
    if (depth == 0 || random() % 6 == 0) {
        return leaves[random() % leaves.size()];
    }
    const std::string left = random_algebra(random, depth - 1);
    const std::string right = random_algebra(random, depth - 1);
    return fmt::format(fmt::runtime(forms[random() % forms.size()]), left, right);
}

}  // namespace

TEST_F(ModelTape, OfTheFirstFormatLoadsWholeAndIsPunchedTheSame) {
    const std::string tape = decode_text(read_file(project_path("tests/fixtures/text-v1.model")));
    ASSERT_EQ(load(tape), "LOADED 5 EQUATIONS");
    std::string punched = save();
    std::erase(punched, '\r');
    EXPECT_EQ(punched, tape);

    // Y' = 2 * 3 from the present 1.5, and then from the initial 1. X is read from stream 2.
    mount("0 3 0 3");
    EXPECT_THAT(table_in(type("ARIT\nY\nSOFT\nRUN")).back(), ElementsAre("7.500000E+00", "15.00000E+00"));
    EXPECT_THAT(table_in(type("RRUN")).back(), ElementsAre("7.000000E+00", "14.00000E+00"));
}

TEST_F(ModelTape, RandomEquationsComeBackAsTheSameElements) {
    std::mt19937 random(11);
    std::string tape = "SIMUPROG MODEL 1\n%G=9.81\n%F(P,Q)=P-(Q-%G)\nX=%SKPI%SKPI(A)%STOP\nX=%STOP\n";
    for (int count = 0; count < 150; ++count) {
        tape += fmt::format("X={}\n", random_algebra(random, 3));
    }
    ASSERT_EQ(load(tape + "END"), "LOADED 152 EQUATIONS");
    const std::string listing = type("DAEQ");
    for (const std::string_view line : lines_of(listing)) {
        EXPECT_LE(line.size(), 72) << line;
    }
    ASSERT_EQ(load(save()), "LOADED 152 EQUATIONS");
    EXPECT_EQ(type("DAEQ"), listing);
}

TEST_F(ModelTape, ALongOperateListAndAnEmptyOneComeBack) {
    enter("A=A+1\nB=2");
    std::string order = "REOR\nY\n";
    for (int count = 0; count < 100; ++count) {
        order += "1\n";
    }
    for (const std::string& keys : {order + "\n", std::string("REOR\nY\n\n")}) {
        type(keys);
        const std::string listing = type("DAEQ");
        ASSERT_EQ(load(save()), "LOADED 2 EQUATIONS");
        EXPECT_EQ(type("DAEQ"), listing);
    }
}

TEST_F(ModelTape, MayBeWrittenByHand) {
    type("TINT\nY\n7");
    EXPECT_EQ(
        load("; decay\r\n\r\n  simuprog \t model 1 ; the format\ry' = -2.5e-1 * y\n\nvar y 8\nvar dt 1\nend"),
        "LOADED 1 EQUATIONS");
    EXPECT_THAT(save(), AllOf(HasSubstr("VAR Y 8\r\nVAR DT 1\r\nY'=-0.25*Y\r\n"), HasSubstr("TINT 1\r\n")));
}

TEST_F(ModelTape, AWrongOneIsRefusedWithItsLineAndTheOldModelStays) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"X=(Q", "AN OPERAND IS EXTRA, OR A ) IS MISSING, NEAR X=(Q"},
        {"X=" + std::string(600, '('), "THE EQUATION IS TOO LONG"},
        {"X=" + std::string(2000, '1'), "THE LINE IS TOO LONG"},
        {"HELLO", "NO SUCH KEYWORD, AND NO EQUALS SIGN"},
        {"VAR 2X 1", "A NAME IS MISSING OR INVALID"},
        {"VAR X", "A NUMBER IS MISSING OR INVALID"},
        {"VAR X 1 2 3", "TOO MANY ITEMS"},
        {"STAB Q", "NO SUCH VARIABLE"},
        {"STAB N N N N N N N", "TOO MANY ITEMS"},
        {"GRAM N 2 1", "THE SECOND LIMIT MUST BE THE HIGHER"},
        {"REOR 1 2", "NOT FROM 1 TO 1"},
        {"STPS 65537", "NOT FROM 1 TO 32768"},
        {"STRM", "NOT FROM 1 TO 8"},
        {"METH RK3", "NOT RK4 OR RK2"},
        {"", "THE TAPE STOPS BEFORE ITS END LINE"},
    };
    enter("%F(X)=X*K\nY'=%F(Y)\nZ=Y", {{"K", "2"}, {"Y", "3"}, {"DT", ".5"}});
    tabulate("Z", 2);
    type("METH\nY\nRK2");
    const std::string model = save();
    for (const auto& [line, words] : cases) {
        EXPECT_EQ(load("SIMUPROG MODEL 1\r\n%H=1\r\nN=%H\r\nFORM SCI\r\n" + line),
                  fmt::format("##ERROR IN LINE {} OF THE TAPE\n##{}\nMODEL NOT LOADED", 5, words));
        ASSERT_EQ(save(), model) << line;
    }
    EXPECT_THAT(load("SIMUPROG MODEL 2\nEND"),
                HasSubstr("LINE 1 OF THE TAPE\n##A MODEL STARTS WITH SIMUPROG MODEL 1"));
    EXPECT_EQ(load(""), "##ERROR: NO TAPE IN THE READER\nMODEL NOT LOADED");
    EXPECT_THAT(type("RUN"), HasSubstr("\n7.5\n18.75\n"));
}

TEST_F(ModelTape, AFullStoreComesBackOnceTheOldModelIsCleared) {
    std::string tape = "SIMUPROG MODEL 1\n";
    for (int count = 0; count < 280; ++count) {
        tape += "X=0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0+0\n";
    }
    ASSERT_EQ(load(tape + "END"), "LOADED 280 EQUATIONS");
    while (type("APEQ\nX=X").find("##") == std::string::npos) {
    }
    type("\n");
    const std::string full = save();

    ASSERT_EQ(load("SIMUPROG MODEL 1\nEND").substr(0, 16), "##ERROR: NO ROOM");
    type("INEQ\n\n");
    load("SIMUPROG MODEL 1\nVAR A 7\nEND");
    EXPECT_THAT(load(full), HasSubstr("EQUATION\nTO MAKE ROOM, FIRST CLEAR THE OLD MODEL WITH INEQ\n"));
    EXPECT_THAT(type("SPAR\nN\nINEQ\n\n"), HasSubstr("\nA= 7.0\n"));
    EXPECT_THAT(load(full), StartsWith("LOADED"));
}

TEST_F(ModelTape, StopOffersTheDumpOf1981OnlyForAModelThatFitsIt) {
    for (const char* const equations :
         {"X=2", "X'=Y", "%F=A\nX=A", "X=%SIN(Y)", "X=A+A+A+A+A+A+A+A+A+A+A+A+-A"}) {
        enter(equations);
        const std::string model = save();
        EXPECT_THAT(type("STOP\nG"), HasSubstr("TO PUNCH THE MODEL: G, THEN SAVE\n")) << equations;
        EXPECT_EQ(save(), model);
    }
}

TEST_F(ModelTape, ADumpOf1981ReplacesAModelThatHasChangedSinceItWasPunched) {
    enter("X=A", {{"A", "3"}});
    type("STOP\nP 15000 17072\nG");
    const Bytes dump = machine.punch().punched();
    const std::string model = save();
    enter("Y'=1");
    machine.reader().mount(dump);
    type("STOP\nL\nG");
    EXPECT_EQ(save(), model);
}

}  // namespace sprocket::test
